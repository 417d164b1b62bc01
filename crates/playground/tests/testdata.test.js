// Every input in testdata gives the program's exact listing, its warnings, and --check's reports.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, TITLES, choose, onPage, openFile, run, saved, scratchFile } from "./browser.js";

const NOT_ON_THE_PAGE = ["--check", "--format", "json", "--raw", "-ds"];
const REPORT = /^error: (.*)\n *--> .*:(\d+:\d+)\n(?:[ \d]*\|.*\n)*(?: *= help: (.*)\n)?/gm;

function flagsOf(path) {
  const file = path.replace(/\.\w+$/, ".args");
  const words = existsSync(file) ? readFileSync(file, "utf8").match(/\S+/g) : [];
  return words.filter((word) => !NOT_ON_THE_PAGE.includes(word));
}

for (const program of Object.keys(TITLES)) {
  onPage(`the inputs of ${program}`, async (page) => {
    const folder = join(ROOT, "testdata", program);
    const names = readdirSync(folder).filter((name) => /\.(lexi|floyd|dl|luc|Mod)$/.test(name));
    assert(names.length > 10);
    let chosen;
    for (const name of names) {
      // Alone in another folder, where the program too finds no file to include.
      const path = scratchFile(name, readFileSync(join(folder, name)));
      const flags = flagsOf(join(folder, name));
      if (chosen !== flags.join()) await choose(page, program, flags);
      chosen = flags.join();
      await openFile(page, path);
      const [listing, warning] = [await saved(page), await page.textContent("#warning")];
      const { stdout, stderr } = run(program, flags, path);

      if (/bad include file/.test(stdout)) {
        assert.match(warning, /does not follow INCLUDE/, name);
        // Only the program can know that a file names itself.
        assert.equal(listing, stdout.replace("multiply included", "bad include"), name);
        continue;
      }
      assert.equal(listing, stdout, name);
      assert.equal(warning, stderr, name);
      const reports = [...run(program, [...flags, "--check"], path).stderr.matchAll(REPORT)];
      const expected = reports.map(([, message, place, hint]) => place + message + (hint ?? ""));
      assert.deepEqual(await page.locator("#errors li").allTextContents(), expected, name);
    }
  });
}
