// Stepping through a token, and the looks of the drawing.

import assert from "node:assert/strict";
import { choose, onPage, paste, press, shows } from "./browser.js";

const lit = (page, selector) =>
  page.$$eval(`#drawing ${selector}`, (parts) => parts.map((part) => part.id).join(" "));

onPage("each character lights up an arrow and a state", async (page) => {
  await choose(page, "luca_lex");
  await paste(page, "#source", "5.E-6;");
  await page.keyboard.press("Home");
  await shows(page, "#story", /No arrow takes “;”, so the result is REALLIT/);
  await press(page, "Step");
  await shows(page, "#story", /begins in Start/);
  assert.equal(await lit(page, ".now"), "Start");
  const way = ["Start", "Integer", "Fraction", "ExponentMark", "ExponentSign", "Exponent"];
  for (let taken = 1; taken < way.length; taken++) {
    await press(page, "Step");
    assert.equal(await lit(page, ".now"), `${way[taken - 1]}-${way[taken]} ${way[taken]}`);
    await shows(page, "#tape mark", [..."5.E-6".slice(0, taken)].join("|"));
  }
  await press(page, "Back");
  assert.equal(
    await lit(page, ".state.passed"),
    "Fraction Integer ExponentMark ExponentSign Start",
  );
  await press(page, "Next token");
  assert.equal(await lit(page, ".now"), "Start-Symbol Symbol");
});

onPage("--honors changes the drawing and the way", async (page) => {
  await choose(page, "luca_lex");
  await paste(page, "#source", "0x1F");
  assert.equal(await lit(page, ".state.now"), "Word");
  await choose(page, "luca_lex", ["--honors"]);
  assert.equal(await lit(page, ".state.passed"), "LoneZero HexMark Hex Start");
});

for (const width of [375, 1400]) {
  const body = async (page) => {
    await choose(page, "luca_lex", ["--honors"]);
    await paste(page, "#source", "0x1F");
    await press(page, "Step");
    const button = await page.locator("#step").boundingBox();
    for (const state of ["LoneZero", "HexMark", "Hex", "Hex"]) {
      await page.mouse.click(button.x + 9, button.y + 9);
      assert.equal(await lit(page, ".state.now"), state);
      const box = await page.locator(".state.now").boundingBox();
      assert(box.x > 0 && box.x + box.width < width && box.y > 0, state);
      assert(box.y + box.height < (await page.locator("#stepper").boundingBox()).y, state);
    }
  };
  const name = `each state comes into view while Step stays put, ${width} pixels wide`;
  onPage(name, body, { viewport: { width, height: 700 } });
}

/** Runs in the page. Names each pair of parts of which one lies on the other. */
function collisions() {
  const found = new Set();
  for (const svg of document.querySelectorAll("svg")) {
    const boxes = [...svg.querySelectorAll("g:not(.dashed) > rect:first-of-type")].map((rect) => {
      for (const text of rect.parentNode.querySelectorAll("text:not([transform])")) {
        if (text.getBBox().width > rect.getBBox().width) found.add(`${text.textContent} is cut`);
      }
      return { id: rect.parentNode.id, box: rect.getBBox() };
    });
    for (const title of svg.querySelectorAll(".title")) {
      boxes.push({ id: title.textContent, box: title.getBBox() });
    }
    // Each line as a row of dots, without its two ends, which touch their states.
    const dots = [...svg.querySelectorAll("path")].flatMap((path) =>
      Array.from({ length: path.getTotalLength() - 16 }, (_, at) => {
        const { x, y } = path.getPointAtLength(at + 8);
        return { id: path.parentNode.id, box: { x: x - 1, y: y - 1, width: 2, height: 2 } };
      }),
    );
    const parts = [...boxes, ...dots];
    const isBefore = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
    for (const a of parts) {
      for (const b of parts) {
        const touch = !isBefore(a.box, b.box) && !isBefore(b.box, a.box) && a.id < b.id;
        if (touch) found.add(`${a.id} and ${b.id}`);
      }
    }
  }
  return [...found];
}

onPage("no arrow, label or state lies on another", async (page) => {
  for (const flags of [[], ["--honors"]]) {
    await choose(page, "luca_lex", flags);
    assert((await page.locator(".arrow").count()) > 40);
    assert.deepEqual(await page.evaluate(collisions), []);
  }
});
