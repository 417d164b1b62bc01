// The source editor's state, from which all else on the page is drawn.

import { isolateHistory } from "@codemirror/commands";
import { StateEffect, StateField, Transaction } from "@codemirror/state";
import { scan } from "lexers";
import { PLAIN, withFile } from "./bytes.js";
import { flagsOfferedBy, isSample, programButtons } from "./options.js";
import { historyWith } from "./pane.js";
/** @import { EditorState, StateEffectType, TransactionSpec } from "@codemirror/state" */
/** @import { Piece, Scan } from "lexers" */
/** @import { Draft } from "./options.js" */

/**
 * The draft but for its text. `replaced` has the user's own drafts that came before, oldest first.
 * @type {Omit<Draft, "text"> & { replaced: Draft[] }}
 */
const NO_FILE = { program: programButtons[0].value, name: "", ...PLAIN, replaced: [] };
export const { field: file, set: setFile } = historyWith(NO_FILE);

/** @type {StateEffectType<string[]>} */
export const setFlags = StateEffect.define();
/** The options that are on, in all languages. Undo leaves them alone. */
export const allFlags = StateField.define({
  create: () => /** @type {string[]} */ ([]),
  update: (flags, { effects }) => effects.find((effect) => effect.is(setFlags))?.value ?? flags,
});

/** @type {(state: EditorState) => string[]} */
export const flagsOf = (state) =>
  flagsOfferedBy(state.field(file).program).filter((flag) => state.field(allFlags).includes(flag));

/** @type {(state: EditorState) => Draft} */
export function draftOf(state) {
  const { program, name, encoding, lineEnd } = state.field(file);
  return { program, name, encoding, lineEnd, text: state.doc.toString() };
}

/** @type {(state: EditorState) => Scan} */
function scanOf(state) {
  const draft = draftOf(state);
  return withFile(draft, (input) => scan(draft.program, flagsOf(state), draft.name, input));
}

/** @type {(transaction: Transaction) => boolean} */
export const changesScan = ({ docChanged, effects }) =>
  docChanged || effects.some((effect) => effect.is(setFile) || effect.is(setFlags));

export const scanned = StateField.define({
  create: scanOf,
  update: (old, transaction) => (changesScan(transaction) ? scanOf(transaction.state) : old),
});

/**
 * The piece on one side of a position, or else the one on the other.
 * @type {(scan: Scan, position: number, side: number) => Piece | undefined}
 */
export function pieceAt(scan, position, side) {
  const touching = scan.pieces(position, position);
  const isOnSide = (/** @type {Piece} */ { start, end }) =>
    side < 0 ? start < position : position < end;
  return touching.find(isOnSide) ?? touching.at(0);
}

/** @type {StateEffectType<Piece | undefined>} */
export const choose = StateEffect.define();
/** The piece that is marked in the source, the listing and the automaton. */
export const chosen = StateField.define({
  create: (state) => pieceAt(state.field(scanned), 0, 1),
  update(piece, transaction) {
    const choice = transaction.effects.find((effect) => effect.is(choose));
    if (choice) return choice.value;
    if (!transaction.selection && !changesScan(transaction)) return piece;
    const { from, assoc, empty } = transaction.newSelection.main;
    const side = empty && transaction.isUserEvent("select.pointer") ? assoc : 1;
    return pieceAt(transaction.state.field(scanned), from, side);
  },
});

export const fields = [file, allFlags, scanned, chosen];

/**
 * Puts another draft in the editor, as one step that Undo takes back.
 * @type {(state: EditorState, draft: Draft) => TransactionSpec}
 */
export function replacing(state, { text, ...rest }) {
  const old = draftOf(state);
  const isOwn = old.text !== "" && old.text !== text && !isSample(old);
  const replaced = [...state.field(file).replaced, ...(isOwn ? [old] : [])];
  return {
    changes: { from: 0, to: state.doc.length, insert: text },
    selection: { anchor: 0 },
    effects: setFile.of({ ...rest, replaced }),
    annotations: isolateHistory.of("full"),
  };
}

/** Keeps a change out of the undo history. @type {TransactionSpec} */
export const FOR_GOOD = { annotations: Transaction.addToHistory.of(false) };
