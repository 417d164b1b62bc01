// Each feature of the page but the automaton, driven by keyboard and mouse.

import assert from "node:assert/strict";
import { join } from "node:path";
import { ADDRESS, ROOT, TITLES, choose, clipboard, onPage, openFile } from "./browser.js";
import { paste, pick, press, run, saved, scratchFile, shows } from "./browser.js";

const CHOSEN_ROWS = "#rows [aria-selected=true]";
const LARGEST = 256 * 1024;

onPage("it opens on spike1, and has a sample and the options of each language", async (page) => {
  await shows(page, "#command", "spike1 sample.lexi");
  for (const program of Object.keys(TITLES)) {
    await choose(page, program);
    const sample = join(ROOT, "crates/playground/samples", await page.textContent("#name"));
    assert.equal(await saved(page), run(program, [], sample).stdout);
    await shows(page, "#error-count", /^[1-9] lexical error/);

    const inHelp = run(program, ["--help"], sample).stdout.match(/(?<=^ +)--[a-z-]+/gm);
    const offered = await page.locator("#flags label:visible").allTextContents();
    assert.deepEqual(
      [...offered, "--check", "--format", "--raw"].sort(),
      [...new Set(inHelp)].sort(),
    );
  }
});

onPage("the listing follows typing and undo, and is copied whole", async (page) => {
  await page.locator("#source").press("Control+a");
  await page.keyboard.type("if x");
  await shows(page, "#rows div", "sample.lexi:1:1:if|sample.lexi:1:4:$id:x|sample.lexi:1:5:$EOF");
  await page.keyboard.press("Control+z");
  await shows(page, "#rows div", "sample.lexi:1:1:if|sample.lexi:1:4:$EOF");
  await paste(page, "#source", "a\n".repeat(500));
  await press(page, "Copy");
  assert.equal(await clipboard(page), await saved(page));
  assert.equal((await clipboard(page)).split("\n").length, 502);
});

onPage("no text is lost to another language or to the sample", async (page) => {
  await paste(page, "#source", "mine");
  await choose(page, "luca_lex");
  await shows(page, "#command, #paint", "mine|luca_lex sample.luc");
  await press(page, "Sample");
  await shows(page, "#paint", /PROGRAM/);
  await page.goBack();
  await shows(page, "#paint", "mine");
});

onPage("a file is taken by its bytes, and an edit keeps the rest of them", async (page) => {
  await choose(page, "datalog_scan");
  const text = "\uFEFF'a\r\né'\r\nb";
  const files = {
    "bom.dl": Buffer.from(text),
    "le.dl": Buffer.from(text, "utf16le"),
    "be.dl": Buffer.from(text, "utf16le").swap16(),
    "latin1.dl": Buffer.from(`${text.slice(1)}\0\r`, "latin1"),
  };
  for (const [name, bytes] of Object.entries(files)) {
    const path = scratchFile(name, bytes);
    await openFile(page, path);
    assert.equal(await saved(page), run("datalog_scan", [], path).stdout);
  }
  await page.locator("#source").press("ArrowRight");
  await page.keyboard.type("x\n");
  const edited = scratchFile("edited.dl", Buffer.from("'x\r\na\r\né'\r\nb\0\r", "latin1"));
  assert.equal(await saved(page), run("datalog_scan", [], edited).stdout);
});

onPage("a token chooses its row, and a row its token", async (page) => {
  await paste(page, "#source", `😀\twhile 12 // c\n${"a\n".repeat(200)}${" ".repeat(2000)}far`);
  await page.keyboard.press("Control+Home");
  await shows(page, "#paint .keyword, #paint .number, #paint .comment", "while|12|// c");
  const { x, y } = await page.locator("#paint .number").boundingBox();
  const firstNumber = await page.locator("#gutter").boundingBox();
  assert(Math.abs(firstNumber.y - y) < 6);
  await page.mouse.click(x + 8, y + 8);
  await shows(page, CHOSEN_ROWS, "sample.lexi:1:12:$num:12");
  await page.getByRole("option", { name: ":while" }).click();
  await shows(page, "#paint .chosen", "while");
  await page.keyboard.press("End");
  await shows(page, "#paint .chosen", " ");
  await page.keyboard.press("ArrowUp");
  await shows(page, "#paint .chosen", "far");
  const [far, view] = [page.locator("#paint .chosen"), page.locator("#source")];
  const [inner, outer] = [await far.boundingBox(), await view.boundingBox()];
  assert(inner.x > outer.x && inner.x + inner.width < outer.x + outer.width);
  assert(inner.y > outer.y && inner.y + inner.height < outer.y + outer.height);
});

onPage("rows that no token printed, or that one token shares, are chosen rightly", async (page) => {
  await choose(page, "luca_lex");
  await page.locator("#listing").press("Home");
  await shows(page, CHOSEN_ROWS, "<block>");
  await page.keyboard.press("ArrowDown");
  await shows(page, CHOSEN_ROWS, /kind="PROGRAM"/);
  await shows(page, "#paint .chosen", "PROGRAM");
  await choose(page, "datalog_scan");
  await shows(page, CHOSEN_ROWS, '(COMMENT,"#| Which stops can be|   reached by ferry? |#",1)');
  await choose(page, "oberon_lex", ["--tester"]);
  await paste(page, "#source", "INCLUDE ");
  await shows(page, CHOSEN_ROWS, /illegal include directive/);
});

onPage("an error is shown at its place", async (page) => {
  await choose(page, "floyd_lex");
  await paste(page, "#source", 'x\n  "a\\qb"');
  await shows(page, "#paint .culprit", "\\q");
  await shows(page, "#paint .remark", /\\q/);
  await page.keyboard.press("Control+Home");
  await press(page, "2:5");
  await shows(page, CHOSEN_ROWS, /^sample.floyd:2,3:/);
  await paste(page, "#source", "$".repeat(150));
  await shows(page, "#error-count", "150 lexical errors, of which the first 100 are listed");
});

onPage("a student's output is compared, but not its path or line ends", async (page) => {
  await paste(page, "#source", "if\n x");
  const lines = ["1:1:if", "2:2:$id:x", "2:3:$EOF"].map((line) => `C:\\my work\\t.txt:${line}\r\n`);
  await paste(page, "#output", lines.join(""));
  await shows(page, "#verdict", "✓ Every line is the same.");
  await paste(page, "#output", lines.join("").replace(":x", ":x\t\u00A0 "));
  await shows(page, "#verdict b, #verdict mark", "✗ Line 2 differs.||<TAB><U+00A0><SPACE>");
  await page.locator("#source").press("Control+Home");
  await press(page, "Show 2:2 in the source");
  await shows(page, "#paint .chosen", "x");
  await paste(page, "#output", lines[0]);
  await shows(page, "#verdict dd", "sample.lexi:2:2:$id:x|(no more output)");
});

onPage("a link holds the language, the options and the exact input", async (page) => {
  await choose(page, "oberon_lex", ["--tester"]);
  await openFile(page, scratchFile("a b&é#.Mod", Buffer.from('"\xFF\xFB\xEF" \r\n$', "latin1")));
  await press(page, "Copy link");
  const link = await clipboard(page);
  await page.waitForURL(link);
  const other = await page.context().newPage();
  await other.goto(link);
  await shows(other, "#command", "oberon_lex --tester a b&é#.Mod");
  assert.equal(await saved(other), await saved(page));

  const damaged = ["program=spike1&flag=--honors", "program=spike1&input=%", "program=__proto__"];
  for (const bad of [link.slice(0, -30), ...damaged.map((hash) => `${ADDRESS}#${hash}`)]) {
    await other.goto("about:blank");
    await other.goto(bad);
    await shows(other, "#refusal", /link is damaged/);
    await shows(other, "#command", "spike1 sample.lexi");
  }
});

onPage("input, names, links and pasted output stay text", async (page) => {
  const markup = "<img src=x id=planted>";
  const fields = { program: "luca_lex", name: markup, input: btoa(`"${markup}" '${markup}`) };
  await page.goto(`${ADDRESS}#${new URLSearchParams({ ...fields, flag: "--no-escape" })}`);
  await paste(page, "#output", markup);
  for (const part of ["#name", "#command", "#paint", "#rows", "#verdict"]) {
    await shows(page, part, new RegExp(markup));
  }
  assert.equal(await page.locator("#planted").count(), 0);
});

onPage("it takes the stated size, and refuses a byte more", async (page) => {
  await shows(page, "footer", /256 KiB/);
  const largest = scratchFile("largest.lexi", "a + 12;\n".repeat(LARGEST / 8));
  await openFile(page, largest);
  const listing = run("spike1", [], largest).stdout;
  assert((await saved(page)) === listing);
  await page.locator("#listing").press("End");
  await page.keyboard.press("ArrowUp");
  await shows(page, `#paint .chosen, ${CHOSEN_ROWS}`, `;|largest.lexi:${LARGEST / 8}:7:;`);
  // This is what keeps typing quick.
  assert((await page.locator("#paint div, #rows div").count()) < 100);

  const tooMuch = " ".repeat(LARGEST + 1);
  const ways = [
    () => page.locator("#source").press("x"),
    () => paste(page, "#source", tooMuch),
    () => pick(page, scratchFile("huge.lexi", tooMuch)),
    () => page.goto(`${ADDRESS}#program=spike1&input=${btoa(tooMuch)}`),
  ];
  for (const way of ways) {
    await page.locator("#refusal").evaluate((refusal) => refusal.replaceChildren());
    await way();
    await shows(page, "#refusal", /256 KiB.*takes any size: spike1 FILE/);
    assert.equal((await page.inputValue("#source")).length, LARGEST);
  }
  assert((await saved(page)) === listing);
});

onPage("the keyboard reaches every control", async (page) => {
  await page.keyboard.press("Tab");
  for (let count = 0; count < 3; count++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await shows(page, "#command", "luca_lex --honors sample.luc");
  const reached = [];
  while (reached.at(-1) !== "next-token" && reached.length < 30) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id));
  }
  const controls = "copy-link open sample source copy save listing output back step next-token";
  assert.equal(reached.filter(Boolean).join(" "), controls);
});

for (const colorScheme of ["light", "dark"]) {
  const body = async (page) => {
    for (const program of Object.keys(TITLES)) {
      await choose(page, program);
      await paste(page, "#output", "x".repeat(300));
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      await page.locator("#verdict button").click();
      assert((await page.locator("#source").boundingBox()).y > -1);
    }
    const ink = await page.evaluate(() => getComputedStyle(document.body).color);
    assert.equal(Number(ink.match(/\d+/)) > 128, colorScheme === "dark");
  };
  onPage(`it fits a phone, in ${colorScheme}`, body, {
    colorScheme,
    viewport: { width: 320, height: 640 },
  });
}
