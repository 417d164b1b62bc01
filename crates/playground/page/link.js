// What the user has chosen, and how a link holds it: after `#`, which no server is sent.

import { byId } from "dom";
import { sample } from "lexers";

/** @typedef {{ program: string, flags: string[], name: string, input: Uint8Array }} Example */

/** No file system takes a longer name, and most listings repeat it in every line. */
const LONGEST_NAME = 255;

export const programs = [...byId("programs").querySelectorAll("input")];
export const flagBoxes = [...byId("flags").querySelectorAll("input")];

/** @type {(base64: string) => Uint8Array} */
export const fromBase64 = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** @type {(program: string) => Example} */
export function sampleOf(program) {
  const [name, text] = sample(program);
  return { program, flags: [], name, input: new TextEncoder().encode(text) };
}

/** @type {(example: Example) => string} */
export function writeLink({ program, flags, name, input }) {
  const base64 = btoa(Array.from(input, (byte) => String.fromCharCode(byte)).join(""));
  const fields = new URLSearchParams({ input: base64, name });
  flags.forEach((flag) => fields.append("flag", flag));
  // The program comes last, so that a link that was cut short is seen to be damaged.
  fields.append("program", program);
  return new URL(`#${fields}`, location.href).href;
}

/**
 * What a link leaves out is taken from the sample. A damaged link gives `null`.
 * @type {(hash: string) => Example | null}
 */
export function readLink(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  const program = programs.find((button) => button.value === fields.get("program"))?.value;
  if (!program) return null;
  const usual = sampleOf(program);
  const [flags, name] = [fields.getAll("flag"), fields.get("name") ?? usual.name];
  const offered = flagBoxes.filter((box) => box.name === program).map((box) => box.value);
  if (flags.some((flag) => !offered.includes(flag)) || name.length > LONGEST_NAME) return null;
  const base64 = fields.get("input");
  try {
    return { program, flags, name, input: base64 === null ? usual.input : fromBase64(base64) };
  } catch {
    return null;
  }
}
