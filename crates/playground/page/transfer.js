// The ways in and out of the page: files, downloads and the clipboard.

import { byId, make, tell } from "./dom.js";

/** @type {(buttonId: string, pickerId: string, open: (file: File) => void) => void} */
export function opensOnClick(buttonId, pickerId, open) {
  const picker = /** @type {HTMLInputElement} */ (byId(pickerId));
  byId(buttonId).onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    // So that the same file can be opened again.
    picker.value = "";
    if (file) open(file);
  };
}

/**
 * Takes a file that is dropped anywhere, which the browser would open in place of the page, and
 * CodeMirror would read as UTF-8.
 * @type {(open: (file: File, target: Node) => void) => void}
 */
export function onFileDropped(open) {
  /** @param {DragEvent} event */
  const take = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type !== "drop") return;
    const { files } = event.dataTransfer;
    if (files.length === 1) open(files[0], /** @type {Node} */ (event.target));
    else tell("Drop one file at a time.");
  };
  addEventListener("dragover", take, { capture: true });
  addEventListener("drop", take, { capture: true });
}

/** @type {(file: File) => Promise<Uint8Array | null>} */
export async function read(file) {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    tell(`${file.name} cannot be read.`);
    return null;
  }
}

/** @type {(name: string, bytes: Uint8Array) => void} */
export function download(name, bytes) {
  // With a type of text, some browsers would add `.txt` to the name.
  const blob = new Blob([bytes.slice()], { type: "application/octet-stream" });
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {(buttonId: string, text: () => string) => void} */
export function copiesOnClick(buttonId, text) {
  const button = byId(buttonId);
  const label = button.textContent;
  button.addEventListener("click", async () => {
    button.textContent = (await copy(text())) ? "✓ Copied" : "Not allowed";
    setTimeout(() => (button.textContent = label), 1500);
  });
}

/** @type {(text: string) => Promise<boolean>} */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A site with no HTTPS has no Clipboard API. Safari's older way needs a selection.
    const focused = /** @type {HTMLElement | null} */ (document.activeElement);
    const box = make("textarea", { value: text, readOnly: true, className: "unseen" });
    document.body.append(box);
    /** @type {HTMLTextAreaElement} */ (box).select();
    const isCopied = document.execCommand("copy");
    box.remove();
    focused?.focus();
    return isCopied;
  }
}
