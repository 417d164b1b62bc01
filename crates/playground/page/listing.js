// The listing, of which only the rows in view are in the document.

import { ROW, byId, make, revealRow, rowsInView } from "dom";

const [box, rows] = [byId("listing"), byId("rows")];

/** @type {string[]} */
let lines = [];
/** The first chosen row, and the one after the last. */
let [first, end] = [0, 0];

box.onscroll = draw;
new ResizeObserver(draw).observe(box);

/** @param {(row: number) => void} choose */
export function onRowChosen(choose) {
  rows.onclick = (event) => {
    const row = Math.floor((event.clientY - rows.getBoundingClientRect().top) / ROW);
    // A drag selects text to copy, which drawing the rows anew would undo.
    if (getSelection()?.type !== "Range") choose(row);
  };
  box.onkeydown = (event) => {
    const row = { ArrowUp: first - 1, ArrowDown: end, Home: 0, End: lines.length }[event.key];
    if (row === undefined || lines.length === 0) return;
    event.preventDefault();
    choose(Math.max(0, Math.min(row, lines.length - 1)));
  };
}

/** @param {string} listing */
export function showListing(listing) {
  lines = listing.split("\n").slice(0, -1);
  rows.style.height = `${lines.length * ROW}px`;
  rows.style.paddingTop = "0";
}

/** @type {(first: number, end: number) => void} */
export function chooseInListing(newFirst, newEnd) {
  [first, end] = [newFirst, newEnd];
  if (first < lines.length) revealRow(box, first);
  box.setAttribute("aria-activedescendant", first < end ? `row-${first}` : "");
  draw();
}

function draw() {
  const inView = rowsInView(box, lines.length);
  rows.style.paddingTop = `${(inView[0] ?? 0) * ROW}px`;
  rows.replaceChildren(...inView.map(drawRow));
}

/** @param {number} row */
function drawRow(row) {
  const place = { ariaPosInSet: row + 1, ariaSetSize: lines.length };
  const ariaSelected = first <= row && row < end;
  return make("div", { id: `row-${row}`, role: "option", ariaSelected, ...place }, lines[row]);
}
