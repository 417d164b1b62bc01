// The source and the listing: choosing in one, seeing it in the other, and the list of errors.

import assert from "node:assert/strict";
import { BROWSER, ONCE, becomes, boxOf, browser, choose, click, clickAt } from "./user.js";
import { clipboard, copied, evaluate, focus, isSeen, listing, onPage, press } from "./user.js";
import { shows, source, type, write } from "./user.js";

const [TOKEN, ROWS] = ["#source .chosen", "#listing .chosen-row"];
const LONG = "a\n".repeat(400);

/** The editor scrolls a frame after a click, which may undo this. So it is done until it holds. */
const scrollListingPast = (selector, top) =>
  becomes(async () => {
    await evaluate(async (top) => {
      document.querySelector("#listing .cm-scroller").scrollTop = top;
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    }, top);
    return isSeen(selector);
  }, false);

onPage("the listing follows typing and undo", async () => {
  await focus("#source");
  await press("Control+a");
  await type("if x");
  const rows = "sample.lexi:1:1:if|sample.lexi:1:4:$id:x|sample.lexi:1:5:$EOF|";
  await shows("#listing .cm-line", rows);
  await press("Home");
  await type("\n");
  await shows("#listing .cm-line", rows.replaceAll("i:1", "i:2"));
  await press("Control+z");
  await shows("#listing .cm-line", rows);
  await focus("#listing");
  await press("x", "Enter", "Backspace", "Delete");
  await shows("#listing .cm-line", rows);
});

onPage("a click on either half of a character chooses its token", async () => {
  const { left, width, top } = await boxOf("#source .symbol", "(");
  for (const part of [0.8, 0.2]) {
    await click("#source .comment");
    await shows(TOKEN, /^\/\/ How/);
    await clickAt(left + width * part, top + 8);
    await shows(`${TOKEN}, ${ROWS}`, "(|sample.lexi:2:15:(");
  }
});

onPage("a second click on the chosen token brings its row back into view", async () => {
  await write(`first\n${LONG}`);
  await press("Control+Home");
  await click("#source .name", "first");
  await becomes(() => isSeen(ROWS), true);
  await scrollListingPast(ROWS, 5000);
  // A double click would select the word, so the mouse goes elsewhere on it.
  const { right, top } = await boxOf(TOKEN);
  await clickAt(right - 2, top + 8);
  await becomes(() => isSeen(ROWS), true);
});

onPage("a row chooses its token, however far away", async () => {
  await write(`😀\twhile 12 // c\n${LONG}${" ".repeat(2000)}far`);
  await press("Control+Home");
  await shows("#source :is(.keyword, .number, .comment)", "while|12|// c");
  await click("#source .number");
  await shows(ROWS, "sample.lexi:1:12:$num:12");
  await click("#listing .cm-line", ":while");
  await shows(TOKEN, "while");
  await press("Control+End");
  await shows(`${TOKEN}, ${ROWS}`, " |sample.lexi:402:2004:$EOF");
  await press("ArrowUp", "ArrowUp");
  await shows(TOKEN, "far");
  await becomes(() => isSeen(TOKEN), true);
});

onPage(
  "rows that no token printed, or that one token shares, are chosen rightly",
  async () => {
    await choose("luca_lex");
    await click("#listing .cm-line", "IDENT");
    await press("Control+Home");
    await shows(`${TOKEN}, ${ROWS}`, "<block>");
    await press("ArrowDown");
    await shows(`${TOKEN}, ${ROWS}`, /^PROGRAM\|.*kind="PROGRAM"/);
    await choose("datalog_scan");
    await shows(ROWS, '(COMMENT,"#| Which stops can be|   reached by ferry? |#",1)');
    await choose("oberon_lex", ["--tester"]);
    await write("INCLUDE ");
    await shows(ROWS, /illegal include directive/);
  },
  ONCE,
);

onPage("a long listing is copied whole: by Copy, by select all and by dragging", async () => {
  await write(LONG);
  await press("Control+Home");
  await becomes(source, LONG);
  const whole = await listing();
  assert.equal(whole.split("\n").length, 402);
  assert.equal(await copied("#copy"), whole);

  const { left, top } = await boxOf("#listing .cm-line", "lexi:1:1:");
  await browser.moveMouse(Math.round(left + 3), Math.round(top + 8));
  await browser.setMouseDown(true);
  await browser.moveMouse(Math.round(left + 300), Math.round(top + 100));
  await scrollListingPast("#listing .cm-line:first-child", 300 * 22);
  const far = await boxOf("#listing .cm-line", "lexi:305:1:");
  await browser.moveMouse(Math.round(left + 400), Math.round(far.top + 8));
  await browser.setMouseDown(false);
  await press("Control+c");
  await becomes(clipboard, whole.split("\n").slice(0, 305).join("\n"));

  await press("Control+a", "Control+c");
  await becomes(clipboard, whole);
});

onPage("a row that is off the screen can be searched for", async () => {
  await write(`${LONG}needle\n${LONG}`);
  await click("#find");
  await type("needle\n");
  await shows(`${TOKEN}, ${ROWS}`, "needle|sample.lexi:401:1:$id:needle");
  await becomes(async () => [await isSeen(TOKEN), await isSeen(ROWS)], [true, true]);
});

onPage("a click anywhere on an error lets the student type the fix", async () => {
  await choose("floyd_lex");
  await write('x\n  "a\\qb"');
  await shows("#source .culprit", "\\q");
  await shows("#source .remark", /\\q/);
  await press("Control+Home");
  await click("#errors small");
  await shows(ROWS, /^sample.floyd:2,3:/);
  await type("\\");
  await becomes(source, 'x\n  "a\\\\qb"');
  await shows("#error-count", "No lexical errors");
});

onPage("the errors are one tab stop, and say how many more there are", async () => {
  const focused = () => evaluate(() => document.activeElement.textContent);
  await write("$".repeat(150));
  await shows("#errors code, #errors .more", "1:1|1:2|1:3|1:4|Show the first 100");
  await focus("#listing");
  await press("Tab", "End", "Enter");
  await shows("#errors code", /^1:1\|.*\|1:100$/);
  await press("ArrowDown");
  await becomes(focused, /^1:6/);
  await press("Tab");
  await becomes(focused, "Open");
  await press("Shift+Tab", "Enter", "x");
  await becomes(source, /^\${5}x\${145}$/);
});

onPage(
  "at a display scale of 110%, the caret goes where the text is",
  async () => {
    await write(`${LONG}${"a ".repeat(300)}b`);
    await becomes(() => isSeen("#source .cm-line:last-child .name:nth-child(300)"), true);
    const { left, top } = await boxOf("#source .name", "b");
    await clickAt(left + 1, top + 8);
    await type("x");
    await becomes(source, / a xb$/);
  },
  { scale: 1.1, skip: BROWSER === "webkit" && "WebDriver cannot set its scale" },
);
