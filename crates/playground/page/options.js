// The languages and their options, as the header of index.html lists them.

import { sample } from "lexers";
import { PLAIN } from "./bytes.js";
import { byId } from "./dom.js";
/** @import { FormattedText } from "./bytes.js" */

/** A source file, and the program that lists it. @typedef {FormattedText & { program: string, name: string }} Draft */

export const programButtons = [...byId("programs").querySelectorAll("input")];
export const flagBoxes = [...byId("flags").querySelectorAll("input")];

/** @type {(program: string) => string[]} */
export const flagsOfferedBy = (program) =>
  flagBoxes.filter((box) => box.name === program).map((box) => box.value);

/** @type {(program: string) => Draft} */
export function sampleOf(program) {
  const [name, text] = sample(program);
  return { program, name, text, ...PLAIN };
}

/** @type {(draft: Draft) => boolean} */
export function isSample(draft) {
  const { name, text } = sampleOf(draft.program);
  return draft.text === text && draft.name === name;
}
