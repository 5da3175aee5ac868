import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { server, write } from "../support.mjs";
import { open } from "./client.mjs";

const passes = (client, file) => execFileSync(server, ["test", file], { cwd: client.folder, stdio: "pipe" });

const FILL = `SEQUENCE fill (APM; POINT S1)
  EXTERNAL LI1
PHASE one
  STEP ask
    IF LI1.PV > 5 THEN EXIT
    SEND (WAIT): "Ready?"
    WAIT LI1.PV > 50
END fill
`;
const SPIN = `BLOCK spin (GENERIC; AT GENERAL)
  EXTERNAL N1
  SET N1.PV = N1.PV + 1
END spin
`;

test("a program asks for what it needs, and what was typed becomes a scenario", async (context) => {
  const client = await open(context, { "new one/FILL.CL": FILL });
  const unset = await client.begin({ program: "new one/FILL.CL" });
  assert.equal(unset.at, "IF LI1.PV > 5 THEN EXIT");
  assert.match(unset.description, /type `set LI1.PV = \.\.\.`/);
  assert.ok(client.output.includes(unset.description));
  assert.equal((await client.move("continue")).description, unset.description);
  await client.type("set LI1.PV = 1");
  assert.match((await client.move("continue")).description, /type `confirm`/);
  await client.type("confirm");
  assert.match((await client.move("continue")).description, /^Nothing more happens.*waits for its condition/);
  await client.type("ramp LI1.PV to 60 in 1 min");
  assert.match((await client.move("continue")).description, /S1\/fill has ended/);
  await client.type("expect fill ended");

  const { text } = await client.ask("clextol/scenario", { path: client.path("tests/typed.scenario") });
  assert.match(text, /^scenario .*\n {2}load "..\/new one\/FILL.CL"\n {2}start S1\/fill\n {2}set LI1.PV = 1\n {2}wait .*\n {2}confirm\n/);
  await client.type("save ../tests/typed");
  assert.equal(readFileSync(client.path("tests/typed.scenario"), "utf8"), text);
  passes(client, "tests/typed.scenario");
  await assert.rejects(client.type("save ../tests/wash.scenario"), /exists already/);

  assert.equal((await client.move("reverseContinue")).reason, "entry");
  assert.match((await client.move("continue")).description, /has ended/);
  assert.deepEqual(await client.move("continue"), { exitCode: 0 });
});

test("an endless program can be paused, and stops by itself", async (context) => {
  const client = await open(context, { "SPIN.CL": SPIN });
  assert.equal((await client.begin({ program: "SPIN.CL", point: "A1", stopOnEntry: true })).reason, "entry");
  await client.type("set N1.PV = 0");
  await client.ask("evaluate", { expression: "wait 3000 d", context: "repl" });
  await assert.rejects(client.type("N1.PV"), /pause it first/);
  assert.equal((await client.move("pause")).reason, "pause");
  client.output = "";
  assert.match((await client.move("continue")).description, /^Still running at 1 d/);
  assert.ok(client.output.split("\n").length < 400);
  assert.match(client.output, /lines left out/);
});

test("a program that cannot run is refused with the reason", async (context) => {
  const client = await open(context, { "SPIN.CL": SPIN, "BAD.CL": FILL.replace("THEN EXIT", "THEN GOTO nowhere") });
  await client.initializeRequest();
  await assert.rejects(client.launchRequest({ program: client.path("SPIN.CL") }), /GENERIC.*`point`/);
  await assert.rejects(client.launchRequest({ program: client.path("BAD.CL") }), /BAD.CL:5: .*nowhere/);
});

const TREE = {
  "site/strings": "#define BUMP let count = count + 1\n",
  "site/structures": "struct part\n  float kg\n  string valve 8\nend\n",
  "site/subs/weigh": `declare temporary variable p of type pointer to structure_of_type part
begin subroutine with arguments p
let p->kg = "WT1":0.MEAS
return from subroutine
`,
  "site/MIX/unitvars": "integer count\ninteger size\narray parts 3 1 structure_of_type part\n",
  "site/MIX/batch/main/first": `declare temporary variable i of type integer
openter "Size" into size
let i = 1
BUMP
call subroutine weigh with arguments addr(parts[i])
drive "XV1" to open
run operation "note"
`,
  "site/MIX/note/main/only": "let count = count + 10\n",
};

test("an EXTOL operation runs in its tree, and shows structures and pointers", async (context) => {
  const client = await open(context, TREE);
  const step = "site/MIX/batch/main/first";
  const question = await client.begin({ program: step }, () => client.breakAt(step, "BUMP"));
  assert.match(question.description, /MIX\/batch waits for the answer to "Size".*type `answer \.\.\.`/);
  await client.type("answer 300");
  assert.equal((await client.move("continue")).at, "BUMP");
  assert.equal(await client.value("size = 300 AND MIX$count == 0"), "On");

  assert.match((await client.move("continue")).description, /type `set WT1:0.MEAS = \.\.\.`/);
  await client.type("set WT1:0.MEAS = 12.5");
  await client.move("next");
  const values = [client.value("p->kg"), client.value("(@p).kg"), client.value("parts[i].kg", "hover", 1), client.value('"WT1":0.MEAS')];
  assert.deepEqual(await Promise.all(values), ["12.5", "12.5", "12.5", "12.5"]);
  assert.equal((await client.open("Step", "p", "@")).values.kg, "12.5");
  await client.ask("setExpression", { expression: "p->kg", value: "p->kg * 2", frameId: client.stopped.frames[0].id });

  assert.match((await client.move("continue")).description, /has ended/);
  assert.deepEqual([await client.value("MIX$count"), await client.value("MIX$parts[1].kg"), await client.value("XV1 = open")], ["11", "25", "On"]);
  const { text } = await client.ask("clextol/scenario", { path: client.path("typed.scenario") });
  assert.match(text, /^ {2}load site\n {2}start MIX\/batch\n {2}wait 0 s\n {2}answer 300\n/m);
  assert.doesNotMatch(text, /--/);
  write(client.folder, "typed.scenario", text);
  passes(client, "typed.scenario");
  assert.equal((await client.move("clextol/lastWrite", { name: "MIX$count" })).at, "let count = count + 10");
  assert.equal((await client.move("clextol/lastWrite", { name: "count" })).at, "BUMP");
});

test("names mean what they do in the frame", async (context) => {
  const blend = await open(context);
  await blend.begin({ scenario: "tests/blend.scenario" }, () => blend.breakAt("extol/subs/dose", "drive valve to open"));
  assert.equal(await blend.value("scale:0.MEAS"), await blend.value("WT301:0.MEAS"));
  await blend.type("set tare = 3\nset next_part = 1");
  assert.deepEqual([await blend.value("tare"), await blend.value("BLEND$next_part")], ["3", "1"]);
  await assert.rejects(blend.value("tarre", "hover"), /tarre/);

  const jacket = await open(context);
  await jacket.begin({ scenario: "tests/jacket.scenario" }, () => jacket.breakAt("am/JACKET.CL", "IF batch.grade"));
  assert.equal(await jacket.value("pv = TC101.PV and batch.maxdelta > 0"), "On");
});
