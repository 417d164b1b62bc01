// Steps through one Luca token in the drawing of the automaton.

import { frame } from "lexers";
import { byId, make } from "./dom.js";
/** @import { Frame, Piece, Scan } from "lexers" */

/** The room around the current state, in pixels. */
const MARGIN = 50;

const canvas = byId("drawing");

/** @type {(taken: number) => Frame | undefined} */
let frameAfter = () => undefined;
let [taken, stepCount] = [0, 0];

byId("back").onclick = () => stepTo(Math.max(0, taken - 1));
byId("step").onclick = () => stepTo((taken + 1) % (stepCount + 1));

/**
 * Shows the whole way of a piece, so that the next step begins it anew.
 * @type {(scan: Scan, honors: boolean, piece: Piece | undefined) => void}
 */
export function showWalk(scan, honors, piece) {
  const picture = /** @type {HTMLTemplateElement} */ (byId(honors ? "honors" : "plain"));
  if (canvas.className !== picture.id) {
    canvas.className = picture.id;
    canvas.replaceChildren(picture.content.cloneNode(true));
    revealStart();
  }
  frameAfter = (taken) => piece && frame(scan, honors, piece, taken);
  stepCount = frameAfter(0)?.step_count ?? 0;
  show(stepCount);
}

/** Only the stepper's own buttons scroll the page, since the user may be typing elsewhere. */
export function revealState() {
  const state = canvas.querySelector(".state.now")?.getBoundingClientRect();
  if (taken === 0 || !state) return revealStart();
  // `scrollIntoView` would leave it under the buttons, as Firefox gives SVG no `scroll-margin`.
  const [box, buttons] = [canvas.getBoundingClientRect(), byId("stepper").getBoundingClientRect()];
  canvas.scrollLeft += (state.left + state.right - box.left - box.right) / 2;
  scrollBy(0, Math.max(0, state.bottom + MARGIN - buttons.top) || Math.min(0, state.top - MARGIN));
}

/** Start runs down the middle of the drawing, which a narrow screen shows only a part of. */
function revealStart() {
  canvas.scrollLeft = (canvas.scrollWidth - canvas.clientWidth) / 2;
}

/** @param {number} count */
function stepTo(count) {
  show(count);
  revealState();
}

/** @param {number} count */
function show(count) {
  taken = count;
  const { passed = [], now = [], read = [], unread = [], story } = frameAfter(taken) ?? {};
  for (const part of canvas.querySelectorAll("g")) {
    part.classList.toggle("passed", passed.includes(part.id));
    part.classList.toggle("now", now.includes(part.id));
  }
  byId("tape").replaceChildren(
    ...read.map((character) => make("mark", {}, character)),
    ...unread.map((character) => make("span", {}, character)),
  );
  byId("story").textContent = story ?? "Choose a token in the source, or press Next token.";
}
