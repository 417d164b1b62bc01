// Bytes, and the text that stands for them in an editor. `src/file.rs` says how nothing is lost.

import { TextFile } from "lexers";

/**
 * @typedef {{ encoding: TextFile["encoding"], lineEnd: TextFile["line_end"] }} Format
 * @typedef {Format & { text: string }} FormattedText
 */

/** @type {Format} */
export const PLAIN = { encoding: "UTF-8", lineEnd: "LF" };
/** A function takes only so many arguments at once. */
const CHUNK = 8192;

/** @type {(codes: Uint8Array | Uint16Array) => string} */
function fromCodes(codes) {
  let text = "";
  for (let at = 0; at < codes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, at + CHUNK));
  }
  return text;
}

/** @type {(bytes: Uint8Array) => string} */
export const toBase64 = (bytes) => btoa(fromCodes(bytes));

/** @type {(base64: string) => Uint8Array} */
export function fromBase64(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

/** @type {(bytes: Uint8Array) => FormattedText} */
export function decode(bytes) {
  const file = TextFile.decode(bytes);
  const decoded = { text: fromCodes(file.units), encoding: file.encoding, lineEnd: file.line_end };
  file.free();
  return decoded;
}

/** @type {<T>(formatted: FormattedText, use: (file: TextFile) => T) => T} */
export function withFile({ text, encoding, lineEnd }, use) {
  const units = new Uint16Array(text.length);
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  const file = new TextFile(units, encoding, lineEnd);
  const result = use(file);
  file.free();
  return result;
}

/** @type {(formatted: FormattedText) => Uint8Array} */
export const encode = (formatted) => withFile(formatted, (file) => file.encode());

/** Such as "UTF-16LE, CRLF". The usual needs no mention. @type {(format: Format) => string} */
export const describe = ({ encoding, lineEnd }) =>
  [encoding, lineEnd]
    .filter((part) => part !== PLAIN.encoding && part !== PLAIN.lineEnd)
    .join(", ");
