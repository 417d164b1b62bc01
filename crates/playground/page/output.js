// The pane that holds the output of a student's own lexer.

import { isolateHistory } from "@codemirror/commands";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { PLAIN, decode, describe } from "./bytes.js";
import { byId, tell } from "./dom.js";
import { historyWith, pane } from "./pane.js";
import { markedRows, setRows, startOfRow } from "./rows.js";
import { opensOnClick, read } from "./transfer.js";
/** @import { Format, FormattedText } from "./bytes.js" */

/** A lexer that printed more than this was in an endless loop. */
const LARGEST_OUTPUT = 32 << 20;

/** `isFile` tells an empty file from a pane that nothing was put in. @type {Format & { isFile: boolean }} */
const PASTED = { ...PLAIN, isFile: false };
const { field: format, set: setFormat } = historyWith(PASTED);

let onChange = () => {};

const view = new EditorView({
  parent: byId("output"),
  extensions: [
    EditorView.domEventHandlers({
      paste: (event) => paste(event.clipboardData),
      drop: (event) => paste(event.dataTransfer),
    }),
    pane("output-title"),
    format,
    lineNumbers(),
    markedRows,
    placeholder("Paste its output here"),
    EditorView.updateListener.of(({ docChanged, startState, state }) => {
      if (!docChanged && startState.field(format) === state.field(format)) return;
      byId("output-format").textContent = describe(state.field(format));
      onChange();
    }),
  ],
});

/** A paste takes the place of the old output. @type {(data: DataTransfer | null) => boolean} */
function paste(data) {
  const text = data?.getData("text/plain") ?? "";
  // The clipboard of Windows ends every line in CRLF, whatever the program printed.
  const lines = /(^|[^\r])\n/.test(text) ? text : text.replaceAll("\r\n", "\n");
  if (!refuses(text.length)) setOutput({ ...PASTED, text: lines });
  return true;
}

/** @type {(size: number) => boolean} */
function refuses(size) {
  if (size <= LARGEST_OUTPUT) return false;
  tell(
    `That output is over ${LARGEST_OUTPUT >> 20} MiB, so it was not taken. Does the lexer loop?`,
  );
  return true;
}

/** @param {FormattedText & { isFile?: boolean }} output */
export function setOutput({ text, ...rest }) {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    effects: setFormat.of({ ...PASTED, ...rest }),
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
}

/** @param {File} file */
export async function openOutput(file) {
  const bytes = refuses(file.size) ? null : await read(file);
  if (bytes) setOutput({ ...decode(bytes), isFile: true });
}

opensOnClick("open-output", "output-file", openOutput);
byId("clear-output").onclick = () => setOutput({ ...PASTED, text: "" });

/** @type {() => FormattedText & { isFile: boolean }} */
export const getOutput = () => ({ ...view.state.field(format), text: view.state.doc.toString() });

/** @param {() => void} listener */
export function onOutputChanged(listener) {
  onChange = listener;
}

/** Marks the row that differs, and scrolls to it unless the user is editing. @param {number | null} row */
export function markOutputRow(row) {
  view.dispatch({ effects: setRows.of(row === null ? [0, 0] : [row, row + 1]) });
  const isEditing = view.hasFocus && view.state.selection.main.head > 0;
  if (row === null || isEditing) return;
  view.dispatch({ effects: EditorView.scrollIntoView(startOfRow(view.state, row)) });
}
