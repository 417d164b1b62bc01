// The list of errors under the source. It is one tab stop, in which the arrow keys move.

import { byId, make } from "./dom.js";
/** @import { Scan } from "lexers" */

/** So many are listed until the user asks for the rest. */
const FEW = 4;
/** As in `--check`. The rest are still shown in the source. */
const MOST = 100;
const NO_INCLUDE =
  "This page cannot read other files, so it does not follow INCLUDE. The listing is the one " +
  "that oberon_lex gives if the file is missing. Run the program to follow it.";

const list = byId("errors");
const buttons = () => [...list.querySelectorAll("button")];
let wantsAll = false;

list.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  const all = buttons();
  const at = all.findIndex((button) => button === event.target);
  const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: all.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  focusOn(to);
};

/** @param {number} index */
function focusOn(index) {
  const all = buttons();
  if (!all[index]) return;
  all.forEach((button, at) => (button.tabIndex = at === index ? 0 : -1));
  all[index].focus();
}

/** @type {(scan: Scan, goTo: (position: number) => void) => void} */
export function showErrors(scan, goTo) {
  const count = scan.error_count;
  if (count <= FEW) wantsAll = false;
  const title = count === 1 ? "1 lexical error" : `${count || "No"} lexical errors`;
  byId("error-count").textContent = title;
  byId("warning").textContent = scan.warnings + (scan.includes ? NO_INCLUDE : "");

  const rows = scan.errors(0, 2 ** 31, wantsAll ? MOST : FEW).map((error) => {
    const { start, place, message, hint } = error;
    const words = make("span", {}, message, make("small", {}, hint ?? ""));
    return make("button", { onclick: () => goTo(start) }, make("code", {}, place), words);
  });
  if (count > FEW) {
    const onclick = () => {
      wantsAll = !wantsAll;
      showErrors(scan, goTo);
      focusOn(FEW);
    };
    const more = count > MOST ? `Show the first ${MOST}` : `Show all ${count}`;
    rows.push(make("button", { onclick, className: "more" }, wantsAll ? "Show fewer" : more));
  }
  rows.forEach((button, at) => (button.tabIndex = at === 0 ? 0 : -1));
  list.replaceChildren(...rows.map((button) => make("li", {}, button)));
}
