// Opens the built page from the disk, in the browser that PLAYGROUND_BROWSER names,
// and acts on it as a user would.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, firefox } from "./browsers/puppeteer.js";
import { webkit } from "./browsers/webkit.js";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PAGE = join(ROOT, "target/playground/index.html");
export const PROGRAMS = ["spike1", "floyd_lex", "datalog_scan", "luca_lex", "oberon_lex"];
export const BROWSER = process.env.PLAYGROUND_BROWSER ?? "chromium";
/** Only a test that fails waits so long. In milliseconds. */
const PATIENCE = Number(process.env.PLAYGROUND_PATIENCE ?? 60_000);

const launch = { chromium, firefox, webkit }[BROWSER];
assert(launch, "PLAYGROUND_BROWSER is chromium, firefox or webkit");
export const browser = await launch();
export const { evaluate } = browser;
const scratch = mkdtempSync(join(tmpdir(), "playground-"));
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** Tries `check` until it throws nothing. */
export async function eventually(check) {
  for (const end = Date.now() + PATIENCE; ; await pause(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Waits until `read` gives a value, or a text that matches a pattern. */
export const becomes = (read, expected) =>
  eventually(async () =>
    (expected instanceof RegExp ? assert.match : assert.deepEqual)(await read(), expected),
  );

export const textOf = (selector) =>
  evaluate(
    (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent).join("|"),
    selector,
  );
export const shows = (selector, expected) => becomes(() => textOf(selector), expected);

let visits = 0;

/** Loads the page anew. Unless it `keepsWork`, it is as in a new tab. */
export async function visit(hash = "", { keepsWork = false, page = pathToFileURL(PAGE) } = {}) {
  if (visits > 0 && !keepsWork) {
    await evaluate(() => {
      sessionStorage.clear();
      Storage.prototype.setItem = () => {};
    });
  }
  await browser.goto(`${page}?${visits++}${hash}`);
  await shows("#command", /./);
}

export async function reload() {
  await browser.reload();
  await shows("#command", /./);
}

/** For a test of something that does not depend on the browser, which need not run three times. */
export const ONCE = { skip: BROWSER !== "chromium" && "it is the same in every browser" };

let size = "";

/** A test on a fresh page. It also fails if the page throws, complains or loads anything. */
export function onPage(name, body, { width = 1100, height = 760, scale = 1, skip } = {}) {
  test(name, { skip }, async () => {
    if (size !== String([width, height, scale])) await browser.resize(width, height, scale);
    size = String([width, height, scale]);
    await visit();
    await body();
    assert.deepEqual(await browser.takeTrouble(), []);
    assert.equal(await evaluate(() => performance.getEntriesByType("resource").length), 0);
  });
}

/** Presses keys one after another, such as "Control+a" and "Delete". */
export async function press(...chords) {
  for (const chord of chords) await browser.chord(chord.split(/\+(?=.)/));
}
export const type = (text) => press(...[...text].map((key) => (key === "\n" ? "Enter" : key)));

/** Where the first element that has `text` is on the screen, once the page has drawn it. */
export const boxOf = (selector, text = "") =>
  eventually(() =>
    evaluate(
      async (selector, text) => {
        await new Promise(requestAnimationFrame);
        const all = [...document.querySelectorAll(selector)];
        const found = all.find((element) => element.textContent.includes(text));
        if (!found) throw new Error(`there is no ${selector} with "${text}"`);
        return found.getBoundingClientRect().toJSON();
      },
      selector,
      text,
    ),
  );

export async function clickAt(x, y) {
  await browser.moveMouse(Math.round(x), Math.round(y));
  await browser.setMouseDown(true);
  await browser.setMouseDown(false);
}

/** Scrolls the page to an element if need be, and clicks near its start. */
export async function click(selector, text = "") {
  const [x, y] = await eventually(() =>
    evaluate(
      async (selector, text) => {
        await new Promise(requestAnimationFrame);
        const found = [...document.querySelectorAll(selector)].find((element) =>
          element.textContent.includes(text),
        );
        for (const block of ["nearest", "center"]) {
          found.scrollIntoView({ block });
          const { left, top, width, height } = found.getBoundingClientRect();
          const point = [left + Math.min(width / 2, 60), top + Math.min(height / 2, 11)];
          if (found.contains(document.elementFromPoint(...point))) return point;
        }
        throw new Error(`${selector} is covered`);
      },
      selector,
      text,
    ),
  );
  await clickAt(x, y);
}

/** Whether the middle of an element is on the screen, with nothing over it. */
export const isSeen = (selector) =>
  evaluate((selector) => {
    const element = document.querySelector(selector);
    if (!element) return false;
    const { left, top, width, height } = element.getBoundingClientRect();
    const point = [left + Math.min(width / 2, 60), top + height / 2];
    return element.contains(document.elementFromPoint(...point));
  }, selector);

export const focus = (pane) =>
  evaluate((pane) => document.querySelector(`${pane} .cm-content`).focus(), pane);

export async function choose(program, flags) {
  await click(`#programs [value=${program}]`);
  const toFlip = (flags) =>
    [...document.querySelectorAll("#flags input:enabled")]
      .filter((box) => box.checked !== flags.includes(box.value))
      .map((box) => box.value);
  await shows("#command", new RegExp(`^${program} `));
  for (const flag of flags ? await evaluate(toFlip, flags) : []) await click(`[value="${flag}"]`);
}

/** Runs `action` while a text box of the test's own has the focus, as in another program. */
async function elsewhere(text, action) {
  await evaluate((value) => {
    window.focused = document.activeElement;
    const box = Object.assign(document.createElement("textarea"), { id: "elsewhere", value: "-" });
    box.style = "position: fixed; top: 0";
    document.body.append(box);
    box.select();
    box.focus();
    box.oncopy = box.onpaste = (event) => {
      event.preventDefault();
      if (event.type === "copy") event.clipboardData.setData("text/plain", value);
      box.result = event.clipboardData.getData("text/plain");
    };
  }, text);
  await press(action);
  await becomes(() => evaluate(() => "result" in document.getElementById("elsewhere")), true);
  return evaluate(() => {
    const box = document.getElementById("elsewhere");
    box.remove();
    window.focused.focus({ preventScroll: true });
    return box.result;
  });
}

export const setClipboard = (text) => elsewhere(text, "Control+c");
export const clipboard = () => elsewhere("", "Control+v");

/** Presses a button that copies, and returns what it copied. */
export async function copied(button) {
  await setClipboard("nothing yet");
  await click(button);
  return eventually(async () => {
    const text = await clipboard();
    assert.notEqual(text, "nothing yet");
    return text;
  });
}

/** Pastes over the whole source. */
export async function write(text) {
  await setClipboard(text);
  await focus("#source");
  await press("Control+a", "Control+v");
}

export async function pasteOutput(text) {
  await setClipboard(text);
  await focus("#output");
  await press("Control+v");
}

/** A string stands for bytes, one for each character. */
export function scratchFile(name, bytes) {
  writeFileSync(join(scratch, name), bytes, "latin1");
  return join(scratch, name);
}

export async function openFile(path) {
  await browser.upload("#file", path);
  await shows("#name", basename(path));
}

/** Drops a file. Returns whether the page has kept the browser from opening it itself. */
export const drop = (selector, name, bytes) =>
  evaluate(
    (selector, name, bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      return ["dragover", "drop"].every((type) => {
        const event = new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true });
        return !document.querySelector(selector).dispatchEvent(event);
      });
    },
    selector,
    name,
    [...Buffer.from(bytes, "latin1")],
  );

/** What a Save button gives, with one character for each byte. The download itself is held back. */
export async function saved(button) {
  const base64 = await evaluate(async (button) => {
    const { createObjectURL } = URL;
    let blob;
    URL.createObjectURL = (given) => ((blob = given), "");
    HTMLAnchorElement.prototype.click = () => {};
    document.querySelector(button).click();
    URL.createObjectURL = createObjectURL;
    delete HTMLAnchorElement.prototype.click;
    const reader = new FileReader();
    await new Promise((onload) => Object.assign(reader, { onload }).readAsDataURL(blob));
    return reader.result.split(",")[1] ?? "";
  }, button);
  return Buffer.from(base64, "base64").toString("latin1");
}
export const source = () => saved("#save-source");
export const listing = () => saved("#save");

/** What the real program prints, run in the file's folder. */
export function run(program, flags, path) {
  const options = { cwd: dirname(path), maxBuffer: Infinity };
  const result = spawnSync(join(ROOT, program), [...flags, "--", basename(path)], options);
  assert.ifError(result.error);
  return { stdout: result.stdout.toString("latin1"), stderr: result.stderr.toString() };
}
