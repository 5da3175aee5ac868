// Scenarios in the Test Explorer.

import { renameSync, rmSync } from "node:fs";
import path from "node:path";
import { suite } from "./suite.mjs";

const { code, scenario } = suite();

const FILE = "tests/fill.scenario";
const ROW = ".test-explorer .monaco-list-row";

const hasState = (name, state) => code.find(`${ROW}:has(.codicon-testing-${state}-icon)`, name).waitFor();

async function showTests() {
  await code.command("Testing: Focus on Test Explorer View");
  await unfold(FILE);
}

async function unfold(file) {
  const row = code.find(ROW, file);
  if ((await row.getAttribute("aria-expanded")) === "false") await row.locator(".monaco-tl-twistie").click();
}

async function run(name) {
  await code.find(ROW, name).hover();
  await code.find(ROW, name).getByRole("button", { name: "Run Test", exact: true }).click();
}

scenario("a failure is shown at its line, with the program's", async () => {
  await showTests();
  await run(FILE);
  await hasState("ends though the level stays low", "failed");
  await hasState("closes the inlet when full", "passed");
  await code.find(ROW, "ends though").click();
  await code.showing(FILE);
  await code.cursorAt(13);
  await code.find(".test-output-peek", /cl\/FILL.CL:10:\sWAIT\sLT101/).waitFor();
  await code.open("cl/FILL.CL");
  await code.open(FILE);
  await code.press("Escape");
  await code.find(".test-error-content-widget", "expected fill ended").waitFor();
});

scenario("a scenario is checked and listed as it is typed, and its name stays text", async () => {
  await showTests();
  await code.openAt(FILE, 'scenario "ends');
  await code.status("status.editor.mode", "Scenario");
  await code.insert('scenario "$(bug) <b>new</b>"\nstart fil\n');
  await code.find(".squiggly-error").waitFor();
  await code.find(ROW, "$(bug) <b>new</b>").waitFor();
  await code.command("File: Revert File");
  await code.gone(ROW, "new");
});

scenario("coverage counts the statements that have run", async () => {
  await code.openAt(FILE, "expect fill ended");
  await code.command("Test: Run Test at Cursor with Coverage");
  await code.find(".monaco-list-row:has(.test-coverage-bars)", /FILL.CL\s*54.55%/).waitFor();
  await code.find(".monaco-list-row", "Close Test Coverage").click();
});

scenario("files are followed on disk, in their code page", async () => {
  await showTests();
  code.write("more/clextol.toml", 'encoding = "windows-1251"');
  code.write("more/ru.scenario", Buffer.from('scenario "\xe1\xe0\xea"\n  wait 1 s\n', "latin1"));
  await run("more/ru.scenario");
  await hasState("more/ru.scenario", "passed");
  await unfold("more/ru.scenario");
  await hasState("бак", "passed");
  renameSync(path.join(code.folder, "more"), path.join(code.folder, "moved"));
  await code.find(ROW, "moved/ru.scenario").waitFor();
  await code.gone(ROW, "more/ru.scenario");
  rmSync(path.join(code.folder, "moved"), { recursive: true });
  await code.gone(ROW, "ru.scenario");
});

scenario("a long run can be cancelled", async () => {
  code.write("long/SPIN.CL", "BLOCK spin (GENERIC; AT GENERAL)\n  LOCAL x\n  SET x = 1\n  SEND: x\nEND spin\n");
  code.write("long/long.scenario", 'assume limit = 1e12\nload SPIN.CL on P1\nscenario "long"\n  wait 3000 d\n');
  await showTests();
  await run("long/long.scenario");
  await code.find(`${ROW}:has(.codicon-loading)`, "long.scenario").waitFor();
  await code.command("Test: Cancel Test Run");
  await code.gone(`${ROW}:has(.codicon-loading)`);
  await hasState("long/long.scenario", "skipped");
});
