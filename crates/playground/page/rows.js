// For the two panes that follow the source: some of their rows are marked. Rows count from 0.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
/** @import { EditorState, StateEffectType } from "@codemirror/state" */

/** @type {(state: EditorState, position: number) => number} */
export const rowAt = ({ doc }, position) => doc.lineAt(position).number - 1;

/** @type {(state: EditorState, row: number) => number} */
export const startOfRow = ({ doc }, row) => doc.line(Math.min(row + 1, doc.lines)).from;

/** The first marked row, and the one after the last. @type {StateEffectType<number[]>} */
export const setRows = StateEffect.define();
const rows = StateField.define({
  create: () => [0, 0],
  update: (rows, { effects }) => effects.find((effect) => effect.is(setRows))?.value ?? rows,
});

const MARK = Decoration.line({ class: "chosen-row" });
const marks = EditorView.decorations.of(({ state, viewportLineBlocks }) => {
  const [first, end] = state.field(rows);
  const isMarked = (/** @type {number} */ row) => first <= row && row < end;
  const blocks = viewportLineBlocks.filter(({ from }) => isMarked(rowAt(state, from)));
  return Decoration.set(blocks.map(({ from }) => MARK.range(from)));
});

/** While the user works elsewhere, the pane scrolls itself to a row, but not the page. */
const scrollsAlone = EditorView.scrollHandler.of((view, range) => {
  if (view.dom.contains(document.activeElement)) return false;
  const [{ top, bottom }, box] = [view.lineBlockAt(range.head), view.scrollDOM];
  if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) {
    box.scrollTop = (top + bottom - box.clientHeight) / 2;
  }
  return true;
});

export const markedRows = [rows, marks, scrollsAlone];
