// The comparison with a student's output, which is the grader's own.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ONCE, PROGRAMS, ROOT, becomes, choose, click, drop, evaluate, focus } from "./user.js";
import { isSeen, onPage, pasteOutput, press, run, scratchFile, shows, textOf } from "./user.js";
import { write } from "./user.js";

const LINES = ["1:1:if", "2:2:$id:x", "2:3:$EOF"];
const withPaths = (...paths) =>
  LINES.map((line, at) => `${paths[at] ?? paths[0]}:${line}\n`).join("");

onPage(
  "the student's own path stands for the name, if every line has it",
  async () => {
    await write("if\n x");
    await pasteOutput(withPaths("C:\\my work\\t.txt").replaceAll("\n", "\r\n"));
    await shows(
      "#verdict",
      "✓ Every line is the same.Your C:\\my work\\t.txt stands for sample.lexi.",
    );
    for (const [line, paths] of [
      [1, ["DEBUG state=4 t.txt", "t.txt", "t.txt"]],
      [2, ["sample.lexi", "DEBUG state=4 sample.lexi"]],
      [3, ["t.txt", "t.txt", "sample.lexi"]],
      [1, ["DEBUG state=4 sample.lexi"]],
      [2, ["t.txt", "t.txt:7"]],
    ]) {
      await pasteOutput(withPaths(...paths));
      await shows("#verdict b", `✗ Line ${line} differs.`);
    }
    await choose("oberon_lex", ["--tester"]);
    await write("$");
    const ours = run("oberon_lex", ["--tester"], scratchFile("t.Mod", "$")).stdout;
    for (const output of [ours, ours.replace('"t.Mod"', "(stdin)")]) {
      await click("#clear-output");
      await shows("#verdict", "");
      await pasteOutput(output);
      await shows("#verdict b", "✓ Every line is the same.");
    }
  },
  ONCE,
);

onPage("a difference is shown with its rule, its line and its token", async () => {
  await write(`${"a ".repeat(20)}\nwhile\n`);
  const right = run("spike1", [], scratchFile("t", `${"a ".repeat(20)}\nwhile\n`)).stdout;
  await pasteOutput(right.replace(":while", ":$id:while"));
  await shows("#verdict :is(b, mark)", "✗ Line 21 differs.|while|$id:while");
  await shows("#rule code", /^keyword\./);
  await shows("#output .chosen-row", "t:2:1:$id:while");
  await becomes(() => isSeen("#output .chosen-row"), true);
  await focus("#source");
  await press("Control+Home");
  await click("#verdict button", "Show 2:1 in the source");
  await shows("#source .chosen", "while");

  await pasteOutput(right.trimEnd());
  await shows("#verdict", /no newline.*press Enter at the end/);
  await press("Control+End", "Enter");
  await shows("#verdict b", "✓ Every line is the same.");
  await write("a");
  await shows("#verdict b", /^✗ Line 2 /);
});

onPage(
  "a difference that the course tolerates passes, and is named",
  async () => {
    await choose("luca_lex");
    await write("a\nb\n");
    const right = run("luca_lex", [], scratchFile("t.luc", "a\nb\n")).stdout;
    await pasteOutput(right.replace('line="2"', 'line="3"'));
    await shows("#verdict b", "✓ It passes. Line 3 differs, but that is tolerated.");
    await shows("#rule", /line/);
  },
  ONCE,
);

onPage("a new paste replaces the old output, and Undo brings that back", async () => {
  await write("if\n x");
  await pasteOutput(withPaths("t"));
  await shows("#verdict b", /^✓/);
  await pasteOutput("t:1:1:of\n");
  await shows("#output .cm-line, #verdict b", "t:1:1:of||✗ Line 1 differs.");
  await press("Control+z");
  await shows("#verdict b", /^✓/);
});

onPage(
  "a file is judged by its bytes, with a word on what Windows does to them",
  async () => {
    await write("if\n x");
    await drop("#output", "crlf.out", withPaths("t").replaceAll("\n", "\r\n"));
    await shows("#verdict", /^✗.*<CR>.*accepts on Windows only/);
    await drop("#output", "utf16.out", Buffer.from(`\uFEFF${withPaths("t")}`, "utf16le"));
    await shows("#verdict", /^✗.*This file is UTF-16LE/);
  },
  ONCE,
);

onPage(
  "an empty output is right where the listing is empty, and only there",
  async () => {
    await choose("floyd_lex", ["--errors-only"]);
    await write("fine");
    await shows("#verdict", "✓ An empty output is right here.");
    await write("$");
    await shows("#verdict", "");
    await drop("#output", "empty.out", "");
    await shows("#verdict :is(b, dd:last-child)", "✗ Line 1 differs.|(no more output)");
  },
  ONCE,
);

onPage(
  "a listing that is not the course's must match in every byte",
  async () => {
    await choose("oberon_lex", []);
    await write("a b");
    const right = run("oberon_lex", [], scratchFile("t.Mod", "a b")).stdout;
    await pasteOutput(right);
    await shows("#verdict", /^✓ Every line is the same.*expect --tester/);
    await pasteOutput(right.replace("ID b", "ID  b"));
    await shows("#verdict b", "✗ Line 2 differs.");
  },
  ONCE,
);

/** What students' lexers get wrong, as changes to the right output. */
const CHANGES = {
  nothing: (text) => text,
  empty: () => "",
  banner: (text) => `Scanning...\n${text}`,
  farewell: (text) => `${text}done\n`,
  blank_first_line: (text) => `\n${text}`,
  blank_last_line: (text) => `${text}\n`,
  no_last_newline: (text) => text.slice(0, -1),
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  debug_prefix: (text) => text.replace("\n", "\nDEBUG state=4 "),
  extra_field: (text) => text.replace(/\d+/, "$&:7"),
  trailing_space: (text) => text.replace(/\n.*/, "$& "),
  no_indentation: (text) => text.replace(/^ +/gm, ""),
  lost_line: (text) => text.replace(/\n.*/, ""),
  doubled_line: (text) => text.replace(/\n.*/, "$&$&"),
  lost_last_line: (text) => text.replace(/.*\n$/, ""),
  first_half: (text) => text.slice(0, text.length / 2),
  number_off_by_one: (text) => text.replace(/\d+/, (number) => Number(number) + 1),
  number_far_off: (text) => text.replace(/\d+/, (number) => Number(number) + 5),
  lower_case: (text) => text.toLowerCase(),
  other_words: (text) => text.replace("int lit", "integer").replace(/ '1F'|: 1F/, ""),
  latin1: (text) => text.replace("e", "\xE9"),
};
const ASSIGNMENTS = [
  ...PROGRAMS.map((program) => [program, program === "oberon_lex" ? ["--tester"] : []]),
  ["luca_lex", ["--honors"]],
];

/** Runs in the page. Drops each output on it as a file, and returns the verdicts. */
async function verdictsOn(outputs) {
  const [verdicts, box] = [[], document.getElementById("verdict")];
  for (const [name, output] of outputs) {
    document.getElementById("clear-output").click();
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(output, (it) => it.charCodeAt())], name));
    await new Promise((resolve) => {
      new MutationObserver(resolve).observe(box, { childList: true });
      box.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    verdicts.push(box.querySelector("b").textContent);
  }
  return verdicts;
}

/** The changes that `lexgrade conform` fails, given a lexer that just prints each changed output. */
function failedByConform(flags, name, input, right, outputs) {
  const folder = join(dirname(scratchFile(name, input)), `conform-${name}${flags}`);
  for (const [change, output] of outputs) {
    const test = join(folder, change, name);
    mkdirSync(dirname(test), { recursive: true });
    writeFileSync(test, input, "latin1");
    writeFileSync(test.replace(/\w+$/, "out"), right, "latin1");
    writeFileSync(test.replace(/\w+$/, "args"), flags.join(" "));
    writeFileSync(`${folder}-${change}`, output, "latin1");
  }
  const lexer = ["sh", "-c", 'cat "$(dirname "$(dirname "$0")")-$(basename "$(dirname "$0")")"'];
  const { stdout, stderr } = spawnSync(join(ROOT, "lexgrade"), ["conform", folder, "--", ...lexer]);
  const failed = outputs.map(([change]) => change).filter((it) => stdout.includes(`/${it}/`));
  assert(failed.length > 0, `${stdout}${stderr}`);
  return failed;
}

onPage(
  "the page and `lexgrade conform` pass and fail the same outputs",
  async () => {
    let tolerated = 0;
    for (const [program, flags] of ASSIGNMENTS) {
      await choose(program, flags);
      const name = await textOf("#name");
      const sample = join(ROOT, "crates/playground/samples", name);
      const right = run(program, flags, sample).stdout;
      const outputs = Object.entries(CHANGES).map(([change, apply]) => [change, apply(right)]);
      const verdicts = await evaluate(verdictsOn, outputs);
      const failed = Object.keys(CHANGES).filter((_, at) => verdicts[at].startsWith("✗"));
      tolerated += verdicts.filter((verdict) => verdict.includes("tolerated")).length;
      const input = readFileSync(sample, "latin1");
      assert.deepEqual(
        failed,
        failedByConform(flags, name, input, right, outputs),
        program + flags,
      );
    }
    assert(tolerated > 3);
  },
  ONCE,
);
