// Steps through one Luca token in the drawing of the automaton.

import { byId, make } from "dom";
import { drawing, frame } from "lexers";
/** @import { Frame, Piece, Scan } from "lexers" */

const canvas = byId("drawing");

/** @type {boolean | undefined} Whether the drawing is that of `--honors`. */
let drawn;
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
  // eslint-disable-next-line no-restricted-properties -- The drawing has no text of a user's.
  if (drawn !== honors) canvas.innerHTML = drawing(honors);
  drawn = honors;
  frameAfter = (taken) => piece && frame(scan, honors, piece, taken);
  stepCount = frameAfter(0)?.step_count ?? 0;
  show(stepCount);
}

/** Only the stepper's own buttons scroll the page, since the user may be typing elsewhere. */
export function revealState() {
  canvas.querySelector(".now:not(.arrow)")?.scrollIntoView({ block: "nearest", inline: "center" });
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
  // Each figure has its own copy of Start. The one to light is that of the first arrow.
  const firstArrow = taken === 0 ? frameAfter(1)?.now[0] : undefined;
  if (firstArrow) byId(firstArrow).parentNode?.querySelector(".start")?.classList.add("now");
  byId("tape").replaceChildren(
    ...read.map((character) => make("mark", {}, character)),
    ...unread.map((character) => make("span", {}, character)),
  );
  byId("story").textContent = story ?? "Choose a token in the source, or press Next token.";
}
