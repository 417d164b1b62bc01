// Small helpers for the document. A user's text goes in only as text nodes, never as HTML.

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Shows a message that stays in sight until it is closed, or the source changes.
 * "" closes it. @param {string} message */
export function tell(message) {
  byId("toast").hidden = message === "";
  byId("message").textContent = message;
}
