// The file's exact bytes stay the truth, whatever is done in the editor.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BROWSER, ONCE, becomes, browser, choose, click, drop, focus, listing } from "./user.js";
import { onPage, openFile, press, run, scratchFile, setClipboard, shows, source } from "./user.js";
import { type } from "./user.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const FILES = {
  "control.luc": 'WRITE "a\x01b";\n',
  "form_feed_and_nul.luc": "a\f\0b\n",
  "latin1.luc": '"caf\xE9"\n',
  "crlf.luc": "a\r\nb\r\n",
  "cr.luc": "a\rb\r",
  "mixed.luc": "a\r\nb\nc\rd",
  "bom.luc": "\xEF\xBB\xBF'\xC3\xA9'\r\n",
  "le.luc": utf16("'é'\r\n\uD800x").toString("latin1"),
  "be.luc": `${utf16("'😀'\n").swap16().toString("latin1")}\n`,
};

onPage("undo, and cut and paste, bring every byte back", async () => {
  await choose("luca_lex");
  for (const [name, bytes] of Object.entries(FILES)) {
    const path = scratchFile(name, bytes);
    await openFile(path);
    await focus("#source");
    for (const [away, back] of [
      ["Delete", "Control+z"],
      ["Control+x", "Control+v"],
    ]) {
      await press("Control+a", away);
      await shows("#source .cm-line", /^\s*$/);
      await press(back);
      await becomes(source, bytes);
    }
    assert.equal(await listing(), run("luca_lex", [], path).stdout, name);
  }
});

onPage("a stand-in is one character, and its error comes back with it", async () => {
  await choose("luca_lex");
  await openFile(scratchFile("two.luc", 'WRITE "a\x01b"; \xE9'));
  await shows("#source .culprit .stand-in", "U+0001|0xE9");
  await focus("#source");
  await press("End", "Backspace", ...Array(4).fill("ArrowLeft"), "Backspace");
  await becomes(source, 'WRITE "ab"; ');
  await shows("#error-count", "No lexical errors");
  await press("Control+z");
  await shows("#error-count", "1 lexical error");
});

onPage("what is typed or pasted takes the file's encoding and line ends", async () => {
  await openFile(scratchFile("windows.lexi", utf16("a\r\n  b")));
  await shows("#format", "UTF-16LE, CRLF");
  await setClipboard("é\nf\r\n");
  await focus("#source");
  await press("End");
  await type(" \n");
  await press("Control+v", "Control+End", "Backspace", "Backspace");
  await becomes(source, utf16("a \r\né\r\nf\r\n\r\n ").toString("latin1"));
});

onPage(
  "lines are numbered as each language numbers them",
  async () => {
    await openFile(scratchFile("lone_cr.txt", "a\rb\nc"));
    await shows("#source .stand-in", "CR");
    await shows("#source .cm-gutterElement", "1|2");
    await choose("oberon_lex");
    await shows("#source .cm-gutterElement", "1|3");
  },
  ONCE,
);

onPage("a dropped file is opened by its bytes", async () => {
  for (const [index, target] of ["#source .cm-line", "h1"].entries()) {
    assert(await drop(target, `${index}.lexi`, `\xE9${index}\r\n`));
    await shows("#name", `${index}.lexi`);
    assert.equal(await source(), `\xE9${index}\r\n`);
  }
  assert(await drop("#output .cm-line", "mine.out", "printed"));
  await shows("#output .cm-line, #name", "1.lexi|printed");
});

onPage(
  "Open asks for a file, and each Save writes one",
  async () => {
    const path = scratchFile("picked.lexi", "\xE9\r\n");
    const downloadPath = join(dirname(path), "downloads");
    const session = await browser.page.browser().target().createCDPSession();
    await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
    const [chooser] = await Promise.all([browser.page.waitForFileChooser(), click("#open")]);
    await chooser.accept([path]);
    await shows("#name", "picked.lexi");
    for (const [button, name, bytes] of [
      ["#save-source", "picked.lexi", "\xE9\r\n"],
      ["#save", "picked.out", run("spike1", [], path).stdout],
    ]) {
      await click(button);
      const file = join(downloadPath, name);
      await becomes(() => existsSync(file) && readFileSync(file, "latin1"), bytes);
    }
  },
  { skip: BROWSER !== "chromium" && "only Chromium lets a test answer its dialogs" },
);
