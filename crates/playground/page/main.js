// Holds the example and its scan, and ties the parts of the page to them.

import { byId, make } from "dom";
import { chooseInSource, putCaret, showSource, source } from "editor";
import start, { scan } from "lexers";
import { flagBoxes, fromBase64, programs, readLink, sampleOf, writeLink } from "link";
import { chooseInListing, onRowChosen, showListing } from "listing";
import { output, showComparison, showErrors } from "reports";
import { revealState, showWalk } from "stepper";
/** @import { Piece, Scan } from "lexers" */
/** @import { Example } from "link" */

const LARGEST_INPUT = 256 * 1024;
/** Browsers limit how often the address may change. In milliseconds. */
const LINK_DELAY = 400;

await start({ module_or_path: fromBase64(byId("module").textContent) });

const picker = /** @type {HTMLInputElement} */ (byId("file"));
const refusal = byId("refusal");

let example = sampleOf(programs[0].value);
/** @type {Scan} */
let scanned;
/** @type {Piece | undefined} */
let chosen;
let linkTimer = 0;

/** @param {Partial<Example>} changes */
function change(changes) {
  if (refuses(changes.input?.length ?? 0)) return showSource(scanned);
  example = { ...example, ...changes };
  const { program, flags, name, input } = example;
  scanned?.free();
  scanned = scan(program, flags, name, input);
  refusal.textContent = "";
  showOptions(example);
  showSource(scanned);
  showListing(scanned.shown_listing);
  showErrors(scanned, pointAt);
  showComparison(scanned, name, pointAt);
  choose(pieceAt(source.selectionStart));
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => history.replaceState(null, "", writeLink(example)), LINK_DELAY);
}

/** Changes to another text, to be read from its top. @type {typeof change} */
function open(changes) {
  change(changes);
  goTo(0);
}

/** @type {(size: number) => boolean} */
function refuses(size) {
  if (size <= LARGEST_INPUT) return false;
  refusal.textContent =
    `That is more than the ${LARGEST_INPUT / 1024} KiB that this page takes, so the source is as ` +
    `it was. The program takes any size: ${[example.program, ...example.flags].join(" ")} FILE`;
  return true;
}

/** @param {Example} example */
function showOptions({ program, flags, name }) {
  for (const button of programs) button.checked = button.value === program;
  for (const box of flagBoxes) {
    box.checked = flags.includes(box.value);
    box.disabled = box.name !== program;
  }
  byId("name").textContent = name;
  byId("command").textContent = [program, ...flags, name].join(" ");
  byId("automaton").hidden = program !== "luca_lex";
}

/** The piece under a position, or else the one that ends there. @param {number} position */
function pieceAt(position) {
  const touching = scanned.pieces(position, position);
  return touching.find((piece) => position < piece.end) ?? touching.at(0);
}

/** @param {Piece | undefined} piece */
function choose(piece) {
  chosen = piece;
  chooseInSource(piece);
  // With no piece under the caret, the listing still keeps up with it.
  const row = (piece ?? scanned.piece_after(source.selectionStart))?.first_row ?? 0;
  chooseInListing(row, piece?.end_row ?? row);
  if (example.program === "luca_lex") showWalk(scanned, example.flags.includes("--honors"), piece);
}

/** Chooses a piece from outside the editor. @type {(position: number, piece?: Piece) => void} */
function goTo(position, piece = pieceAt(position)) {
  putCaret(position);
  choose(piece);
}

/** On a narrow screen the source may be out of sight. @param {number} position */
function pointAt(position) {
  goTo(position);
  source.scrollIntoView({ block: "nearest" });
}

/** A sample gives way to the next language's. A user's own text stays. @param {string} program */
function changeLanguage(program) {
  const [before, after] = [sampleOf(example.program), sampleOf(program)];
  if (scanned.text === new TextDecoder().decode(before.input)) return open(after);
  change({ program, flags: [], name: example.name === before.name ? after.name : example.name });
}

async function openFile() {
  const file = picker.files?.[0];
  picker.value = "";
  if (!file || refuses(file.size)) return;
  const bytes = await file.arrayBuffer().catch(() => null);
  if (bytes) open({ name: file.name, input: new Uint8Array(bytes) });
  else refusal.textContent = `${file.name} cannot be read.`;
}

function followLink() {
  const linked = location.hash ? readLink(location.hash) : sampleOf(programs[0].value);
  open({});
  if (linked) open(linked);
  else refusal.textContent = "This link is damaged or cut short, so it was not opened.";
  // The address already says what is shown, or else holds something that should not be lost.
  clearTimeout(linkTimer);
}

/** @type {(button: HTMLElement, text: () => string) => void} */
function copiesOnClick(button, text) {
  const label = button.textContent;
  // Unlike `navigator.clipboard`, this works on a site with no HTTPS too.
  button.onclick = () => {
    document.oncopy = (event) => {
      event.clipboardData?.setData("text/plain", text());
      event.preventDefault();
    };
    button.textContent = document.execCommand("copy") ? "✓ Copied" : "Not allowed";
    document.oncopy = null;
    setTimeout(() => (button.textContent = label), 1500);
  };
}

function save() {
  const href = URL.createObjectURL(new Blob([scanned.listing.slice()]));
  make("a", { href, download: `${example.name.replace(/\.[^.]*$/, "")}.out` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

for (const button of programs) button.onchange = () => changeLanguage(button.value);
byId("flags").onchange = () => {
  change({ flags: flagBoxes.filter((box) => box.checked).map((box) => box.value) });
};
source.oninput = () => change({ input: scanned.edited(source.value) });
// A browser takes seconds to lay out a huge paste, so it is refused before that.
source.onbeforeinput = (event) => !refuses(event.data?.length ?? 0);
document.onselectionchange = () => {
  const piece = pieceAt(source.selectionStart);
  if (document.activeElement === source && piece?.start !== chosen?.start) choose(piece);
};
onRowChosen((row) => {
  const piece = scanned.piece_near_row(row);
  if (piece && piece.first_row <= row && row < piece.end_row) return goTo(piece.start, piece);
  // Luca's `<block>`, for one, comes from no token.
  choose(undefined);
  chooseInListing(row, row + 1);
});
byId("next-token").onclick = () => {
  const next = scanned.piece_after(chosen?.end ?? source.selectionStart);
  goTo(next?.start ?? 0, next);
  revealState();
};
output.oninput = () => showComparison(scanned, example.name, pointAt);
byId("open").onclick = () => picker.click();
picker.onchange = openFile;
// As a new address, so that the browser's Back button brings the user's own text back.
byId("sample").onclick = () => {
  history.replaceState(null, "", writeLink(example));
  location.hash = `program=${example.program}`;
};
byId("save").onclick = save;
copiesOnClick(byId("copy"), () => new TextDecoder().decode(scanned.listing));
copiesOnClick(byId("copy-link"), () => writeLink(example));
window.onhashchange = followLink;
followLink();
