// Keeps the user's work across a reload, in the tab's own storage and in its address.

/** @import { FormattedText } from "./bytes.js" */
/** @import { Draft } from "./options.js" */

/**
 * `drafts` ends with the one in the editor. Those before it are what Undo can bring back.
 * @typedef {{ drafts: Draft[], flags: string[], output: FormattedText | null }} Work
 */

/** A later release that stores another shape must use another key. */
const KEY = "reference-lexers-1";
/** Browsers limit how often the address may change. In milliseconds. */
const PERIOD = 1000;

/** @type {() => (Work & { visit: string }) | null} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

export const restored = stored();
const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
/**
 * Whether the address is one that this page wrote, and not a link that the user followed. If so,
 * it may be a second older than the stored work, and is not opened. The page marks its addresses
 * in `history.state`, but WebKit loses that if the address changes during a reload.
 */
export const isOwnAddress =
  restored !== null && (history.state === restored.visit || arrival?.type === "reload");
const visit = restored && isOwnAddress ? restored.visit : String(Math.random());

/**
 * Where there is not room for everything, the oldest drafts go first, and then the output.
 * Returns whether the source and the output were both stored.
 * @type {(work: Work) => boolean}
 */
function store(work) {
  for (const output of [work.output, null]) {
    for (let dropped = 0; dropped < work.drafts.length; dropped++) {
      try {
        const drafts = work.drafts.slice(dropped);
        sessionStorage.setItem(KEY, JSON.stringify({ ...work, drafts, output, visit }));
        return output === work.output;
      } catch {
        // The storage is full, or the browser allows none.
      }
    }
  }
  return false;
}

/**
 * `noteChange` is to be called after each change. `leaveAddress` is for after a link: the address
 * then says what is shown, or else holds something that could not be opened and must not be lost.
 * @type {(work: () => Work, link: () => string) => { noteChange(): void, leaveAddress(): void }}
 */
export function keep(work, link) {
  let [timer, isStored] = [0, true];
  const save = () => (isStored ||= store(work()));
  // Where the work cannot be stored, the browser asks before it leaves the page.
  addEventListener("beforeunload", (event) => save() || event.preventDefault());
  // Phones do not always send that event.
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);

  /** The address that is to be replaced. The user may have entered another since. */
  let outdated = "";
  function noteChange() {
    if (history.state !== visit) history.replaceState(visit, "");
    [isStored, outdated] = [false, location.href];
    timer ||= setTimeout(() => {
      timer = 0;
      save();
      if (location.href === outdated) history.replaceState(visit, "", link());
    }, PERIOD);
  }
  return { noteChange, leaveAddress: () => (outdated = "") };
}
