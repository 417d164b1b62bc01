// Links: those of today, those of earlier releases, and damaged ones.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { ONCE, PAGE, becomes, choose, copied, evaluate, listing, onPage } from "./user.js";
import { openFile, run, scratchFile, shows, source, textOf, visit, write } from "./user.js";

const follow = (hash) => evaluate((hash) => (location.hash = hash), hash);

onPage("a link holds the language, the options and the exact input", async () => {
  await choose("oberon_lex", ["--tester"]);
  const bytes = '"\xFF\xFB\xEF" \r\n$';
  await openFile(scratchFile("a b&é#.Mod", bytes));
  const link = await copied("#copy-link");
  await shows("#message", /opened from your disk, so the link works only on this computer/);
  await becomes(() => evaluate(() => location.href), link);
  await visit(new URL(link).hash);
  await shows("#command", "oberon_lex --tester a b&é#.Mod");
  assert.equal(await source(), bytes);
});

onPage("on a site, a link is copied with no warning, even with no Clipboard API", async () => {
  const server = createServer((_, response) => response.end(readFileSync(PAGE)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const page = `http://127.0.0.1:${server.address().port}/index.html`;
    await visit("", { page });
    await evaluate(() => void Object.defineProperty(navigator, "clipboard", { value: undefined }));
    assert((await copied("#copy-link")).startsWith(page));
    assert.equal(await textOf("#message"), "");
  } finally {
    server.close().closeAllConnections();
  }
});

onPage("the links that the first release made still open", async () => {
  const fixture = new URL("fixtures/links_of_first_release.json", import.meta.url);
  const links = JSON.parse(readFileSync(fixture, "utf8"));
  assert(links.length >= 10);
  for (const { hash, program, flags, name, hex } of links) {
    await follow(hash);
    await shows("#command", [program, ...flags, name].join(" "));
    const bytes = Buffer.from(hex, "hex").toString("latin1");
    await becomes(source, bytes);
    assert.equal(await listing(), run(program, flags, scratchFile(name, bytes)).stdout);
  }
  await follow("#program=luca_lex&flag=--honors");
  await shows("#command", "luca_lex --honors sample.luc");
});

onPage(
  "a link that has lost any part is refused, and the source stays",
  async () => {
    await choose("luca_lex", ["--honors"]);
    await write("one two three");
    const { hash } = new URL(await copied("#copy-link"));
    await write("mine");
    await becomes(source, "mine");
    const damaged = [
      "#program=spike1&flag=--honors",
      "#program=spike1&input=%",
      "#program=__proto__",
    ];
    // Browsers allow a page only about 100 changes of address in a row.
    for (let from = 2; from < hash.length; from += 5) {
      for (const lost of [4, 14, 40, hash.length]) {
        damaged.push(hash.slice(0, from) + hash.slice(from + lost));
      }
    }
    const opened = await evaluate((damaged) => {
      const message = document.getElementById("message");
      return damaged.filter((hash) => {
        message.textContent = "";
        location.replace(hash);
        dispatchEvent(new Event("hashchange"));
        return !message.textContent.includes("link is damaged");
      });
    }, damaged);
    assert.deepEqual(opened, []);
    assert.equal(await source(), "mine");

    await visit(hash.slice(0, 24) + hash.slice(28));
    await shows("#message", /link is damaged/);
    await shows("#command", "spike1 sample.lexi");
  },
  ONCE,
);
