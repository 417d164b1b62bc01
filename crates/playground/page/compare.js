// Finds the first line in which a student's pasted output differs from the listing.

/** How many characters are shown on each side of the difference. */
const CONTEXT = 60;

/**
 * A line in two parts: what agrees with the other line, and the rest. A missing line has none.
 * @typedef {string[]} Parts
 * @typedef {{ row: number, expected: Parts, actual: Parts }} Difference
 */

/** @type {(listing: string, path: string, output: string) => Difference | null} */
export function firstDifference(listing, path, output) {
  const pasted = output.replace(/^\uFEFF/, "").split("\n");
  while (pasted.at(-1) === "") pasted.pop();
  const rows = listing.split(/\r?\n/).slice(0, -1);
  let count = 0;
  for (const [row, text] of rows.entries()) {
    // A browser pastes both CRLF and a lone CR as LF.
    for (const expected of text.split("\r")) {
      const actual = pasted[count++];
      if (actual === undefined) return { row, expected: split(expected, 0), actual: [] };
      let [ours, theirs] = afterPaths(expected, actual, path);
      if (expected.slice(ours) === actual.slice(theirs)) continue;
      while (expected.codePointAt(ours) === actual.codePointAt(theirs)) {
        [ours, theirs] = [ours + 1, theirs + 1];
      }
      return { row, expected: split(expected, ours), actual: split(actual, theirs) };
    }
  }
  const extra = pasted[count];
  return extra === undefined ? null : { row: rows.length, expected: [], actual: split(extra, 0) };
}

/**
 * Where each line goes on after its path, or 0 if ours has no path.
 * @type {(expected: string, actual: string, path: string) => number[]}
 */
function afterPaths(expected, actual, path) {
  if (expected.startsWith(`${path}:`)) {
    // A path ends at a colon before a digit, so `C:\work\a.lexi:1:1:if` keeps its drive.
    const theirs = actual.startsWith(`${path}:`) ? path.length : actual.search(/:\d/);
    return [path.length, Math.max(0, theirs)];
  }
  // Oberon's errors, such as `Error, "a.Mod", line 3: ...`.
  const ends = [expected, actual].map((line) => line.match(/^Error, .*?(?=, line )/)?.[0].length);
  return ends[0] && ends[1] ? [ends[0], ends[1]] : [0, 0];
}

/** @type {(line: string, at: number) => Parts} */
function split(line, at) {
  const before = at > CONTEXT ? "…" : "";
  const after = line.length > at + CONTEXT ? "…" : "";
  // A space is spelled out where it could be missed: at either end of the part that differs.
  const rest = spelled(line.slice(at, at + CONTEXT)).replace(/(?<=^ *) | (?= *$)/g, "<SPACE>");
  return [before + spelled(line.slice(Math.max(0, at - CONTEXT), at)), rest + after];
}

/** @type {(text: string) => string} */
function spelled(text) {
  return text.replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    return character === "\t" ? "<TAB>" : `<U+${code}>`;
  });
}
