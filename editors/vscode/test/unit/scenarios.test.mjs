// The parts of testing and debugging that need no editor.

import assert from "node:assert/strict";
import { cpSync, rmSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { nameAt } from "../../src/debugging/names.ts";
import { headingAt, headings } from "../../src/headings.ts";
import { plainLine } from "../../src/plain-text.ts";
import { runScenarios } from "../../src/testing/command.ts";
import { Coverage } from "../../src/testing/coverage.ts";
import { clock, report } from "../../src/testing/verdict.ts";
import { repository, scratchFolder, server, write } from "../support.mjs";

const folder = scratchFolder();
cpSync(path.join(repository, "editors/test/plant"), folder, { recursive: true });
after(() => rmSync(folder, { recursive: true }));

const run = (file, job) =>
  runScenarios({ binary: server, file: path.join(folder, file), lines: [], signal: new AbortController().signal, ...job });

test("the headings are those that the server finds", async () => {
  const text = '\ufeffscenario "one"\r\n-- scenario "no"\r\n\tSCENARIO"say ""a"" -- b" -- c\r\nscenarios\rscenario "три"\n';
  write(folder, "-odd.scenario", text);
  const found = (await run("-odd.scenario")).map(({ name, line }) => ({ name, line: line - 1 }));
  assert.equal(found.length, 3);
  assert.deepEqual(headings(text), found);
});

test("the cursor is in the scenario above it, or else in the first", () => {
  const text = 'load A.CL\nscenario "one"\n  wait 1 s\nscenario "two"\n';
  assert.deepEqual([0, 1, 2, 3, 4].map((line) => headingAt(text, line).name), ["one", "one", "one", "two", "two"]);
  assert.equal(headingAt("load A.CL", 0), undefined);
});

test("a report has the command, the program's line, the events and the readings", async () => {
  const [verdict, ...others] = await run("tests/fill.scenario", { lines: [11] });
  assert.deepEqual(others, []);
  const text = report(verdict, (file) => path.basename(file)).join("\n");
  assert.match(text, /^FAIL {2}ends though the level stays low {2}\(0:01:00\)\n +fill.scenario:13: expect fill ended/);
  assert.match(text, /FILL.CL:10: WAIT LT101.PV > 80\n/);
  assert.match(text, /0:00:01 +TANK1\/fill +sets XV101.OP = OPEN +\(FILL.CL:8\)/);
  assert.match(text, /\(CL\/APM\s+4\.1\)/);
});

test("coverage adds up over runs", async () => {
  const coverage = new Coverage();
  const counts = () => [8, 14].map((line) => coverage.files.get(path.join(folder, "cl/FILL.CL")).get(line));
  await run("tests/fill.scenario", { lines: [11], coverage });
  assert.deepEqual(counts(), [1, 0]);
  await run("tests/fill.scenario", { lines: [5], coverage });
  assert.deepEqual(counts(), [2, 1]);
});

test("a run that cannot start says why, and one that is cancelled ends", async () => {
  await assert.rejects(run("tests/gone.scenario"), /gone\.scenario/);
  await assert.rejects(run("tests/fill.scenario", { binary: path.join(folder, "gone") }), /ENOENT/);
  const cancel = new AbortController();
  const cancelled = run("tests/fill.scenario", { signal: cancel.signal });
  cancel.abort();
  await assert.rejects(cancelled, { name: "AbortError" });
});

test("times are written as the command line writes them", () => {
  assert.deepEqual([0, 270, 36000.25, 90061].map(clock), ["0:00:00", "0:04:30", "10:00:00.250", "1 d 1:01:01"]);
});

test("text cannot steer the terminal", () => {
  assert.equal(plainLine("a\x1b[2J\x9b\r\tб"), "a\ufffd[2J\ufffd\ufffd б");
});

test("a name is whole wherever the cursor is in it", () => {
  const cases = {
    "SET XV1|01.OP = open": "XV101.OP",
    "SET 22TC104.P|V=1": "22TC104.PV",
    "IF !BOX.FL(2|1) THEN": "!BOX.FL(21)",
    "SET R101.|NN(i + 1) = 0": "R101.NN(i + 1)",
    "SET R101.NN(|i + 1) = 0": "i",
    "SET x = MIN(a, B.N|N(2))": "B.NN(2)",
    "CALL jac|ket (level)": "jacket",
    "expect T1$le|vel > 3": "T1$level",
    "set WT11:0.ME|AS = 3": "WT11:0.MEAS",
    'while "LT1|01":0.MEAS < 3': '"LT101":0.MEAS',
    "let tank|s[2].level = 0": "tanks[2].level",
    "LOCAL lev|el:NUMBER": "level",
    "WAIT 1|.5 SECS": undefined,
    "SET a = | b": undefined,
  };
  for (const [marked, text] of Object.entries(cases)) {
    const line = marked.replace("|", "");
    assert.deepEqual(nameAt(line, marked.indexOf("|")), text && { text, start: line.indexOf(text) }, marked);
  }
});
