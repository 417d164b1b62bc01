// The listing: a pane that cannot be edited, in which the chosen token's rows are marked.

import { openSearchPanel } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { byId } from "./dom.js";
import { pane } from "./pane.js";
import { markedRows, rowAt, setRows, startOfRow } from "./rows.js";

/** @type {(row: number) => void} */
let onChoice = () => {};
let shown = "";

/** The pane's last line is the nothing that follows the listing's last newline. */
function chooseAt(/** @type {number} */ position) {
  if (shown) onChoice(Math.min(rowAt(view.state, position), view.state.doc.lines - 2));
}

const view = new EditorView({
  parent: byId("listing"),
  extensions: [
    pane("listing-title"),
    EditorState.readOnly.of(true),
    // It has a caret to select with, but needs no keyboard on a phone.
    EditorView.contentAttributes.of({ inputmode: "none" }),
    lineNumbers({ formatNumber: (line, { doc }) => (line === doc.lines ? "" : String(line)) }),
    markedRows,
    // A choice may scroll the page, so it waits until the mouse button is up.
    EditorView.domEventHandlers({
      click({ clientY }) {
        if (!view.state.selection.main.empty) return;
        chooseAt(view.lineBlockAtHeight(clientY - view.documentTop).from);
      },
    }),
    EditorView.updateListener.of(({ state, transactions: [first] }) => {
      const isByKey = first?.isUserEvent("select") && !first.isUserEvent("select.pointer");
      const { empty, from } = state.selection.main;
      if (isByKey && (empty || first.isUserEvent("select.search"))) chooseAt(from);
    }),
  ],
});

byId("find").onclick = () => openSearchPanel(view);

/** @param {(row: number) => void} choose */
export function onRowChosen(choose) {
  onChoice = choose;
}

/** @type {(listing: string, flags: string[]) => void} */
export function showListing(listing, flags) {
  const why = flags.includes("--errors-only")
    ? "--errors-only prints only errors, and the source has none"
    : "the source has no tokens, and this program prints nothing for the end of the input";
  byId("why-empty").textContent = listing ? "" : `The listing is empty: ${why}.`;

  // Only the part that has changed is replaced, which is quick and does not scroll.
  const most = Math.min(shown.length, listing.length);
  const head = sameLength(most, (from, to) => shown.slice(from, to) === listing.slice(from, to));
  const tail = sameLength(
    most - head,
    (from, to) => shown.slice(-to, -from || undefined) === listing.slice(-to, -from || undefined),
  );
  const insert = listing.slice(head, listing.length - tail);
  view.dispatch({ changes: { from: head, to: shown.length - tail, insert } });
  shown = listing;
}

/**
 * How far two texts agree, found by halving, since comparing slices is far quicker than a loop.
 * @type {(most: number, agree: (from: number, to: number) => boolean) => number}
 */
function sameLength(most, agree) {
  let least = 0;
  while (least < most) {
    const middle = Math.ceil((least + most) / 2);
    if (agree(least, middle)) least = middle;
    else most = middle - 1;
  }
  return least;
}

/** @type {(first: number, end: number) => void} */
export function markRows(first, end) {
  view.dispatch({ effects: setRows.of([first, end]) });
}

/** Scrolls to a row, and puts the caret there for the arrow keys. @param {number} row */
export function revealRow(row) {
  view.dispatch({ selection: { anchor: startOfRow(view.state, row) }, scrollIntoView: true });
}
