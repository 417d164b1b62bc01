// Opens the built page from the disk, in Chromium, and acts on it as a user would.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const ADDRESS = pathToFileURL(join(ROOT, "target/playground/index.html")).href;
export const TITLES = {
  spike1: "spike1",
  floyd_lex: "Floyd",
  datalog_scan: "Datalog",
  luca_lex: "Luca",
  oberon_lex: "Oberon",
};

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert(executablePath, "put chromium on the PATH, or name it in CHROMIUM");
const browser = await chromium.launch({ executablePath });
const scratch = mkdtempSync(join(tmpdir(), "playground-"));
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** A test on a fresh page. It also fails if the page throws, complains or asks for anything. */
export function onPage(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      offline: true,
      ...options,
    });
    const trouble = [];
    context.on("weberror", (error) => trouble.push(error.error().stack));
    context.on("console", (message) => trouble.push(message.text()));
    context.on("request", (request) => {
      if (!request.url().startsWith(ADDRESS)) trouble.push(request.url());
    });
    try {
      const page = await context.newPage();
      await page.goto(ADDRESS);
      await page.locator("#refusal").waitFor({ state: "hidden" });
      await body(page);
    } finally {
      await context.close();
      assert.deepEqual(trouble, []);
    }
  });
}

/** Waits until an element's text is a string, or matches a pattern. */
export async function shows(page, selector, expected) {
  const read = async () => (await page.locator(selector).allTextContents()).join("|");
  const fits = (text) => (expected instanceof RegExp ? expected.test(text) : text === expected);
  for (let tries = 0; tries < 200 && !fits(await read()); tries++) await page.waitForTimeout(50);
  (expected instanceof RegExp ? assert.match : assert.equal)(await read(), expected);
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function choose(page, program, flags = []) {
  await page.getByRole("radio", { name: TITLES[program] }).check();
  for (const box of await page.getByRole("checkbox").all()) {
    await box.setChecked(flags.includes(await box.getAttribute("value")));
  }
}

export async function paste(page, selector, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.locator(selector).press("Control+a");
  await page.keyboard.press("Control+v");
}

export function scratchFile(name, bytes) {
  writeFileSync(join(scratch, name), bytes);
  return join(scratch, name);
}

export async function pick(page, path) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    press(page, "Open a file"),
  ]);
  await chooser.setFiles(path);
}

export async function openFile(page, path) {
  await pick(page, path);
  await shows(page, "#name", basename(path));
}

/** The file that Save gives, with one character for each byte. */
export async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  return readFileSync(await download.path(), "latin1");
}

/** What the real program prints, run in the file's folder. */
export function run(program, flags, path) {
  const options = { cwd: dirname(path), maxBuffer: Infinity };
  const result = spawnSync(join(ROOT, program), [...flags, "--", basename(path)], options);
  assert.ifError(result.error);
  return { stdout: result.stdout.toString("latin1"), stderr: result.stderr.toString() };
}
