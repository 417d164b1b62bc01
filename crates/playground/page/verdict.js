// Shows what the grader's comparison says of the student's output.

import { compare } from "lexers";
import { encode, withFile } from "./bytes.js";
import { byId, make } from "./dom.js";
import { getOutput, markOutputRow } from "./output.js";
/** @import { Comparison, Difference, Excerpt, Scan } from "lexers" */
/** @import { Draft } from "./options.js" */

/** @type {(draft: Draft, flags: string[], scan: Scan, showToken: (row: number) => void) => void} */
export function showVerdict(draft, flags, scan, showToken) {
  const [output, verdict] = [getOutput(), byId("verdict")];
  markOutputRow(null);
  // An empty pane is no output yet, unless an empty output is the right one.
  const isBlank = output.text === "" && !output.isFile;
  if (isBlank && scan.listing.length > 0) return verdict.replaceChildren();

  const comparison = withFile(draft, (file) =>
    compare(draft.program, flags, draft.name, file, encode(output)),
  );
  const { difference } = comparison;
  const notes = notesOn(comparison, draft.name, output).map((note) => make("small", {}, note));
  if (!difference) {
    const same = output.text ? "Every line is the same." : "An empty output is right here.";
    return verdict.replaceChildren(make("b", {}, `✓ ${same}`), ...notes);
  }

  const { expected, actual, rule, rule_id } = difference;
  const place = scan.piece_near_row(expected.row)?.place() ?? "1:1";
  // From one input the grader can only guess which rule a wrong token breaks.
  const lead = difference.is_tolerated ? "The rule:" : "The likely rule:";
  const onclick = () => showToken(expected.row);
  verdict.replaceChildren(
    make(
      "p",
      {},
      make("b", {}, headline(difference)),
      make("button", { onclick }, `Show ${place} in the source`),
    ),
    make("dl", {}, ...describe("Expected", expected), ...describe("Yours", actual)),
    rule ? make("p", { id: "rule" }, `${lead} ${rule} `, make("code", {}, rule_id ?? "")) : "",
    ...notes,
  );
  markOutputRow(actual.row);
}

/** @type {(difference: Difference) => string} */
const headline = ({ is_tolerated, actual }) =>
  is_tolerated
    ? `✓ It passes. Line ${actual.row + 1} differs, but that is tolerated.`
    : `✗ Line ${actual.row + 1} differs.`;

/** @type {(whose: string, excerpt: Excerpt) => HTMLElement[]} */
const describe = (whose, { same, rest }) => [
  make("dt", {}, whose),
  make("dd", {}, same, make("mark", {}, rest)),
];

/** @type {(comparison: Comparison, name: string, output: ReturnType<getOutput>) => string[]} */
function notesOn({ own_path, missing_flags, difference }, name, output) {
  const notes = own_path ? [`Your ${own_path} stands for ${name}.`] : [];
  if (missing_flags.length > 0) {
    notes.push(
      `The course's tests expect ${missing_flags.join(" ")}. Without it, every byte counts.`,
    );
  }
  if (!difference || difference.is_tolerated) return notes;
  const { expected, actual } = difference;
  if (output.encoding !== "UTF-8") {
    notes.push(
      `This file is ${output.encoding}. If the shell saved it so, paste its text instead.`,
    );
  } else if (output.lineEnd === "CRLF") {
    notes.push(
      "Its lines end in CRLF, which lexgrade accepts on Windows only. To compare the rest, paste " +
        "the text instead.",
    );
  } else if (output.isFile) {
    return notes;
  } else if (actual.rest === " (no newline)") {
    notes.push("If it was only lost in copying, press Enter at the end of the output.");
  } else if (/^<(CR|0x00|0x[89A-F])/.test(expected.rest)) {
    notes.push("Copying may have changed this byte. Write the output to a file, and open that.");
  }
  return notes;
}
