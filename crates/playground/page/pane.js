// What the three CodeMirror panes share: the source, the listing and the student's output.

import { deleteCharBackwardStrict, standardKeymap } from "@codemirror/commands";
import { history, historyKeymap, invertedEffects } from "@codemirror/commands";
import { search, searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { make } from "./dom.js";
/** @import { Extension, StateEffectType } from "@codemirror/state" */

/** Control characters but tab and LF, characters that have no shape, and escaped bytes. */
const INVISIBLE = /(?![\t\n])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** @type {(code: number) => HTMLElement} */
function standIn(code) {
  const isByte = code >= 0xdc00 && code <= 0xdcff;
  const hex = code.toString(16).toUpperCase().padStart(4, "0");
  const name = isByte ? `0x${hex.slice(2)}` : `U+${hex}`;
  const title = isByte ? `The byte ${name}, which is no part of a character` : name;
  return make("span", { className: "stand-in", title }, code === 13 ? "CR" : name);
}

/** The last text that was cut or copied, and what the clipboard was given for it. */
let copied = { exact: "", given: "" };

/** @type {(text: string) => string} */
const withLf = (text) => text.replace(/\r\n?/g, "\n");

/** A clipboard holds only Unicode, may change line ends, and on Windows stops at a NUL. */
export const forClipboard = (/** @type {string} */ text) =>
  text.toWellFormed().replaceAll("\0", "␀");

/** So a paste of what this page copied is taken from the page's own memory. */
const exactClipboard = [
  EditorView.clipboardOutputFilter.of((exact) => {
    copied = { exact, given: forClipboard(exact) };
    return copied.given;
  }),
  EditorView.clipboardInputFilter.of((text) =>
    withLf(text) === withLf(copied.given) ? copied.exact : withLf(text),
  ),
];

/** @type {(labelId: string) => Extension} */
export const pane = (labelId) => [
  // Otherwise a CR would turn into a line break.
  EditorState.lineSeparator.of("\n"),
  highlightSpecialChars({ specialChars: INVISIBLE, render: standIn }),
  exactClipboard,
  search(),
  keymap.of([
    // The standard Enter and Backspace tidy the indentation, but here every space is the user's.
    { key: "Backspace", run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
    { key: "Enter", run: insertLineBreak, shift: insertLineBreak },
    ...standardKeymap,
    ...historyKeymap,
    ...searchKeymap,
  ]),
  EditorView.contentAttributes.of({ "aria-labelledby": labelId }),
];

/** @type {(view: EditorView) => boolean} */
function insertLineBreak(view) {
  if (view.state.readOnly) return true;
  view.dispatch(view.state.replaceSelection("\n"), { scrollIntoView: true, userEvent: "input" });
  return true;
}

/**
 * An undo history, with a value beside the text that it restores too, such as the file's name.
 * @template T
 * @param {T} initial
 * @returns {{ field: StateField<T>, set: StateEffectType<T> }}
 */
export function historyWith(initial) {
  /** @type {StateEffectType<T>} */
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => initial,
    update: (value, { effects }) => effects.find((effect) => effect.is(set))?.value ?? value,
    provide: (field) => [
      history({ minDepth: Infinity }),
      invertedEffects.of(({ effects, startState }) =>
        effects.some((effect) => effect.is(set)) ? [set.of(startState.field(field))] : [],
      ),
    ],
  });
  return { field, set };
}
