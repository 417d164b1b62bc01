// Stepping through a token, and the looks of the drawing.

import assert from "node:assert/strict";
import { ONCE, becomes, boxOf, choose, click, clickAt, evaluate, onPage, press } from "./user.js";
import { shows, write } from "./user.js";

const lit = (selector) =>
  evaluate(
    (all) => [...document.querySelectorAll(all)].map((part) => part.id).join(" "),
    `#drawing ${selector}`,
  );

onPage("each character lights up an arrow and a state", async () => {
  await choose("luca_lex");
  await write("5.E-6;");
  await press("Home");
  await shows("#story", /No arrow takes “;”, so the result is REALLIT/);
  await click("#step");
  await shows("#story", /begins in Start/);
  await becomes(() => lit(".now"), "Start");
  const way = ["Start", "Integer", "Fraction", "ExponentMark", "ExponentSign", "Exponent"];
  for (let taken = 1; taken < way.length; taken++) {
    await click("#step");
    await becomes(() => lit(".now"), `${way[taken - 1]}-${way[taken]} ${way[taken]}`);
    await shows("#tape mark", [..."5.E-6".slice(0, taken)].join("|"));
  }
  await click("#back");
  await becomes(() => lit(".state.passed"), "Fraction Integer ExponentMark ExponentSign Start");
  await click("#next-token");
  await becomes(() => lit(".now"), "Start-Symbol Symbol");
});

onPage(
  "--honors changes the drawing and the way",
  async () => {
    await choose("luca_lex");
    await write("0x1F");
    await becomes(() => lit(".state.now"), "Word");
    await choose("luca_lex", ["--honors"]);
    await becomes(() => lit(".state.passed"), "LoneZero HexMark Hex Start");
  },
  ONCE,
);

onPage(
  "an error inside a literal ends where it was noted",
  async () => {
    await choose("luca_lex", ["--honors"]);
    await write('"a\\qb";');
    await press("Home");
    await shows(
      "#story",
      /^An error was noted in FaultInString, on reading “q” at 1:4, so .* ERROR_/,
    );
    await becomes(() => lit(".state.now"), "FaultInString");
    await click("#back");
    await shows("#story", /to ClosedString. No arrow takes “;”, so the automaton stops.$/);
  },
  ONCE,
);

for (const width of [375, 1400]) {
  const body = async () => {
    await choose("luca_lex", ["--honors"]);
    await write("0x1F");
    await click("#step");
    const button = await boxOf("#step");
    for (const state of ["LoneZero", "HexMark", "Hex", "Hex"]) {
      await clickAt(button.x + 9, button.y + 9);
      await becomes(() => lit(".state.now"), state);
      const box = await boxOf(".state.now");
      assert(
        box.x > 0 && box.x + box.width < (await evaluate(() => innerWidth)) && box.y > 0,
        state,
      );
      assert(box.y + box.height < (await boxOf("#stepper")).y, state);
    }
  };
  const name = `each state comes into view while Step stays put, ${width} pixels wide`;
  onPage(name, body, { width, height: 700 });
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
    const parts = [...boxes, ...dots].sort((a, b) => a.box.x - b.box.x);
    const isBefore = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
    for (const [index, a] of parts.entries()) {
      for (let next = index + 1; parts[next]?.box.x < a.box.x + a.box.width; next++) {
        const b = parts[next];
        const touch = !isBefore(a.box, b.box) && !isBefore(b.box, a.box) && a.id !== b.id;
        if (touch) found.add(`${a.id} and ${b.id}`);
      }
    }
  }
  return [...found];
}

onPage(
  "no arrow, label or state lies on another",
  async () => {
    for (const flags of [[], ["--honors"]]) {
      await choose("luca_lex", flags);
      assert((await lit(".arrow")).split(" ").length > 40);
      assert.deepEqual(await evaluate(collisions), []);
    }
  },
  ONCE,
);
