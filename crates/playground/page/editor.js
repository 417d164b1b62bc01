// How the source looks: its colours, errors and line numbers, and the chosen token.

import { Decoration, EditorView, GutterMarker, WidgetType, gutter } from "@codemirror/view";
import { make } from "./dom.js";
import { pane } from "./pane.js";
import { changesScan, choose, chosen, pieceAt, scanned } from "./state.js";
/** @import { Range } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */
/** @import { Piece } from "lexers" */

/** More errors than fit on a screen. */
const MOST_ERRORS = 10_000;

/** Text that is shown in the editor, and is not part of the source. */
class Label extends WidgetType {
  /** @param {string} className @param {string} text */
  constructor(className, text) {
    super();
    this.className = className;
    this.text = text;
  }
  /** @param {Label} other */
  eq(other) {
    return this.className === other.className && this.text === other.text;
  }
  toDOM() {
    return make("span", { className: this.className, ariaHidden: true }, this.text);
  }
  /** A click on it puts the caret beside it. */
  ignoreEvent() {
    return false;
  }
}

/** @type {(at: number, className: string, text: string, side: number) => Range<Decoration>} */
const label = (at, className, text, side) =>
  Decoration.widget({ widget: new Label(className, text), side }).range(at);

/**
 * It is inclusive so that it covers a stand-in at either end.
 * @type {(start: number, end: number, className: string) => Range<Decoration>[]}
 */
const mark = (start, end, className) =>
  start < end ? [Decoration.mark({ class: className, inclusive: true }).range(start, end)] : [];

/** Only what is in view is decorated, to keep typing quick. @type {(view: EditorView) => DecorationSet} */
function colours({ state, visibleRanges }) {
  const marks = visibleRanges.flatMap(({ from, to }) =>
    state
      .field(scanned)
      .pieces(from, to)
      .flatMap((piece) =>
        mark(Math.max(piece.start, from), Math.min(piece.end, to), piece.colour()),
      ),
  );
  return Decoration.set(marks, true);
}

/** @type {(view: EditorView) => DecorationSet} */
function errors({ state, visibleRanges }) {
  /** One message for each line, by the line's end: the chosen token's, or else the first. */
  const remarks = new Map();
  const piece = state.field(chosen);
  const marks = visibleRanges.flatMap(({ from, to }) =>
    state
      .field(scanned)
      .errors(from, to, MOST_ERRORS)
      .flatMap(({ start, end, message }) => {
        const lineEnd = state.doc.lineAt(start).to;
        const isChosen = piece && piece.start <= start && start < piece.end;
        if (isChosen || !remarks.has(lineEnd)) remarks.set(lineEnd, message);
        return mark(Math.max(start, from), Math.min(end, to), "culprit");
      }),
  );
  const labels = [...remarks].map(([at, message]) => label(at, "remark", message, 2));
  return Decoration.set([...marks, ...labels], true);
}

/** @type {(view: EditorView) => DecorationSet} */
function choice({ state }) {
  const piece = state.field(chosen);
  if (!piece) return Decoration.none;
  // A line end or the end of the input may be a token too.
  const hasNoWidth = state.doc.lineAt(piece.start).to === piece.start || piece.start === piece.end;
  return Decoration.set(
    hasNoWidth ? label(piece.start, "chosen", " ", 1) : mark(piece.start, piece.end, "chosen"),
  );
}

class LineNumber extends GutterMarker {
  /** @param {number | undefined} number */
  constructor(number) {
    super();
    this.number = number;
  }
  /** @param {LineNumber} other */
  eq(other) {
    return this.number === other.number;
  }
  toDOM() {
    return document.createTextNode(String(this.number));
  }
}

/** They are the lexer's, so they agree with the listing whatever the line ends are. */
const lineNumbers = gutter({
  class: "cm-lineNumbers",
  lineMarker: ({ state }, { from }) =>
    new LineNumber(state.field(scanned).line_number(state.doc.lineAt(from).number)),
  lineMarkerChange: ({ transactions }) => transactions.some(changesScan),
});

/** The caret goes to the nearer side of a character, but the click chooses that character's token. */
const clickChooses = EditorView.domEventHandlers({
  click({ clientX: x, clientY: y }, view) {
    if (!view.state.selection.main.empty) return;
    const { pos, assoc } = view.posAndSideAtCoords({ x, y }, false);
    const side = pos === view.state.doc.lineAt(pos).to && x > rightOf(view, pos) ? 1 : assoc;
    view.dispatch({ effects: choose.of(pieceAt(view.state.field(scanned), pos, side)) });
  },
});

/** @type {(view: EditorView, position: number) => number} */
const rightOf = (view, position) => view.coordsAtPos(position, -1)?.right ?? 0;

export const sourceLooks = [
  pane("source-title"),
  lineNumbers,
  clickChooses,
  // The last is drawn outermost, so the chosen token's border is in one piece.
  [colours, errors, choice].map((decorate) => EditorView.decorations.of(decorate)),
];

/**
 * Moves the caret from outside the editor, and scrolls the editor and the page to it.
 * @type {(view: EditorView, position: number, piece: Piece | undefined, userEvent?: string) => void}
 */
export function goTo(view, position, piece, userEvent) {
  const scroll = EditorView.scrollIntoView(position, { yMargin: 22, xMargin: 80 });
  view.dispatch({
    selection: { anchor: position },
    effects: [choose.of(piece), scroll],
    userEvent,
  });
}
