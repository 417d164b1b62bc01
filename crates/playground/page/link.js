// How a link holds a draft and its options: after `#`, which no server is sent.
//
// Links of the first release have no `sum`. They must still open: see tests/fixtures.

import { decode, encode, fromBase64, toBase64 } from "./bytes.js";
import { flagsOfferedBy, programButtons, sampleOf } from "./options.js";
/** @import { Draft } from "./options.js" */

/** No file system takes a longer name, and most listings repeat it in every line. */
const LONGEST_NAME = 255;
const KEYS = ["sum", "input", "name", "flag", "program"];

/** The 32-bit FNV-1a hash of a link's values. @type {(fields: URLSearchParams) => string} */
function checksum(fields) {
  const text = KEYS.slice(1)
    .map((key) => fields.getAll(key).join())
    .join("/");
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return (hash >>> 0).toString(16);
}

/** @type {(draft: Draft, flags: string[]) => string} */
export function writeLink(draft, flags) {
  const fields = new URLSearchParams({ input: toBase64(encode(draft)), name: draft.name });
  flags.forEach((flag) => fields.append("flag", flag));
  fields.append("program", draft.program);
  // The sum is first and the program is last, so whichever part of a link is lost, it shows.
  return new URL(`#sum=${checksum(fields)}&${fields}`, location.href).href;
}

/**
 * What a link leaves out is taken from the sample. A damaged link gives `null`.
 * @type {(hash: string) => { draft: Draft, flags: string[] } | null}
 */
export function readLink(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  const program = programButtons.find((button) => button.value === fields.get("program"))?.value;
  if (!program || [...fields.keys()].some((key) => !KEYS.includes(key))) return null;
  if (fields.has("sum") && fields.get("sum") !== checksum(fields)) return null;

  const usual = sampleOf(program);
  const [flags, name] = [fields.getAll("flag"), fields.get("name") ?? usual.name];
  const offered = flagsOfferedBy(program);
  if (flags.some((flag) => !offered.includes(flag)) || name.length > LONGEST_NAME) return null;
  const base64 = fields.get("input");
  try {
    return {
      draft: { ...(base64 === null ? usual : decode(fromBase64(base64))), program, name },
      flags,
    };
  } catch {
    return null;
  }
}
