// `node bench.js PROGRAM FILE PAGE...` prints what a key press in FILE costs in each built page: the
// processor time of Chromium's main thread, with all that the page does in the second after it.

import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { chromium } from "./tests/browsers/puppeteer.js";

const KEYS = "total := 12;\nif x < y then\nend";
const ROUNDS = 3;
/** Quick typing, in milliseconds. */
const KEY_PERIOD = 120;

const [program, file, ...pages] = process.argv.slice(2);
const link = new URLSearchParams({ input: readFileSync(file, "base64"), program });
const { page, close } = await chromium();
await page.setViewport({ width: 1400, height: 900 });
const session = await page.createCDPSession();
await session.send("Performance.enable");

/** In milliseconds. @type {() => Promise<number>} */
async function threadTime() {
  const { metrics } = await session.send("Performance.getMetrics");
  return 1000 * metrics.find(({ name }) => name === "ThreadTime").value;
}

/** @type {(address: string) => Promise<number>} */
async function costOfKey(address) {
  await page.goto(address);
  await page.waitForFunction(() => document.getElementById("command").textContent);
  // The first release had a textarea.
  await page.focus("#source .cm-content, textarea#source");
  await pause(1100);
  const before = await threadTime();
  await page.keyboard.type(KEYS, { delay: KEY_PERIOD });
  await pause(1100);
  return ((await threadTime()) - before) / KEYS.length;
}

const costs = pages.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, path] of pages.entries()) {
    costs[index].push(await costOfKey(`${pathToFileURL(path)}?${round}#${link}`));
  }
}
const medians = costs.map((rounds) => rounds.sort((a, b) => a - b)[ROUNDS >> 1]);
for (const [index, median] of medians.entries()) {
  const ratio = (median / medians[0]).toFixed(2);
  console.log(`${median.toFixed(1)} ms, ${ratio} times the first: ${pages[index]}`);
}
await close();
