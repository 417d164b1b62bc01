// The page as a whole: its samples, its limits, the keyboard, and a phone's screen.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BROWSER, ONCE, PROGRAMS, ROOT, becomes, browser, choose, click } from "./user.js";
import { evaluate, focus, isSeen, listing, onPage, openFile, pasteOutput, press } from "./user.js";
import { run, scratchFile, shows, source, textOf, visit, write } from "./user.js";

const LARGEST = 256 * 1024;
const PHONE = { width: 320, height: 640 };

onPage(
  "each language has a sample, which each of its options changes",
  async () => {
    await shows("#command", "spike1 sample.lexi");
    for (const program of PROGRAMS) {
      await choose(program);
      const sample = join(ROOT, "crates/playground/samples", await textOf("#name"));
      const plain = run(program, [], sample).stdout;
      assert.equal(await listing(), plain);
      await shows("#error-count", /^[1-9] lexical error/);

      const inHelp = run(program, ["--help"], sample).stdout.match(/(?<=^ +)--[a-z-]+/gm);
      const offered = (await textOf("#flags label:has(:enabled)")).split("|").filter(Boolean);
      assert.deepEqual(
        [...offered, "--check", "--format", "--raw"].sort(),
        [...new Set(inHelp)].sort(),
      );
      for (const flag of offered) assert.notEqual(run(program, [flag], sample).stdout, plain, flag);
    }
  },
  ONCE,
);

onPage(
  "an empty listing says why",
  async () => {
    await choose("floyd_lex", ["--errors-only"]);
    await shows("#why-empty", "");
    await write("fine");
    await shows("#why-empty", /--errors-only prints only errors, and the source has none/);
    await choose("floyd_lex", []);
    await shows("#why-empty", "");
    await write("  ");
    await shows("#why-empty", /the source has no tokens/);
  },
  ONCE,
);

onPage("input, names, links and pasted output stay text", async () => {
  const markup = "<img src=x id=planted>";
  const fields = { program: "luca_lex", name: markup, input: btoa(`"${markup}" '${markup}`) };
  await visit(`#${new URLSearchParams({ ...fields, flag: "--no-escape" })}`);
  await pasteOutput(markup);
  for (const part of ["#name", "#command", "#source", "#listing", "#output", "#verdict"]) {
    await shows(part, new RegExp(markup));
  }
  assert(await evaluate(() => !document.getElementById("planted")));
});

onPage("it takes the stated size, and refuses a byte more", async () => {
  await shows("footer p", /256 KiB/);
  const bytes = "abcdefghijk + 12345678901234;\r\n ".repeat(LARGEST / 32);
  const largest = scratchFile("largest.lexi", bytes);
  await openFile(largest);
  assert((await listing()) === run("spike1", [], largest).stdout);
  // This is what keeps typing quick.
  assert((await evaluate(() => document.querySelectorAll(".cm-line").length)) < 500);

  const tooMuch = " ".repeat(LARGEST + 1);
  const ways = [
    () => focus("#source").then(() => press("x")),
    () => write(tooMuch),
    () => browser.upload("#file", scratchFile("huge.lexi", tooMuch)),
    () =>
      evaluate((input) => void (location.hash = `program=spike1&input=${input}`), btoa(tooMuch)),
  ];
  for (const way of ways) {
    await way();
    await shows("#message", /256 KiB.*takes any size: spike1 FILE/);
    await click("#close-message");
    await shows("#message", "");
    assert((await source()) === bytes);
  }
});

onPage(
  "it carries the notice of each library",
  async () => {
    const { dependencies } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url)));
    const inPage = Object.keys(dependencies).filter((name) => name !== "esbuild");
    const notices = await textOf("#licences");
    for (const name of [
      ...inPage,
      "style-mod",
      "memchr",
      "wasm-bindgen",
      "Rust standard library",
    ]) {
      assert(notices.includes(name), name);
    }
    const licence = new URL("../node_modules/@codemirror/view/LICENSE", import.meta.url);
    assert(notices.includes(readFileSync(licence, "utf8").trim()));
  },
  ONCE,
);

onPage("the keyboard reaches every control", async () => {
  await evaluate(() => document.querySelector("#programs input").focus());
  await press("ArrowRight", "ArrowRight", "ArrowRight", "Tab", " ");
  await shows("#command", "luca_lex --honors sample.luc");
  const reached = [];
  while (reached.at(-1) !== "next-token" && reached.length < 30) {
    await press("Tab");
    reached.push(await evaluate(() => document.activeElement.closest("[id]").id));
  }
  assert.equal(
    reached.join(" ").replace(" drawing", ""),
    "flags copy-link undo redo open save-source sample source find copy save listing errors " +
      "open-output clear-output output back step next-token",
  );
});

onPage(
  "it fits a phone",
  async () => {
    await pasteOutput("x".repeat(300));
    for (const program of PROGRAMS) {
      await choose(program);
      const overflow = ({ scrollWidth, clientWidth } = document.documentElement) =>
        scrollWidth - clientWidth;
      assert.equal(await evaluate(overflow), 0);
    }
    await shows("#verdict", /expect --tester/);
    await click("#verdict button");
    await becomes(() => isSeen("#source .chosen"), true);
  },
  PHONE,
);

onPage(
  "on a phone, a row shows its token, typing does not scroll, and no error is hidden",
  async () => {
    await write("$ one\n$ two\n$ three");
    await evaluate(() => scrollTo(0, 0));
    await press("Control+Home", "ArrowRight", "x");
    await shows("#listing .chosen-row", /\$id:x/);
    assert.equal(await evaluate(() => scrollY), 0);

    await evaluate(() => document.getElementById("listing").scrollIntoView());
    await click("#listing .cm-line", "one");
    await shows("#source .chosen", "one");
    const both = async () => [await isSeen("#source .chosen"), await isSeen(".chosen-row")];
    await becomes(both, [true, true]);

    await evaluate(() => document.getElementById("errors").scrollIntoView());
    for (const nth of [1, 2, 3]) assert(await isSeen(`#errors li:nth-child(${nth})`));
  },
  PHONE,
);

onPage(
  "it follows the system's dark theme",
  async () => {
    const isLight = (selector) =>
      evaluate((selector) => {
        const { color } = getComputedStyle(document.querySelector(selector));
        return Number(color.match(/\d+/)) > 128;
      }, selector);
    for (const value of ["dark", "light"]) {
      await browser.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      for (const part of ["body", "#listing .cm-line"]) {
        assert.equal(await isLight(part), value === "dark");
      }
    }
  },
  { skip: BROWSER !== "chromium" && "only Chromium lets a test change the theme" },
);
