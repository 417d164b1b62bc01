// What stands under the two panes: the errors, and the comparison with a student's output.

import { firstDifference } from "compare";
import { byId, make } from "dom";
/** @import { Scan } from "lexers" */

/** As in `--check`. The rest are still shown in the source. */
const MOST_REPORTS = 100;
const NO_INCLUDE =
  "This page cannot read other files, so it does not follow INCLUDE. The listing is the one " +
  "that oberon_lex gives if the file is missing. Run the program to follow it.";

export const output = /** @type {HTMLTextAreaElement} */ (byId("output"));

/** @type {(scan: Scan, goTo: (position: number) => void) => void} */
export function showErrors(scan, goTo) {
  const count = scan.error_count;
  const title = count === 1 ? "1 lexical error" : `${count || "No"} lexical errors`;
  const limit = count > MOST_REPORTS ? `, of which the first ${MOST_REPORTS} are listed` : "";
  byId("error-count").textContent = title + limit;
  const items = scan.errors(0, 2 ** 31, MOST_REPORTS).map(({ start, place, message, hint }) => {
    const button = make("button", { onclick: () => goTo(start) }, place);
    return make("li", {}, button, make("span", {}, message, make("small", {}, hint ?? "")));
  });
  byId("errors").replaceChildren(...items);
  byId("warning").textContent = scan.warnings + (scan.includes ? NO_INCLUDE : "");
}

/** @type {(scan: Scan, path: string, goTo: (position: number) => void) => void} */
export function showComparison(scan, path, goTo) {
  const verdict = byId("verdict");
  if (output.value === "") return verdict.replaceChildren();
  const difference = firstDifference(new TextDecoder().decode(scan.listing), path, output.value);
  if (!difference) return verdict.replaceChildren(make("b", {}, "✓ Every line is the same."));

  const { row, expected, actual } = difference;
  const piece = scan.piece_near_row(row);
  const onclick = () => goTo(piece?.start ?? 0);
  verdict.replaceChildren(
    make("b", {}, `✗ Line ${row + 1} differs.`),
    make("button", { onclick }, `Show ${piece ? scan.place_of(piece) : "1:1"} in the source`),
    make("dl", {}, ...describe("Expected", expected), ...describe("Yours", actual)),
  );
  if (expected[1]?.startsWith("<U+FFFD>")) {
    verdict.append(
      "Pasting changes a byte that is not UTF-8. Save the listing, and compare files.",
    );
  }
}

/** @type {(whose: string, parts: string[]) => HTMLElement[]} */
function describe(whose, [same, rest]) {
  const note = same === undefined ? "(no more output)" : "(an empty line)";
  const line = same || rest ? [same, make("mark", {}, rest)] : [make("i", {}, note)];
  return [make("dt", {}, whose), make("dd", {}, ...line)];
}
