// Makes the source editor, draws the rest of the page from its state, and connects the controls.

import { historyKeymap, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { decode, describe } from "./bytes.js";
import { byId, tell } from "./dom.js";
import { goTo, sourceLooks } from "./editor.js";
import { showErrors } from "./errors.js";
import { readLink, writeLink } from "./link.js";
import { markRows, onRowChosen, revealRow, showListing } from "./listing.js";
import { flagBoxes, flagsOfferedBy, isSample, programButtons, sampleOf } from "./options.js";
import { getOutput, onOutputChanged, openOutput, setOutput } from "./output.js";
import { forClipboard } from "./pane.js";
import { isOwnAddress, keep, restored } from "./session.js";
import { FOR_GOOD, allFlags, changesScan, choose, chosen, draftOf, fields } from "./state.js";
import { file, flagsOf, pieceAt, replacing, scanned, setFile, setFlags } from "./state.js";
import { revealState, showWalk } from "./stepper.js";
import { copiesOnClick, download, onFileDropped, opensOnClick, read } from "./transfer.js";
import { showVerdict } from "./verdict.js";
/** @import { Transaction, TransactionSpec } from "@codemirror/state" */
/** @import { ViewUpdate } from "@codemirror/view" */
/** @import { Draft } from "./options.js" */

const LARGEST_INPUT = 256 * 1024;
/** Comparing a long output is slow, so it waits for a pause in the typing. In milliseconds. */
const VERDICT_DELAY = 500;
/** Marks a choice that was made in the listing, which therefore stays where it is. */
const IN_LISTING = "select.listing";

const view = new EditorView({
  parent: byId("source"),
  extensions: [
    fields,
    sourceLooks,
    EditorState.transactionFilter.of((transaction) => (isTooLarge(transaction) ? [] : transaction)),
    EditorView.updateListener.of(show),
    keymap.of(historyKeymap.map((binding) => ({ ...binding, scope: "page" }))),
  ],
});
const link = () => writeLink(draftOf(view.state), flagsOf(view.state));
const listing = () => new TextDecoder("utf-8", { ignoreBOM: true }).decode(scan().listing);
const scan = () => view.state.field(scanned);
const { noteChange, leaveAddress } = keep(() => {
  const drafts = [...view.state.field(file).replaced, draftOf(view.state)];
  return { drafts, flags: view.state.field(allFlags), output: getOutput() };
}, link);
let verdictTimer = 0;

/** @type {(transaction: Transaction) => boolean} */
function isTooLarge(transaction) {
  if (!transaction.docChanged) return false;
  // A text has at least as many bytes as characters, so a huge one is not even scanned.
  if (refuses(transaction.newDoc.length)) return true;
  const next = transaction.state.field(scanned);
  if (!refuses(next.input.length)) return false;
  next.free();
  return true;
}

/** @type {(size: number) => boolean} */
function refuses(size) {
  if (size <= LARGEST_INPUT) return false;
  const command = [view.state.field(file).program, ...flagsOf(view.state)].join(" ");
  tell(
    `That is more than the ${LARGEST_INPUT / 1024} KiB that this page takes, so the source is as ` +
      `it was. The program takes any size: ${command} FILE`,
  );
  return true;
}

/** @param {ViewUpdate} update */
function show({ startState, state, transactions }) {
  const isNewScan = transactions.some(changesScan);
  if (isNewScan) {
    // The garbage collector does not see how much WebAssembly memory a scan holds.
    startState.field(scanned).free();
    tell("");
    showControls(state);
    showListing(listing(), flagsOf(state));
    showErrors(scan(), fixAt);
    clearTimeout(verdictTimer);
    verdictTimer = setTimeout(compare, VERDICT_DELAY);
    noteChange();
  }
  const isChoice = (/** @type {Transaction} */ { selection, effects }) =>
    selection || effects.some((effect) => effect.is(choose));
  if (isNewScan || transactions.some(isChoice)) {
    showChoice(state, transactions[0].isUserEvent(IN_LISTING));
  }
}

/** @param {EditorState} state */
function showControls(state) {
  const [{ program, name }, flags] = [state.field(file), flagsOf(state)];
  for (const button of programButtons) button.checked = button.value === program;
  for (const box of flagBoxes) {
    box.checked = state.field(allFlags).includes(box.value);
    box.disabled = box.name !== program;
  }
  byId("name").textContent = name;
  byId("format").textContent = describe(state.field(file));
  byId("command").textContent = [program, ...flags, name].join(" ");
  byId("undo").ariaDisabled = String(undoDepth(state) === 0);
  byId("redo").ariaDisabled = String(redoDepth(state) === 0);
  byId("automaton").hidden = program !== "luca_lex";
}

/** @type {(state: EditorState, isInListing: boolean) => void} */
function showChoice(state, isInListing) {
  const piece = state.field(chosen);
  // With no piece under the caret, the listing still keeps up with it.
  const row = (piece ?? scan().piece_after(state.selection.main.from))?.first_row ?? 0;
  markRows(row, piece?.end_row ?? row);
  if (!isInListing) revealRow(row);
  const honors = flagsOf(state).includes("--honors");
  if (state.field(file).program === "luca_lex") showWalk(scan(), honors, piece);
}

function compare() {
  clearTimeout(verdictTimer);
  showVerdict(draftOf(view.state), flagsOf(view.state), scan(), showToken);
}

/** Puts the caret on an error, ready for the user to type the fix. @param {number} position */
function fixAt(position) {
  view.focus();
  goTo(view, position, pieceAt(scan(), position, 1));
}

/** Shows the token that printed a row, or else the nearest one. @param {number} row */
function showToken(row) {
  const piece = scan().piece_near_row(row);
  goTo(view, piece?.start ?? 0, piece);
}

/** @param {number} row */
function chooseRow(row) {
  const piece = scan().piece_near_row(row);
  if (piece && piece.first_row <= row && row < piece.end_row) {
    return goTo(view, piece.start, piece, IN_LISTING);
  }
  // Luca's `<block>`, for one, comes from no token.
  view.dispatch({ effects: choose.of(undefined), userEvent: IN_LISTING });
  markRows(row, row + 1);
}

/** @type {(draft: Draft, also?: TransactionSpec) => void} */
function open(draft, also = {}) {
  const before = view.state.field(file).replaced.length;
  view.dispatch(replacing(view.state, draft), also);
  view.scrollDOM.scrollTo(0, 0);
  if (view.state.field(file).replaced.length > before) tell("Undo brings your own text back.");
}

/** A sample gives way to the next language's. A user's own text stays. @param {string} program */
function changeLanguage(program) {
  const [old, next] = [view.state.field(file), sampleOf(program)];
  if (isSample(draftOf(view.state))) return open(next);
  const name = old.name === sampleOf(old.program).name ? next.name : old.name;
  view.dispatch({ effects: setFile.of({ ...old, program, name }) }, FOR_GOOD);
}

/** @param {File} picked */
async function openFile(picked) {
  const bytes = refuses(picked.size) ? null : await read(picked);
  if (bytes) open({ ...decode(bytes), program: view.state.field(file).program, name: picked.name });
}

/** @param {TransactionSpec} [also] */
function followAddress(also) {
  if (location.hash) openLink(location.hash, also);
  leaveAddress();
}

/** @type {(hash: string, also?: TransactionSpec) => void} */
function openLink(hash, also) {
  const linked = readLink(hash);
  if (!linked) return tell("This link is damaged or cut short, so it was not opened.");
  const offered = flagsOfferedBy(linked.draft.program);
  const others = view.state.field(allFlags).filter((flag) => !offered.includes(flag));
  open(linked.draft, { ...also, effects: setFlags.of([...others, ...linked.flags]) });
}

for (const button of programButtons) button.onchange = () => changeLanguage(button.value);
byId("flags").onchange = () => {
  const flags = flagBoxes.filter((box) => box.checked).map((box) => box.value);
  view.dispatch({ effects: setFlags.of(flags) });
};
opensOnClick("open", "file", openFile);
onFileDropped((dropped, target) =>
  byId("compare").contains(target) ? openOutput(dropped) : openFile(dropped),
);
byId("save-source").onclick = () => download(view.state.field(file).name, scan().input);
byId("sample").onclick = () => open(sampleOf(view.state.field(file).program));
byId("undo").onclick = () => undo(view);
byId("redo").onclick = () => redo(view);
// Ctrl+Z works straight after a press of Sample too, while that button has the focus.
document.onkeydown = (event) => {
  const isInPane = event
    .composedPath()
    .some((part) => part instanceof Element && part.matches(".cm-editor"));
  if (!isInPane && runScopeHandlers(view, event, "page")) event.preventDefault();
};

onRowChosen(chooseRow);
copiesOnClick("copy", () => forClipboard(listing()));
byId("save").onclick = () => {
  download(`${view.state.field(file).name.replace(/\.[^.]*$/, "")}.out`, scan().listing);
};
onOutputChanged(() => {
  compare();
  noteChange();
});
byId("next-token").onclick = () => {
  const next = scan().piece_after(view.state.field(chosen)?.end ?? view.state.selection.main.from);
  goTo(view, next?.start ?? 0, next);
  revealState();
};

copiesOnClick("copy-link", link);
byId("copy-link").onclick = () => {
  if (location.protocol !== "file:") return;
  tell(
    "This page was opened from your disk, so the link works only on this computer. Someone who " +
      "has their own copy of the page can put the link's part from # onwards after its address.",
  );
};
byId("close-message").onclick = () => tell("");
window.onhashchange = () => followAddress();

const [first, ...later] = restored?.drafts ?? [sampleOf(programButtons[0].value)];
open(first, FOR_GOOD);
later.forEach((draft) => open(draft));
view.dispatch({ effects: setFlags.of(restored?.flags ?? []) });
if (restored?.output) setOutput(restored.output);
if (!isOwnAddress) followAddress(restored ? {} : FOR_GOOD);
