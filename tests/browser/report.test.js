import assert from "node:assert/strict";
import { test } from "node:test";

import { DESKTOP, PHONE, withPage } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {Page} page
 * @param {string} selector
 * @param {number} least
 */
async function assertDrawn(page, selector, least) {
  const heights = await page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().height));
  assert.ok(heights.filter((height) => height > 0).length >= least, `at least ${least} of ${selector} are drawn`);
}

for (const [name, device] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  test(`the paper's report shows tables, formulas and plots on a ${name}`, () =>
    withPage(`report-${name}`, ["report"], device, async (page) => {
      await assertDrawn(page, "table", 5);
      await assertDrawn(page, "math", 10);
      await assertDrawn(page, "svg", 3);
      assert.match(await page.locator("body").innerText(), /1,?056,?607,?454/);
    }));

  test(`a sequence's report shows its closed form and plots on a ${name}`, () =>
    withPage(`sequence-${name}`, ["report", "x/(1 - x - x^2)"], device, async (page) => {
      await assertDrawn(page, "math msqrt", 1);
      await assertDrawn(page, "svg", 2);
      assert.match(await page.locator("body").innerText(), /4,?181/);
    }));
}

test("long terms and long formulas do not widen the page", () => {
  const rule = "a(n) = 1000003*a(n-1) - 7*a(n-5) + a(n-9) + n^3*17^n; a(0) = a(1) = a(2) = a(3) = a(4) = a(5) = a(6) = a(7) = a(8) = 1";
  return withPage("sequence-wide", ["report", rule], PHONE, (page) => assertDrawn(page, "math", 2));
});

test("markup in a definition stays text", () =>
  withPage("sequence-markup", ["report", "a(n) = 2^n # <script>alert(1)</script><img src=x>"], DESKTOP, async (page) => {
    assert.equal(await page.locator("script, img[src=x]").count(), 0);
  }));

test("in print, no table is cut off", () =>
  withPage("report-print", ["report"], { viewport: { width: 718, height: 1000 } }, async (page) => {
    await page.emulateMedia({ media: "print" });
    const edges = await page.locator("table").evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
    assert.ok(Math.max(...edges) <= 719, `a table reaches to pixel ${Math.max(...edges)} of an A4 page's 718`);
  }));
