// Nothing that a student typed is lost.

import assert from "node:assert/strict";
import { ONCE, becomes, choose, click, evaluate, focus, onPage, openFile } from "./user.js";
import { pasteOutput, press, reload, scratchFile, shows, source, type, visit } from "./user.js";
import { write } from "./user.js";

onPage("Undo takes back Open and Sample, with the name and the line ends", async () => {
  await write("mine");
  await openFile(scratchFile("theirs.txt", "a\r\n"));
  await shows("#message", "Undo brings your own text back.");
  await click("#sample");
  await becomes(source, /^\/\/ How many steps/);
  await press("Control+z");
  await becomes(source, "a\r\n");
  await shows("#name", "theirs.txt");
  await click("#undo");
  await becomes(source, "mine");
  await shows("#name, #format", "sample.lexi|");
  await click("#redo");
  await becomes(source, "a\r\n");
});

onPage(
  "a user's text and each language's options outlast Sample and other languages",
  async () => {
    await choose("luca_lex", ["--honors"]);
    await write("mine");
    await choose("oberon_lex", ["--tester"]);
    await shows("#command", "oberon_lex --tester sample.Mod");
    assert.equal(await source(), "mine");
    await click("#sample");
    await becomes(source, /^MODULE/);
    await shows("#command", "oberon_lex --tester sample.Mod");
    await choose("luca_lex");
    await becomes(source, /^PROGRAM/);
    await shows("#command", "luca_lex --honors sample.luc");
    await press("Control+z", "Control+z");
    await becomes(source, "mine");
  },
  ONCE,
);

onPage("a reload straight after a key keeps the source, the options and the output", async () => {
  await visit("#program=floyd_lex&flag=--errors-only");
  await write("first");
  await openFile(scratchFile("second.floyd", "\xE9\r\n"));
  await pasteOutput("printed");
  await focus("#source");
  for (const typed of ["a", "ba"]) {
    await type(typed[0]);
    await reload();
    assert.equal(await source(), `${typed}\xE9\r\n`);
    await shows("#command, #output .cm-line", "floyd_lex --errors-only second.floyd|printed");
    await focus("#source");
  }
  await press("Control+z");
  await becomes(source, "first");
});

onPage("after a reload, the stored text outranks an older address", async () => {
  await write("newer");
  await becomes(source, "newer");
  await evaluate(() => history.replaceState(null, "", `#program=spike1&input=${btoa("older")}`));
  await reload();
  assert.equal(await source(), "newer");
});

onPage("a link that is followed in the same tab can be undone", async () => {
  await write("mine");
  await visit(`#program=datalog_scan&input=${btoa("linked")}`, { keepsWork: true });
  assert.equal(await source(), "linked");
  await evaluate(() => (location.hash = "program=luca_lex"));
  await becomes(source, /^PROGRAM/);
  await click("#undo");
  await click("#undo");
  await becomes(source, "mine");
  await shows("#command", "spike1 sample.lexi");
});

const asksBeforeLeaving = () =>
  evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

onPage("an output that is too large to store is not lost in silence", async () => {
  await write("mine");
  assert.equal(await asksBeforeLeaving(), false);
  await evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (value.length > 1000) throw new DOMException("full", "QuotaExceededError");
      setItem.call(this, key, value);
    };
  });
  await pasteOutput("x".repeat(1000));
  await becomes(asksBeforeLeaving, true);
  assert.match(await evaluate(() => Object.values(sessionStorage).join()), /mine/);
});
