import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import path from "node:path";
import { describe } from "node:test";
import { server, writeRecognitionCases } from "../support.mjs";
import { suite } from "./suite.mjs";
import { eventually } from "./workbench.mjs";

const { code, scenario } = suite();

const FILL = "cl/FILL.CL";
const LISTING = "cl/FILL.LS";
const CHARGE = "extol/T1/fill/main/charge";
const ERROR = ".squiggly-error";
const MESSAGE = ".notification-list-item-message";
const SERVER = "clextol.clextol.status";

const serverRuns = () => code.find(`[id="${SERVER}"] .codicon-check`).waitFor();

const languages = [
  {
    name: "Honeywell CL",
    file: FILL,
    statement: "WAIT LT101",
    fault: "GOTO nowhere\n",
    variable: "batches + 1",
    hover: "batches since the last cleaning",
    declaredIn: ["cl/SHARED.CL", 2],
    builtIn: "ABS",
    typed: "SET bat",
    commented: "-- WAIT LT101",
  },
  {
    name: "EXTOL",
    file: CHARGE,
    statement: "let batches",
    fault: "goto nowhere\n",
    variable: "FULL_LEVEL",
    hover: "80",
    declaredIn: ["extol/strings", 2],
    builtIn: "sqrt",
    typed: "let bat",
    commented: "/* let batches = batches + 1 */",
  },
];

for (const language of languages) {
  const { file, statement, fault } = language;
  const openAt = async (text) => {
    await code.openAt(file, text);
    await code.status("status.editor.mode", language.name);
    await serverRuns();
  };
  const save = async () => {
    await code.find(".tab.active.dirty").waitFor();
    await code.press("Control+S");
    await code.gone(".tab.active.dirty");
  };
  const hover = () => code.repeat(() => code.press("Control+K", "Control+I"), ".monaco-hover", language.hover);

  describe(language.name, () => {
    scenario("shows an error after a change, and clears it", async () => {
      await openAt(statement);
      await code.insert(fault);
      await code.repeat(() => code.press("F8"), ".marker-widget", "nowhere");
      await code.find(ERROR).waitFor();
      await code.command("File: Revert File");
      await code.gone(ERROR);
    });

    scenario("shows an error only after a save, if so set", async () => {
      await openAt(statement);
      code.configure({ "clextol.diagnostics.run": "onSave", "editor.lineNumbers": "off" });
      await code.gone(".line-numbers", /\d/);
      await code.insert(fault);
      await code.page.keyboard.type(language.typed);
      // The server has seen the fault by the time that it answers this.
      await code.repeat(() => code.press("Control+Space"), ".suggest-widget .monaco-list-row", "batches");
      assert.equal(await code.page.locator(ERROR).count(), 0);
      await code.press("Escape", ...Array.from(language.typed, () => "Backspace"));
      await save();
      await code.find(ERROR).waitFor();
      await code.press("ArrowUp", "Control+Shift+K");
      await save();
      await code.gone(ERROR);
    });

    scenario("hovers, and jumps into another file", async () => {
      await openAt(language.variable);
      await hover();
      await code.press("Escape", "F12");
      await code.showing(language.declaredIn[0]);
      await code.cursorAt(language.declaredIn[1]);
      await code.status("status.editor.mode", language.name);
    });

    scenario("jumps into the built-in library", async () => {
      await openAt(language.builtIn);
      await code.press("F12");
      await code.find('.editor-group-container.active .monaco-editor[data-uri*="/.cache/clextol/"]').waitFor();
      await code.find(".view-line", language.builtIn).waitFor();
      await code.status("status.editor.mode", language.name);
    });

    scenario("completes", async () => {
      await openAt(statement);
      await code.insert("\n");
      await code.press("ArrowUp");
      await code.page.keyboard.type(language.typed);
      await code.repeat(() => code.press("Control+Space"), ".suggest-widget .monaco-list-row.focused", "batches");
      await code.press("Tab");
      await code.find(".view-line", /^\s*(SET|let)\sbatches\s*$/).waitFor();
    });

    scenario("toggles a comment", async () => {
      await openAt(statement);
      await code.press("Control+/");
      await code.find(".view-line", language.commented).waitFor();
    });
  });
}

// Before the tests that add files: with several EXTOL trees, the view puts each under its folder.
describe("the plant", () => {
  scenario("Who Writes This lists the writers, and goes to one", async () => {
    await code.openAt(FILL, "OP = OPEN");
    await code.command("clextol: Who Writes This?");
    await code.find(".quick-input-title", "XV101.OP: 2 writes, 0 reads").waitFor();
    await code.find(".quick-input-list .monaco-list-row", "SET XV101.OP = CLOSED").click();
    await code.cursorAt(14);
  });

  scenario("Who Writes This says what may hide a writer, and goes there", async () => {
    code.write("gapped/clextol.toml", "");
    code.write("gapped/GAP.CL", "BLOCK gap (GENERIC; AT GENERAL)\nEXTERNAL TC77\nSET TC77.SP = 1\n%INCLUDE_SOURCE LOST\nEND gap\n");
    await code.openAt("gapped/GAP.CL", "SP = 1");
    await code.command("clextol: Who Writes This?");
    await code.find(".quick-input-title", "TC77.SP: 1 write, 0 reads (may be incomplete)").waitFor();
    await code.find(".quick-input-list .monaco-list-row", "LOST").click();
    await code.cursorAt(4);
    code.write("gapped/GAP.CL", "");
  });

  scenario("a tag leads to its export, which is checked too", async () => {
    await code.openAt(FILL, "XV101.OP = OPEN");
    await code.repeat(() => code.press("Control+K", "Control+I"), ".monaco-hover", "INLET VALVE");
    await code.press("Escape", "F12");
    await code.showing("cl/TANK.EB");
    await code.status("status.editor.mode", "Honeywell Point Export");
    await code.press("Control+End");
    await code.insert('EUDESC = "open\n');
    await code.find(".squiggly-error, .squiggly-warning").waitFor();
  });

  scenario("the view leads to a phase, also one that has moved, and to a step", async () => {
    await code.open(FILL);
    await serverRuns();
    await code.showPlant();
    await (await code.plantRow("Node 07", "fill", "drain")).click();
    await code.cursorAt(12);
    await code.press("Control+Home");
    await code.insert("-- one\n-- two\n");
    await (await code.plantRow("Node 07", "fill", "drain")).click();
    await code.cursorAt(14);
    await (await code.plantRow("T1", "fill", "charge")).click();
    await code.showing(CHARGE);
  });

  scenario("the view maps a module's storage, follows a save, and leads to a writer", async () => {
    const storage = (...names) => code.plantRow("Node 07", "fill", "Storage", ...names);
    const shows = async (range, text) => (await storage(range)).getByText(text, { exact: true }).waitFor();
    const original = code.read(FILL);
    await code.open(FILL);
    await code.showPlant();
    await shows("NN(1..11)", "free");
    await shows("NN(12)", "batches (fill)");
    await (await storage("NN(12)", "fill › charge/begin")).click();
    await code.cursorAt(9);
    await code.openAt(FILL, "WAIT");
    await code.insert("SET NN(1) = 0\n");
    await code.press("Control+S");
    await shows("NN(2..11)", "free");
    await (await storage()).locator(".monaco-tl-twistie").click();
    code.write(FILL, original);
    await (await code.plantRow("Node 07", "Storage", "May be incomplete")).waitFor();
  });

  scenario("the view marks a program that is changed or has failed, and shows what changed", async () => {
    const marked = async (mark) => (await code.plantRow("Node 07", "fill")).getByText(`${mark}TANK1 TANK SEQUENCES`, { exact: true }).waitFor();
    const listing = code.read(LISTING, "utf8");
    await code.open(FILL);
    await code.showPlant();
    await marked("changed · ");
    const row = await code.plantRow("Node 07", "fill");
    await row.hover();
    await row.getByRole("button", { name: "What Changed" }).click();
    await code.find(".monaco-diff-editor .original .view-line", /WAIT\sLT101.PV\s>\s75/).waitFor();
    await code.find(".monaco-diff-editor .modified .line-insert").waitFor();
    assert.equal(await code.page.locator(".monaco-diff-editor .modified .line-insert").count(), 1);

    code.write(LISTING, listing.replace("> 75", "> 80"));
    await marked("");
    await code.open(FILL);
    await code.command("clextol: What Changed Since the Last Compile?");
    await code.find(MESSAGE, "FILL.CL: unchanged since the compile of 2021-06-14 09:30.").waitFor();
    code.write(LISTING, listing.replace("***** No errors detected", "Number of errors detected: 1"));
    await marked("failed to compile, changed · ");
    code.write(LISTING, listing);
  });

  scenario("a listing has its language, and leads to the source", async () => {
    await code.openAt(LISTING, "batches AT");
    await code.status("status.editor.mode", "Honeywell CL Listing");
    await code.repeat(() => code.press("F12"), '.editor-group-container.active .monaco-editor[data-uri$="cl/SHARED.CL"]');
    await code.cursorAt(2, 7);
  });
});

describe("recognition", () => {
  scenario("leaves other people's files alone", async () => {
    writeRecognitionCases(path.join(code.folder, "mixed"));
    for (const [file, language] of [
      ["cl/Mixed.Cl", "Honeywell CL"],
      ["cl/blur.cl", "Plain Text"],
      ["site/R1/strings", "EXTOL"],
      ["other/app/res/strings", "Plain Text"],
      ["site/subs/weigh", "EXTOL"],
      ["cl/square.cl", "Plain Text"],
    ]) {
      await code.open(`mixed/${file}`);
      await code.status("status.editor.mode", language);
    }
  });

  scenario("lets the user's own choice of language stand", async () => {
    code.write("chosen.cl", "(defun one () 1)\nBLOCK ?\n");
    await code.open("chosen.cl");
    await code.status("status.editor.mode", "Plain Text");
    await code.command("Change Language Mode");
    await code.find(".quick-input-box input").fill("Honeywell");
    await code.find(".quick-input-list .monaco-list-row", "Honeywell CL").click();
    await serverRuns();
    await code.status("status.editor.mode", "Honeywell CL");
  });
});

describe("code pages", () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 ? "hex" : "ascii")));

  for (const [name, text, hex] of [
    ["1251", "Открыть клапан подачи", "cef2eaf0fbf2fc20eaebe0efe0ed20efeee4e0f7e8"],
    ["1252", "Débit à régler, 80 °C", "44e962697420e02072e9676c65722c20383020b043"],
    ["1255", "פתח את השסתום הראשי", "f4fae720e0fa20e4f9f1fae5ed20e4f8e0f9e9"],
  ]) {
    scenario(`a file in Windows-${name} is readable, and keeps its bytes`, async () => {
      const file = `cl/CP${name}.CL`;
      const original = bytes("-- ", hex, "  \r\nLOCAL n AT NN(1)");
      code.write(file, original);
      await code.open(file);
      await code.find(".view-line", text).waitFor();
      await code.press("Control+End");
      await code.insert(" -- new");
      await code.press("Control+S");
      await eventually(() => assert.deepEqual(code.read(file), Buffer.concat([original, Buffer.from(" -- new")])));
    });
  }

  scenario("a rename keeps the bytes of a file that was not open", async () => {
    const declaration = (name) => bytes("-- ", "cef2eaf0fbf2fc20eaebe0efe0ed20efeee4e0f7e8", `\r\nLOCAL ${name} AT NN(1)\r\n`);
    code.write("renamed/COUNT.CL", declaration("lots"));
    code.write("renamed/MAIN.CL", "SEQUENCE main (HPM; POINT TANK2)\n%INCLUDE_SOURCE COUNT\nPHASE one\nSET lots = 1\nEND main\n");
    await code.openAt("renamed/MAIN.CL", "lots");
    await serverRuns();
    await code.repeat(() => code.press("F2"), ".rename-box input");
    await code.find(".rename-box input").fill("charges");
    await code.press("Enter");
    await eventually(() => assert.deepEqual(code.read("renamed/COUNT.CL"), declaration("charges")));
  });

  scenario("what is typed into an ASCII file is saved in the named code page, or else with a warning", async () => {
    code.write("typed/clextol.toml", 'encoding = "windows-1251"\n');
    code.write("typed/PLAIN.CL", "-- ");
    await code.open("typed/PLAIN.CL");
    await code.status("status.editor.encoding", "Windows 1251");
    await code.press("Control+End");
    await code.insert("пар");
    await code.press("Control+S");
    await eventually(() => assert.deepEqual(code.read("typed/PLAIN.CL"), bytes("-- ", "efe0f0")));
    await code.insert("流");
    await code.press("Control+S");
    await code.find(MESSAGE, "PLAIN.CL was saved with ? for the characters that windows1251 lacks").waitFor();
  });

  /** Takes the fix that declares `count`, which goes into the closed file that includes the open one. */
  async function declareIn(folder, encoding, includer) {
    code.write(`${folder}/clextol.toml`, `encoding = "${encoding}"\n`);
    code.write(`${folder}/M.CL`, includer);
    code.write(`${folder}/PART.CL`, "SET count = 1\n");
    await code.openAt(`${folder}/PART.CL`, "count");
    await code.find(ERROR).waitFor();
    await code.repeat(() => code.press("Control+."), ".action-widget .monaco-list-row.focused", "LOCAL");
    await code.press("Enter");
  }
  const includer = (hex, added = "") =>
    bytes("-- ", hex, `\r\nBLOCK m (GENERIC; AT GENERAL)\r\n${added}%INCLUDE_SOURCE PART\r\nEND m\r\n`);

  scenario("a fix keeps the bytes of a file that was not open", async () => {
    await declareIn("fixed", "shift_jis", includer("97ac97ca955c"));
    await code.find(".tab.dirty", "M.CL").click();
    await code.showing("fixed/M.CL");
    await code.press("Control+S");
    await eventually(() => assert.deepEqual(code.read("fixed/M.CL"), includer("97ac97ca955c", "LOCAL count\r\n")));
  });

  for (const [folder, encoding, hex, reason] of [
    ["damaged", "windows-1255", "e0e1e2fb", "is not read in its right code page"],
    ["ragged", "windows-1252", "0d", "has CR or mixed line ends"],
  ]) {
    scenario(`a fix is refused for a closed file that ${reason}`, async () => {
      await declareIn(folder, encoding, includer(hex));
      await code.find(MESSAGE, `Nothing was changed: M.CL ${reason}`).waitFor();
      assert.equal(await code.page.locator(".tab.dirty").count(), 0);
      assert.deepEqual(code.read(`${folder}/M.CL`), includer(hex));
    });
  }

  scenario("a rename is refused for a closed file with CR line ends", async () => {
    const original = "BLOCK m (GENERIC; AT GENERAL)\r%INCLUDE_SOURCE PART\rSET count = 1\rEND m\r";
    code.write("returns/M.CL", original);
    code.write("returns/PART.CL", "LOCAL count\n");
    await code.openAt("returns/PART.CL", "count");
    await serverRuns();
    await code.repeat(() => code.press("F2"), ".rename-box input");
    await code.find(".rename-box input").fill("total");
    await code.press("Enter");
    await code.find(MESSAGE, "Nothing was changed: M.CL has CR or mixed line ends").waitFor();
    assert.equal(code.read("returns/M.CL", "ascii"), original);
  });

  scenario("a file that stays unreadable gets a warning, and a save keeps the original", async () => {
    const original = bytes("-- ", "e0e1e2fb", "\n");
    code.write("hebrew/clextol.toml", 'encoding = "windows-1255"\n');
    code.write("hebrew/WRONG.CL", original);
    await code.open("hebrew/WRONG.CL");
    await code.find(MESSAGE, "Saving WRONG.CL will destroy").waitFor();
    await code.insert("-- new\n");
    await code.press("Control+S");
    const message = await code.find(MESSAGE, "The original is").textContent();
    assert.deepEqual(code.read(path.relative(code.folder, /The original is (.*)\.$/.exec(message)[1])), original);
  });
});

describe("the chart", () => {
  const node = (text) => code.chart.locator("g.node", { hasText: text }).first();

  scenario("follows the text, zooms, and goes to the source on a click", async () => {
    await code.openAt(FILL, "finish");
    await code.command("clextol: Show Chart");
    await node("finish").waitFor();
    await code.insert("re");
    await node("refinish").waitFor();

    const width = async () => (await code.chart.locator("main > svg").boundingBox()).width;
    const before = await width();
    await code.chart.getByRole("button", { name: "Zoom in" }).click();
    await eventually(async () => assert.ok((await width()) > before * 1.2));

    await node("begin").click();
    await code.showing(FILL);
    await code.cursorAt(7);
  });

  scenario("follows the editor to an EXTOL step, and shows its text as text", async () => {
    code.write("markup.extol", 'pap title "<b>x</b>"\ndrive "<img src=x>" to open\n');
    await code.open(CHARGE);
    await code.status("status.editor.mode", "EXTOL");
    await code.command("clextol: Show Chart");
    await node("XV101").waitFor();
    await code.open("markup.extol");
    await node("<img src=x>").waitFor();
    assert.equal(await code.chart.locator("img, b").count(), 0);
  });
});

describe("the server", () => {
  const failed = () => code.find(`[id="${SERVER}"] .codicon-error`).waitFor();

  scenario("that is missing is named, with what to do", async () => {
    await code.open(FILL);
    code.configure({ "clextol.server.path": "${workspaceFolder}/nowhere" });
    await code.find(MESSAGE, /nowhere cannot be started: there is no such file\. Correct or clear/).waitFor();
    await failed();
    code.configure({});
    await serverRuns();
  });

  scenario("that dies is reported, and Restart brings it back", async () => {
    const standIn = (script) => {
      code.write("stand-in", `#!/bin/sh\n${script}\nexec '${server}' "$@"\n`);
      chmodSync(path.join(code.folder, "stand-in"), 0o755);
    };
    standIn('[ "$1" = lsp ] && echo out of luck >&2 && exit 1');
    await code.openAt(FILL, "WAIT LT101");
    code.configure({ "clextol.server.path": "./stand-in" });
    await code.find(MESSAGE, /The clextol server .*(has stopped|cannot be started)/).waitFor();
    await failed();
    standIn("");
    await code.command("clextol: Restart Server");
    await serverRuns();
    await code.insert("GOTO nowhere\n");
    await code.find(ERROR).waitFor();
    await code.command("clextol: Show Log");
    await code.find(".panel .view-line", "Starting clextol").waitFor();
    await code.command("View: Toggle Panel Visibility");
  });
});
