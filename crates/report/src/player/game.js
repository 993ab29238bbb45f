// Lets a person play. Every verdict and distance is looked up in tables that mtoh has computed.

import { Drawing, LIFT, POSTS, add, describeMove, element, grouped, pointAbove, postOf, reducedMotion, set, write } from "./drawing.js";

/**
 * Places are as in drawing.js.
 * @typedef {object} Game
 * @property {boolean} magnetic
 * @property {string[]} posts The colour of each post.
 * @property {number} disks The number to begin with.
 * @property {{ start: string, layers: string }[]} sizes For 1, 2, ... disks: the place of each at the start, and
 *   the codes of all positions. Spaces part those at distance 0, 1, ... from the goal.
 * @property {Record<string, number>} landings The new place of the disk, for each legal move. See `moveKey`.
 * @property {Record<string, number>} refusals An index of `reasons`, for each other move.
 * @property {string[]} reasons
 */
/** @typedef {{ places: number[], made: number }} State */

/** @type {Game} */
const game = JSON.parse(element("game", HTMLScriptElement).text);
const diskChoice = element("disks", HTMLSelectElement);
const postButtons = POSTS.map(() => add(element("posts", HTMLElement), "button", {}));

const FLIGHT_MILLISECONDS = 400;
/** A pointer that moves fewer pixels makes a click. */
const DRAG_THRESHOLD = 8;
const INVITATION = "Choose a post to lift its top disk, or drag the disk.";

/** @type {Drawing} */
let drawing;
/** @type {Map<string, number>} */
let distances;
/** @type {State} */
let start;
/** @type {State} */
let state;
/** @type {State[]} */
let earlier;
/** @type {{ post: number, point: import("./drawing.js").Point } | undefined} The disk in the air. */
let held;
let flightFrame = 0;

const codeLength = (/** @type {number} */ disks) => Math.ceil(disks / 2);
const moveWord = (/** @type {number} */ count) => `${grouped(count)} ${count === 1 ? "move" : "moves"}`;
const topDisk = (/** @type {number} */ post) => state.places.map(postOf).lastIndexOf(post);

/** The fewest moves to the goal. A position's code is its places, as a number in base 6, written in base 36. */
function distance(places = state.places) {
  const found = distances.get(parseInt(places.join(""), 6).toString(36).padStart(codeLength(places.length), "0"));
  if (found === undefined) throw new Error(`the table has no position ${places.join("")}`);
  return found;
}

/**
 * For each of the two posts, its top disk's number and place; or 0 and the post's position.
 * @param {number} from
 * @param {number} to
 */
function moveKey(from, to) {
  return [from, to].map((post) => `${topDisk(post) + 1}${state.places[topDisk(post)] ?? post}`).join("");
}

/**
 * The position after a move, if it is legal.
 * @param {number} from
 * @param {number} to
 */
function after(from, to) {
  const landing = game.landings[moveKey(from, to)];
  if (landing === undefined) return undefined;
  return state.places.map((place, disk) => (disk === topDisk(from) ? landing : place));
}

/**
 * @param {string} message
 * @param {"" | "refused" | "solved"} [tone]
 */
function show(message, tone = "") {
  cancelAnimationFrame(flightFrame);
  drawing.drawPosition(state.places);
  if (held) drawing.drawDisk(topDisk(held.post), held.point);
  postButtons.forEach((button, post) => {
    const label = `${POSTS[post]}, ${drawing.roleOf(post)}: ${drawing.describePost(post)}`;
    set(button, { "aria-label": label, "aria-pressed": String(held?.post === post) });
  });
  const optimum = distance(start.places);
  const above = state.made + distance() - optimum;
  write("made", grouped(state.made));
  write("optimum", grouped(optimum));
  write("above", grouped(above));
  if (distance() === 0 && !held && !tone) {
    const verdict = above === 0 ? "No solution is shorter." : `That is ${grouped(above)} above the optimum.`;
    [message, tone] = [`Solved in ${moveWord(state.made)}. ${verdict}`, "solved"];
  }
  write("message", message);
  element("message", HTMLElement).className = tone;
  const idle = { undo: earlier.length === 0, restart: state.made === 0, hint: distance() === 0 };
  for (const [id, isIdle] of Object.entries(idle)) set(element(id, HTMLElement), { "aria-disabled": String(isIdle) });
}

/** @param {number} disks */
function begin(disks) {
  const size = game.sizes[disks - 1];
  const code = new RegExp(`.{${codeLength(disks)}}`, "g");
  distances = new Map();
  size.layers.split(" ").forEach((layer, moves) => layer.match(code)?.forEach((found) => distances.set(found, moves)));
  state = start = { places: Array.from(size.start, Number), made: 0 };
  earlier = [];
  held = undefined;
  drawing = new Drawing(game, disks);
  const { width, height } = drawing.board.viewBox.baseVal;
  element("table", HTMLElement).style.setProperty("--aspect", String(width / height));
  show(INVITATION);
}

/**
 * @param {number} from
 * @param {number} to
 */
function refuse(from, to) {
  held = undefined;
  show(`That move ${game.reasons[game.refusals[moveKey(from, to)]]}.`, "refused");
}

/** @param {number} post */
function lift(post) {
  // Any move from an empty post has the same reason against it.
  if (topDisk(post) < 0) return refuse(post, (post + 1) % POSTS.length);
  held = { post, point: pointAbove(post) };
  show(`Disk ${topDisk(post) + 1} is lifted from ${POSTS[post]}. Choose where to put it.`);
}

function putBack() {
  if (!held) return;
  const { post } = held;
  held = undefined;
  show(`Disk ${topDisk(post) + 1} stays on ${POSTS[post]}.`);
}

/**
 * Lifts a disk from a post, or puts the lifted one there.
 * @param {number} post
 */
function choose(post) {
  if (!held) return lift(post);
  if (held.post === post) return putBack();
  const places = after(held.post, post);
  if (!places) return refuse(held.post, post);

  const [disk, released] = [topDisk(held.post), held.point];
  const vacated = state.places[disk];
  earlier.push(state);
  state = { places, made: state.made + 1 };
  held = undefined;
  // The goal has a message of its own, which replaces this one.
  const allOnLast = places.every((place) => postOf(place) === POSTS.length - 1);
  const remark = allOnLast ? " All disks are on D, but the other face must be up." : "";
  show(`Disk ${disk + 1} ${describeMove(game, vacated, places[disk])}.${remark}`);
  if (reducedMotion.matches) return;
  const began = performance.now();
  const fly = () => {
    const progress = Math.min(1, LIFT + (performance.now() - began) / FLIGHT_MILLISECONDS);
    drawing.drawFlight(disk, vacated, progress, released);
    if (progress < 1) flightFrame = requestAnimationFrame(fly);
  };
  fly();
}

function undo() {
  const before = earlier.pop();
  if (!before) return putBack();
  state = before;
  held = undefined;
  show(`Undone: back to the position after ${moveWord(state.made)}.`);
}

function restart() {
  if (state.made === 0) return putBack();
  earlier.push(state);
  state = start;
  held = undefined;
  show("Back at the start. Undo returns to your game.");
}

function hint() {
  for (const from of POSTS.keys()) {
    for (const to of POSTS.keys()) {
      const places = after(from, to);
      if (!places || distance(places) >= distance()) continue;
      const disk = topDisk(from);
      held = undefined;
      show(`Hint: disk ${disk + 1} ${describeMove(game, state.places[disk], places[disk])}. The goal is ${moveWord(distance())} away.`);
      return drawing.drawTrail(state.places[disk], places[disk], { arrow: true });
    }
  }
}

/** @type {{ post: number, event: PointerEvent } | undefined} */
let press;
let dragged = false;
/** Whether the last press has had its effect, so that the click after it must have none. */
let answered = false;

/** @param {PointerEvent} event */
function drag(event) {
  if (event.pointerId !== press?.event.pointerId) return;
  if (!dragged) {
    const way = Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY);
    // With a disk in the air, a press on another post is a click, however unsteady.
    if (way < DRAG_THRESHOLD || (held && held.post !== press.post)) return;
    dragged = true;
    lift(press.post);
  }
  if (!held) return;
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.board.getScreenCTM()?.inverse());
  const { width, height } = drawing.board.viewBox.baseVal;
  const margin = pointAbove(0).x;
  held.point = { x: Math.min(width - margin, Math.max(margin, x)), y: Math.min(height, Math.max(0, y)) };
  drawing.drawDisk(topDisk(held.post), held.point);
}

/** @param {PointerEvent} event */
function release(event) {
  if (event.pointerId !== press?.event.pointerId) return;
  const pressed = press.post;
  press = undefined;
  answered = true;
  // A tap does not wait for its click, since a browser drops that if it follows a quick drag.
  if (!dragged && event.type === "pointerup") choose(pressed);
  if (!dragged || !held) return;
  const beneath = document.elementFromPoint(event.clientX, event.clientY);
  const post = postButtons.findIndex((button) => button === beneath);
  if (post < 0 || event.type === "pointercancel") putBack();
  else choose(post);
}

postButtons.forEach((button, post) => {
  button.addEventListener("pointerdown", (event) => {
    if (!(event instanceof PointerEvent) || !event.isPrimary || event.button !== 0) return;
    press = { post, event };
    dragged = false;
    button.setPointerCapture(event.pointerId);
  });
  button.addEventListener("click", (event) => {
    // A key's click has no count.
    if (!(answered && event instanceof MouseEvent && event.detail > 0)) choose(post);
    answered = false;
  });
});
document.addEventListener("pointermove", drag);
document.addEventListener("pointerup", release);
document.addEventListener("pointercancel", release);

/** @param {1 | -1} direction */
function moveFocus(direction) {
  const focused = postButtons.findIndex((button) => button === document.activeElement);
  const from = focused < 0 ? held?.post : focused;
  const next = postButtons[from === undefined ? 0 : (from + direction + POSTS.length) % POSTS.length];
  if (next instanceof HTMLElement) next.focus();
}

/** @type {Record<string, (() => void) | undefined>} */
const keys = { arrowleft: () => moveFocus(-1), arrowright: () => moveFocus(1), escape: putBack, u: undo, h: hint };
POSTS.forEach((name, post) => (keys[name.toLowerCase()] = keys[post + 1] = () => choose(post)));

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  const withCommand = key === "z" && !event.shiftKey ? undo : undefined;
  const action = event.ctrlKey || event.metaKey ? withCommand : keys[key];
  if (!action || event.altKey) return;
  event.preventDefault();
  if (!event.repeat || action === undo) action();
});
for (const [id, action] of Object.entries({ undo, restart, hint })) {
  element(id, HTMLElement).addEventListener("click", action);
}
game.sizes.forEach((_, index) => diskChoice.add(new Option(String(index + 1))));
diskChoice.value = String(game.disks);
diskChoice.addEventListener("change", () => begin(Number(diskChoice.value)));
begin(game.disks);
