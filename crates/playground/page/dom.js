// Small helpers for the document. A user's text goes in only as text nodes, never as HTML.

/** The height of a line of code, in pixels. style.css has it too. */
export const ROW = 22;

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Only these rows are drawn, to keep typing quick.
 * @type {(box: HTMLElement, count: number) => number[]}
 */
export function rowsInView(box, count) {
  const first = Math.max(0, Math.floor(box.scrollTop / ROW));
  const length = Math.min(count - first, Math.ceil(box.clientHeight / ROW) + 1);
  return Array.from({ length }, (_, index) => first + index);
}

/** @type {(box: HTMLElement, row: number) => void} */
export function revealRow(box, row) {
  const top = row * ROW;
  if (top < box.scrollTop || top + ROW > box.scrollTop + box.clientHeight) {
    box.scrollTop = top - ROW * Math.floor(box.clientHeight / ROW / 2);
  }
}
