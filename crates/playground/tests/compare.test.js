// The comparison of a pasted output with the listing. It needs no browser.

import assert from "node:assert/strict";
import { test } from "node:test";
import { firstDifference } from "../page/compare.js";

const LISTING = "a.lexi:1:1:if\na.lexi:2:1:$EOF\n";
const ERROR = 'Error, "a.lexi", line 1: bad\n';

function difference(listing, output) {
  const found = firstDifference(listing, "a.lexi", output);
  return found && [found.row, found.expected.join("|") || "none", found.actual.join("|") || "none"];
}

test("paths and line ends do not count", () => {
  assert.equal(difference(LISTING, "C:\\my work\\b.txt:1:1:if\n:2:1:$EOF"), null);
  assert.equal(difference(LISTING, "\uFEFFx:1:1:if\nx:2:1:$EOF\n\n"), null);
  assert.equal(difference(ERROR, "Error, (stdin), line 1: bad"), null);
  assert.equal(difference("bad '\r'\na\r\nb\n", "bad '\n'\na\nb"), null);
  assert.equal(difference("", "\n"), null);
});

test("all else counts", () => {
  const cases = [
    ["x:1:1:if ", 0, "a.lexi:1:1:if|", "x:1:1:if|<SPACE>"],
    ["x:1:1:\tif\u00A0", 0, "a.lexi:1:1:|if", "x:1:1:|<TAB>if<U+00A0>"],
    ["x:1:1:i😀", 0, "a.lexi:1:1:i|f", "x:1:1:i|<U+1F600>"],
    ["x:7:1:1:if", 0, "a.lexi:|1:1:if", "x:|7:1:1:if"],
    ["x:1:1:if\n\nx:2:1:$EOF", 1, "a.lexi|:2:1:$EOF", "|"],
    ["x:1:1:if", 1, "|a.lexi:2:1:$EOF", "none"],
    ["x:1:1:if\nx:2:1:$EOF\nall done", 2, "none", "|all done"],
  ];
  for (const [output, ...expected] of cases)
    assert.deepEqual(difference(LISTING, output), expected);
  assert.notEqual(difference(ERROR, "Error, (stdin), line 2: bad"), null);
});

test("a long line is cut around the difference", () => {
  const side = "x".repeat(60);
  const [, expected] = difference(`${"x".repeat(1000)}\n`, `${"x".repeat(500)}y`);
  assert.equal(expected, `…${side}|${side}…`);
});
