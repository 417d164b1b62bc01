// Every input in testdata gives the program's exact listing, its warnings, and --check's reports.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ONCE, PROGRAMS, ROOT, choose, evaluate, listing, onPage, openFile, run } from "./user.js";
import { scratchFile } from "./user.js";

const NOT_ON_THE_PAGE = ["--check", "--format", "json", "--raw", "-ds"];
const REPORT = /^error: (.*)\n *--> .*:(\d+:\d+)\n(?:[ \d]*\|.*\n)*(?: *= help: (.*)\n)?/gm;

function flagsOf(path) {
  const file = path.replace(/\.\w+$/, ".args");
  const words = existsSync(file) ? readFileSync(file, "utf8").match(/\S+/g) : [];
  return words.filter((word) => !NOT_ON_THE_PAGE.includes(word));
}

/** Runs in the page. */
function reports() {
  const more = document.querySelector("#errors .more");
  if (more?.textContent !== "Show fewer") more?.click();
  const errors = [...document.querySelectorAll("#errors button:not(.more)")];
  const warning = document.getElementById("warning").textContent;
  return { warning, errors: errors.map((error) => error.textContent) };
}

for (const program of PROGRAMS) {
  onPage(
    `the inputs of ${program}`,
    async () => {
      const folder = join(ROOT, "testdata", program);
      const names = readdirSync(folder).filter((name) => /\.(lexi|floyd|dl|luc|Mod)$/.test(name));
      assert(names.length > 10);
      const options = new Map(names.map((name) => [name, flagsOf(join(folder, name))]));
      let chosen;
      for (const [name, flags] of [...options].sort(([, a], [, b]) => `${a}`.localeCompare(b))) {
        // Alone in another folder, where the program too finds no file to include.
        const path = scratchFile(name, readFileSync(join(folder, name)));
        if (chosen !== flags.join()) await choose(program, flags);
        chosen = flags.join();
        await openFile(path);
        const [shown, { warning, errors }] = [await listing(), await evaluate(reports)];
        const { stdout, stderr } = run(program, flags, path);

        if (/bad include file/.test(stdout)) {
          assert.match(warning, /does not follow INCLUDE/, name);
          // Only the program can know that a file names itself.
          assert.equal(shown, stdout.replace("multiply included", "bad include"), name);
          continue;
        }
        assert.equal(shown, stdout, name);
        assert.equal(warning, stderr, name);
        const checked = [...run(program, [...flags, "--check"], path).stderr.matchAll(REPORT)];
        const expected = checked.map(([, message, place, hint]) => place + message + (hint ?? ""));
        assert.deepEqual(errors, expected, name);
      }
    },
    ONCE,
  );
}
