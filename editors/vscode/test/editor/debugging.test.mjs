// The debugger, with no launch.json.

import assert from "node:assert/strict";
import { suite } from "./suite.mjs";

const { code, scenario } = suite();

const SCENARIOS = "tests/fill.scenario";
const FILL = "cl/FILL.CL";
const VARIABLE = ".debug-variables .monaco-list-row";

const inConsole = (text) => code.find(".repl .monaco-list-row", text).waitFor();
const toolbar = (label) => code.find(`.debug-toolbar [aria-label^="${label}"]`).click();

async function stoppedAt(file, line) {
  await code.showing(file);
  await code.cursorAt(line);
  await code.find(".debug-top-stack-frame-line").waitFor();
}

async function variable(name, value) {
  const scope = code.find(VARIABLE);
  if ((await scope.getAttribute("aria-expanded")) === "false") await scope.click();
  await code.find(VARIABLE, new RegExp(`^${name} =\\s*${value}$`)).waitFor();
}

async function type(command) {
  await code.command("Debug Console: Focus on Debug Console View");
  await code.insert(`${command} `);
  await code.press("Enter");
}

async function stop() {
  await code.press("Shift+F5");
  await code.gone(".debug-toolbar");
}

/** Begins without the session and the breakpoints of the test before. */
function debugging(name, steps) {
  scenario(name, async () => {
    if (await code.find(".debug-toolbar").isVisible()) await stop();
    await code.command("Remove All Breakpoints");
    await steps();
  });
}

debugging("stops at a breakpoint, shows values, steps back, and marks the chart meanwhile", async () => {
  await code.openAt(FILL, "SET XV101.OP = CLOSED");
  await code.press("F9");
  await code.command("clextol: Show Chart");
  await code.openAt(SCENARIOS, "set LT101.PV = 90");
  await code.press("F5");
  await stoppedAt(FILL, 14);
  await variable("batches", "bad");
  const marked = code.chart.locator("g.node.current");
  await marked.filter({ hasText: "finish" }).waitFor();
  await code.find(".view-line:has-text('WAIT') span span", /^LT101$/).hover();
  await code.find(".debug-hover-widget .value", /^90$/).waitFor();
  for (const line of [13, 12, 10]) {
    await toolbar("Step Back");
    await stoppedAt(FILL, line);
  }
  await marked.filter({ hasText: "begin" }).waitFor();
  await stop();
  await marked.waitFor({ state: "detached" });
});

debugging("goes from a failed test back to the last write of a name", async () => {
  await code.command("View: Show Explorer");
  await code.openAt(SCENARIOS, "expect fill ended");
  await code.command("Test: Debug Test at Cursor");
  await code.find(".exception-widget", "expected fill ended").waitFor();
  await code.find(".debug-call-stack .monaco-list-row", /^TANK1\/fill in charge > begin/).waitFor();
  await code.goTo(SCENARIOS, "OP = open");
  await code.command("clextol: Who Wrote This Last?");
  await stoppedAt(FILL, 8);
});

debugging("breaks on a write to the name at the cursor", async () => {
  await code.openAt(SCENARIOS, "XV101.OP = open");
  await code.command("clextol: Break on Write to Name...");
  await code.find(".quick-input-message", "Stop whenever").waitFor();
  await code.press("Enter", "F5");
  await stoppedAt(FILL, 8);
  await toolbar("Continue");
  await stoppedAt(FILL, 14);
});

debugging("a program alone asks for what it needs, and the run is saved as a scenario", async () => {
  await code.open(FILL);
  await code.press("F5");
  await inConsole("type `set LT101.PV = ...`");
  await type("set LT101.PV = 85");
  await inConsole(/0:00:01.*LT101.PV = 85/);
  await toolbar("Continue");
  await inConsole("continue to finish");
  await toolbar("Save Run as Scenario");
  await code.find(".quick-input-list .monaco-list-row", "extol").waitFor();
  await code.press("Enter");
  await code.showing("plant/fill.scenario");
  assert.match(code.read("fill.scenario", "utf8"), /load cl\/FILL.CL\n[^]*set LT101.PV = 85\n/);
});

debugging("stops in an EXTOL step", async () => {
  const step = "extol/T1/fill/main/charge";
  await code.openAt(step, "drive");
  await code.status("status.editor.mode", "EXTOL");
  await code.press("F9", "F5");
  await stoppedAt(step, 4);
  await variable("level", "0");
});

debugging("a GENERIC block asks for its point", async () => {
  code.write("cl/HELLO.CL", 'BLOCK hello (GENERIC; AT GENERAL)\n  SEND: "hello"\nEND hello\n');
  await code.openAt("cl/HELLO.CL", "SEND");
  await code.press("F9", "F5");
  await code.find(".quick-input-message", "On which point").waitFor();
  await code.insert("TC102");
  await code.press("Enter");
  await code.find(".debug-call-stack .monaco-list-row", "TC102/hello").waitFor();
});

debugging("a program with errors is refused, with the reason", async () => {
  code.write("cl/BROKEN.CL", "BLOCK broken (POINT TC102; AT GENERAL)\n  GOTO nowhere\nEND broken\n");
  await code.open("cl/BROKEN.CL");
  await code.press("F5");
  await code.find(".notification-list-item-message", /BROKEN.CL:2.*nowhere/).waitFor();
  assert.equal(await code.page.locator(".monaco-dialog-box").count(), 0);
});
