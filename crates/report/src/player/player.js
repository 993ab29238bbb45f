// Shows a solution that mtoh has computed. No rule of the puzzle is known here.

/**
 * A place is a digit: twice the post's position (S, I, D), plus one if blue is up.
 * @typedef {object} Solution
 * @property {boolean} magnetic
 * @property {string[]} posts The colour of each post.
 * @property {string} start The place of each disk, largest first.
 * @property {string} moves Two characters a move: the disk's number in base 36, and its new place.
 * @property {number[]} perDisk
 * @property {boolean} solved Whether the last position is the goal.
 */
/** @typedef {{ x: number, y: number }} Point */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no #${id}`);
  return found;
}

/** @type {Solution} */
const solution = JSON.parse(element("solution", HTMLScriptElement).text);
const board = element("board", SVGSVGElement);
const scrub = element("scrub", HTMLInputElement);
const speed = element("speed", HTMLSelectElement);
const diskCount = solution.start.length;
const moveCount = solution.moves.length / 2;

const POSTS = ["S", "I", "D"];
const FACES = ["red", "blue"];
/** In moves a second. */
const SPEEDS = [0.5, 1, 2, 4, 10, 30, 100, 1000, 10000];
const FASTEST_ANIMATED = 10;
const SLOWEST_STEP = 2;

const WIDTH = 660;
const THICKNESS = Math.max(22, Math.min(34, 260 / diskCount));
const CRUISE = 38;
const ROD_TOP = 74;
const FLOOR = ROD_TOP + Math.max(diskCount, 3) * THICKNESS + 18;

const postOf = (/** @type {number} */ place) => place >> 1;
const faceOf = (/** @type {number} */ place) => FACES[place & 1];
const postX = (/** @type {number} */ post) => ((post + 0.5) * WIDTH) / 3;
const grouped = (/** @type {number} */ count) => count.toLocaleString("en");

// The position after `made` moves.
let made = 0;
let places = Array.from(solution.start, Number);
let tally = places.map(() => 0);
/** The place that the latest move left. */
let vacated = 0;

/** @param {number} index The move, from 0. Disks count from 0 too. */
function moveAt(index) {
  return { disk: parseInt(solution.moves[2 * index], 36) - 1, place: Number(solution.moves[2 * index + 1]) };
}

/** @param {number} target */
function seek(target) {
  if (target < made) {
    made = 0;
    places = Array.from(solution.start, Number);
    tally = places.map(() => 0);
  }
  for (; made < target; made++) {
    const { disk, place } = moveAt(made);
    vacated = places[disk];
    places[disk] = place;
    tally[disk]++;
  }
}

/**
 * @param {Element} target
 * @param {Record<string, string | number>} attributes
 */
function set(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function add(parent, tag, attributes, text = "") {
  const child = document.createElementNS(parent.namespaceURI, tag);
  set(child, attributes);
  child.textContent = text;
  return parent.appendChild(child);
}

function buildPosts() {
  set(board, { viewBox: `0 0 ${WIDTH} ${FLOOR + 78}` });
  solution.posts.forEach((colour, post) => {
    const group = add(board, "g", { class: "post", transform: `translate(${postX(post)})` });
    add(group, "rect", { class: colour, x: -5, y: ROD_TOP, width: 10, height: FLOOR - ROD_TOP + 8, rx: 5 });
    add(group, "rect", { class: colour, x: -104, y: FLOOR + 2, width: 208, height: 10, rx: 5 });
    add(group, "text", { class: "name", y: FLOOR + 44 }, POSTS[post]);
    const role = solution.magnetic ? `${colour} post` : ["source", "intermediate", "destination"][post];
    add(group, "text", { class: "role", y: FLOOR + 68 }, role);
  });
}

/** @param {number} disk */
function buildDisk(disk) {
  const radius = 94 - disk * Math.min(17, 66 / Math.max(diskCount - 1, 1));
  const [half, corner] = [THICKNESS / 2, THICKNESS / 3.5];
  const group = add(board, "g", { class: "disk", "data-disk": disk + 1 });
  const rim = add(group, "g", {});
  const upperHalf =
    `M${-radius} 0v${corner - half}q0 ${-corner} ${corner} ${-corner}` +
    `H${radius - corner}q${corner} 0 ${corner} ${corner}V0z`;
  add(rim, "path", { class: "red", d: upperHalf });
  add(rim, "path", { class: "blue", d: upperHalf, transform: "scale(1 -1)" });
  add(rim, "rect", { class: "edge", x: -radius, y: -half, width: 2 * radius, height: THICKNESS, rx: corner });
  const face = add(group, "ellipse", { rx: radius - 1, ry: 0 });
  const badge = Math.min(11, half - 1.5);
  add(group, "rect", { class: "badge", x: -12, y: -badge, width: 24, height: 2 * badge, rx: badge });
  add(group, "text", { class: "number", "font-size": Math.max(12, 1.5 * badge) }, String(disk + 1));

  const row = add(element("tally", HTMLElement), "tr", {});
  add(row, "th", { scope: "row" }, String(disk + 1));
  const bar = add(add(add(row, "td", {}), "div", { class: "track" }), "div", {});
  const count = add(row, "td", {});
  add(row, "td", {}, grouped(solution.perDisk[disk]));
  return { group, rim, face, row, bar, count };
}

buildPosts();
const trail = add(board, "path", { class: "trail" });
const disks = places.map((_, disk) => buildDisk(disk));

/**
 * Where a disk rests at a place: above the larger disks on that post.
 * @param {number} disk
 * @param {number} place
 * @returns {Point}
 */
function restingPoint(disk, place) {
  const below = places.slice(0, disk).filter((other) => postOf(other) === postOf(place)).length;
  return { x: postX(postOf(place)), y: FLOOR - (below + 0.5) * THICKNESS };
}

/**
 * @param {number} disk
 * @param {Point} point
 * @param {number} turns Half turns: red is up at 0, blue at 1.
 */
function drawDisk(disk, { x, y }, turns) {
  const { group, rim, face } = disks[disk];
  const tilt = Math.sin(Math.PI * turns);
  set(group, { transform: `translate(${x} ${y})` });
  set(rim, { transform: `scale(1 ${Math.cos(Math.PI * turns)})` });
  // In mid-flip the face that was underneath turns towards the viewer.
  set(face, { class: tilt > 0 ? "blue" : "red", ry: Number.isInteger(turns) ? 0 : 30 * Math.abs(tilt) });
}

/**
 * Draws the latest move part of the way: up, across with a flip, and down.
 * @param {number} progress From 0 to 1.
 */
function drawFlight(progress) {
  const { disk, place } = moveAt(made - 1);
  const [from, to] = [restingPoint(disk, vacated), restingPoint(disk, place)];
  const bend = Math.sign(to.x - from.x) * 30;
  set(trail, {
    d: `M${from.x} ${ROD_TOP - 6}q0 -30 ${bend} -30H${to.x - bend}q${bend} 0 ${bend} 30`,
  });
  if (progress >= 1) return;
  const phase = (/** @type {number} */ start, /** @type {number} */ end) => {
    const part = Math.min(1, Math.max(0, (progress - start) / (end - start)));
    return part * part * (3 - 2 * part);
  };
  const across = phase(0.24, 0.7);
  const y = from.y + (CRUISE - from.y) * phase(0, 0.3) + (to.y - CRUISE) * phase(0.64, 0.94);
  const flip = faceOf(place) === faceOf(vacated) ? 0 : across;
  drawDisk(disk, { x: from.x + (to.x - from.x) * across, y }, (vacated & 1) + flip);
}

function caption() {
  if (made === moveCount && solution.solved && time === made) return "Solved: all disks are on D";
  if (made === 0) return "All disks start on S";
  const { disk, place } = moveAt(made - 1);
  const landing = solution.magnetic ? `, ${faceOf(place)} up` : "";
  return `Disk ${disk + 1} from ${POSTS[postOf(vacated)]} to ${POSTS[postOf(place)]}${landing}`;
}

function describePosition() {
  const describe = (/** @type {string} */ name, /** @type {number} */ post) => {
    const here = places.flatMap((place, disk) => (postOf(place) === post ? [disk + 1] : []));
    if (here.length === 0) return `${name}: empty.`;
    return `${name}: ${here.join(", ")}${solution.magnetic ? `, ${faceOf(places[here[0] - 1])} up` : ""}.`;
  };
  return POSTS.map(describe).join(" ");
}

// Time counts moves, with a fraction for one under way, and runs towards `goal`.
let time = 0;
let goal = 0;
let playing = false;
let frame = 0;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

function draw() {
  seek(Math.ceil(time));
  const moving = made > 0 ? moveAt(made - 1).disk : -1;
  disks.forEach(({ group, row, bar, count }, disk) => {
    drawDisk(disk, restingPoint(disk, places[disk]), places[disk] & 1);
    set(group, { "data-post": POSTS[postOf(places[disk])], "data-face": faceOf(places[disk]) });
    set(bar, { style: `width:${(100 * tally[disk]) / solution.perDisk[disk]}%` });
    count.textContent = grouped(tally[disk]);
    row.classList.toggle("current", disk === moving);
  });
  const blur = playing && Number(speed.value) > FASTEST_ANIMATED;
  set(trail, { d: "" });
  if (made > 0 && !blur) drawFlight(reducedMotion.matches ? 1 : time - (made - 1));

  // A screen reader hears each step, but not a whole solution being played.
  set(element("status", HTMLElement), { "aria-live": playing ? "off" : "polite" });
  const texts = { count: `Move ${grouped(made)} of ${grouped(moveCount)}`, caption: caption() };
  for (const [id, text] of Object.entries(texts)) {
    const target = element(id, HTMLElement);
    if (target.textContent !== text) target.textContent = text;
  }
  set(board, { "aria-label": describePosition() });
  set(element("play", HTMLElement), { "aria-label": playing ? "Pause" : "Play" });
  for (const id of ["first", "back"]) set(element(id, HTMLElement), { "aria-disabled": String(time === 0) });
  for (const id of ["next", "last"]) set(element(id, HTMLElement), { "aria-disabled": String(time === moveCount) });
  scrub.value = String(made);
  document.body.classList.toggle("playing", playing);
  document.body.classList.toggle("solved", time === moveCount && solution.solved);
}

/** @param {number} target */
function runTo(target) {
  goal = Math.min(moveCount, Math.max(0, target));
  cancelAnimationFrame(frame);
  let before = performance.now();
  const advance = () => {
    const now = performance.now();
    const rate = playing ? Number(speed.value) : Math.max(SLOWEST_STEP, Number(speed.value));
    // A hidden tab gets no frames; on its return the play goes on from where it was.
    const distance = rate * Math.min(0.25, (now - before) / 1000);
    before = now;
    time = Math.abs(goal - time) <= distance ? goal : time + Math.sign(goal - time) * distance;
    if (time === goal) playing = false;
    else frame = requestAnimationFrame(advance);
    draw();
  };
  advance();
}

/** @param {number} target */
function jump(target) {
  playing = false;
  time = target;
  runTo(target);
}

/** @param {1 | -1} direction */
function step(direction) {
  // A step finishes the move under way at once, so that fast presses never queue.
  jump(playing ? Math.ceil(time) : goal);
  runTo(time + direction);
}

function togglePlay() {
  playing = !playing;
  if (playing && time === moveCount) time = 0;
  runTo(playing ? moveCount : Math.ceil(time));
}

/** @param {1 | -1} direction */
function changeSpeed(direction) {
  speed.selectedIndex = Math.min(speed.length - 1, Math.max(0, speed.selectedIndex + direction));
}

const actions = {
  first: () => jump(0),
  back: () => step(-1),
  play: togglePlay,
  next: () => step(1),
  last: () => jump(moveCount),
};
/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  Home: actions.first,
  ArrowLeft: actions.back,
  " ": actions.play,
  ArrowRight: actions.next,
  End: actions.last,
  "-": () => changeSpeed(-1),
  "+": () => changeSpeed(1),
  "=": () => changeSpeed(1),
};

for (const [id, action] of Object.entries(actions)) {
  element(id, HTMLElement).addEventListener("click", action);
}
scrub.addEventListener("input", () => jump(scrub.valueAsNumber));
document.addEventListener("keydown", (event) => {
  const action = keys[event.key];
  // Someone who tabbed to a button expects Space to press it.
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (!action || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});
// A click leaves the focus where it was, so that Space still means play or pause.
for (const id of Object.keys(actions)) {
  element(id, HTMLElement).addEventListener("mousedown", (event) => event.preventDefault());
}

for (const rate of SPEEDS.filter((rate) => rate <= Math.max(FASTEST_ANIMATED, moveCount))) {
  speed.add(new Option(`${grouped(rate)} ${rate === 1 ? "move" : "moves"}/s`, String(rate), false, rate === 1));
}
scrub.max = String(moveCount);
document.body.classList.toggle("classical", !solution.magnetic);
draw();
