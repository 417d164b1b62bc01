// The source: a plain textarea with transparent text, over a coloured copy of the lines in view.

import { ROW, byId, make, revealRow, rowsInView } from "dom";
/** @import { Piece, Scan } from "lexers" */

/** Of a very long line, this many characters on each side of the view are coloured. */
const MARGIN = 500;

export const source = /** @type {HTMLTextAreaElement} */ (byId("source"));
const [paint, gutter] = [byId("paint"), byId("gutter")];

/** @type {Scan} */
let scan;
/** @type {Piece | undefined} */
let chosen;
let text = "";
/** Where each line begins, and where one more would. */
let starts = [0];

source.onscroll = draw;
new ResizeObserver(draw).observe(source);

/** @param {Scan} newScan */
export function showSource(newScan) {
  [scan, text] = [newScan, newScan.text];
  if (source.value !== text) {
    const caret = source.selectionEnd;
    source.value = text;
    source.setSelectionRange(caret, caret);
  }
  starts = [0];
  for (const line of text.split("\n")) starts.push(starts[starts.length - 1] + line.length + 1);
}

/** @param {Piece | undefined} piece */
export function chooseInSource(piece) {
  chosen = piece;
  draw();
}

/** @param {number} position */
export function putCaret(position) {
  source.setSelectionRange(position, position);
  const row = starts.findLastIndex((start) => start <= position);
  revealRow(source, row);
  const ruler = make("span", {}, text.slice(starts[row], position));
  paint.replaceChildren(ruler);
  const left = ruler.offsetWidth;
  if (left < source.scrollLeft || left > source.scrollLeft + source.clientWidth * 0.9) {
    source.scrollLeft = left - source.clientWidth / 2;
  }
}

function draw() {
  const rows = rowsInView(source, starts.length - 1);
  const top = rows[0] * ROW - source.scrollTop;
  paint.style.translate = `${-source.scrollLeft}px ${top}px`;
  gutter.style.translate = `0 ${top}px`;
  paint.replaceChildren(...rows.map((row) => drawLine(starts[row], starts[row + 1] - 1)));
  gutter.textContent = rows.map((row) => row + 1).join("\n");
}

/** @type {(start: number, end: number) => HTMLElement} */
function drawLine(start, end) {
  const scrolled = end - start > MARGIN ? source.scrollLeft / source.scrollWidth : 0;
  const middle = start + Math.floor(scrolled * (end - start));
  const [from, to] = [Math.max(start, middle - MARGIN), Math.min(end, middle + MARGIN)];
  const errors = scan.errors(from, to, 2 * MARGIN);

  /** The classes of each character. */
  const classes = Array.from({ length: to - from }, () => "");
  /** @type {(part: { start: number, end: number }, name: string) => void} */
  const mark = ({ start, end }, name) => {
    for (let at = Math.max(start, from); at < Math.min(end, to); at++) classes[at - from] += name;
  };
  scan.pieces(from, to).forEach((piece) => mark(piece, ` ${piece.colour}`));
  errors.forEach((error) => mark(error, " culprit"));
  if (chosen) mark(chosen, " chosen");

  const line = make("div", {}, text.slice(start, from));
  for (let first = 0, last = 1; first < classes.length; last++) {
    if (classes[last] === classes[first]) continue;
    line.append(make("span", { className: classes[first] }, text.slice(from + first, from + last)));
    first = last;
  }
  line.append(text.slice(to, end));
  // A line end or the end of the input may be a token too.
  if (chosen?.start === end) line.append(make("span", { className: "chosen" }, " "));
  const here = errors.filter((error) => error.start >= start);
  const error = here.find((error) => chosen && error.start >= chosen.start) ?? here[0];
  if (error) line.append(make("span", { className: "remark" }, error.message));
  return line;
}
