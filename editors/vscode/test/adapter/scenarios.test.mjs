import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./client.mjs";

const WASH = "sequences/WASH.CL";
const wash = { scenario: "tests/wash.scenario" };

const MEAN = `BLOCK mean (POINT A100; AT GENERAL)
  EXTERNAL FI1
  LOCAL total, i : NUMBER
  LOCAL samples : NUMBER ARRAY (1..3)
  SET total = 0
next: LOOP FOR i IN 1..3
  SET samples(i) = FI1.PV * i
  CALL add (total, samples(i))
  REPEAT next
  SET FI1.SP = total / 3
  SET i = 7 - FI1.PV
  SET samples(i) = 0
END mean
%INCLUDE_SOURCE ADD
`;
const ADD = `SUBROUTINE add (sum : IN OUT NUMBER; more : IN NUMBER)
  SET sum = sum + more
END add
`;
const MEANS = `scenario "averages"
  set FI1.PV = 4
  wait 1 s
  load MEAN.CL
  wait 2 s
  expect FI1.SP = 8
scenario "is wrong"
  load MEAN.CL
  set FI1.PV = 2
  wait 1 s
  expect FI1.SP = 5
`;
const files = { "MEAN.CL": MEAN, "ADD.CL": ADD, "mean.scenario": MEANS };
const mean = { scenario: "mean.scenario" };

test("a scenario runs to its end, and the console shows its trace", async (context) => {
  const client = await open(context);
  assert.deepEqual(await client.begin({ ...wash, name: "leaves a reactor alone that is not empty" }), { exitCode: 0 });
  assert.match(client.output, /R101\/wash sends "R101 is not empty"\n[^]*has passed/);
});

test("the client's own way to a breakpoint works", async (context) => {
  const client = await open(context);
  const place = { path: client.path(WASH), line: client.lineOf(WASH, "run AG101") };
  await client.hitBreakpoint({ scenario: client.path(wash.scenario) }, place);
});

test("a program is a thread, with its step, its variables and the time", async (context) => {
  const client = await open(context);
  const stop = await client.begin(wash, () => client.breakAt(WASH, "run AG101"));
  assert.deepEqual([stop.reason, stop.at], ["breakpoint", "run AG101"]);
  const [scenario, program] = await client.threadNames();
  assert.match(scenario, /^scenario at 0:03:\d\d$/);
  assert.equal(program, "R101/wash in rinse > stir");
  assert.equal(`scenario at ${(await client.open("Clock")).values.time}`, scenario);
  const { values, variablesReference } = await client.open("Locals");
  assert.deepEqual([values.rinses, values.vigour], ["2", "SOFT"]);

  assert.equal((await client.ask("setVariable", { variablesReference, name: "vigour", value: "hard" })).value, "HARD");
  await assert.rejects(client.ask("setVariable", { variablesReference, name: "rinses", value: "soft" }), /holds a number/);
  await client.move("next");
  assert.equal((await client.move("next")).at, "IF vigour = hard THEN WAIT 20 MINS");
  await client.move("stepBack");
  assert.equal((await client.move("stepBack")).at, "run AG101");
  assert.equal(await client.value("vigour"), "HARD");
  await client.move("stepBack");
  assert.equal(await client.value("vigour"), "SOFT");
});

test("steps go into, over and out of a subroutine in included text, which is loaded later", async (context) => {
  const client = await open(context, files);
  await client.begin(mean, async () => {
    const [moved] = await client.breakAt("MEAN.CL", "LOCAL total", "CALL add");
    assert.deepEqual([moved.verified, moved.line], [true, client.lineOf("MEAN.CL", "SET total = 0")]);
    assert.equal((await client.breakAt(WASH, "run AG101"))[0].verified, false);
  });
  assert.equal((await client.move("continue")).at, "CALL add (total, samples(i))");
  await client.breakAt("MEAN.CL");
  const inside = await client.move("stepIn");
  assert.deepEqual(inside.frames.map(({ source }) => source.name), ["ADD.CL", "MEAN.CL"]);
  assert.deepEqual([await client.value("more"), await client.value("samples(i) + 1", "hover", 1)], ["4", "5"]);
  assert.equal((await client.move("stepOut")).at, "REPEAT next");
  await client.move("next");
  await client.move("next");
  assert.equal((await client.move("next")).at, "REPEAT next");
  assert.equal((await client.open("Locals", "samples")).values["(2)"], "8");
});

test("breakpoints take conditions, hit counts and messages, and stand on commands", async (context) => {
  const client = await open(context, files);
  await client.begin(mean, async () => {
    await client.breakAt("ADD.CL", { at: "SET sum", condition: "more > FI1.PV * 2 and sum = 12" });
    await client.breakAt("MEAN.CL", { at: "REPEAT", hitCondition: "5" }, { at: "SET FI1.SP", logMessage: "total is {total}" });
    await client.breakAt("mean.scenario", "expect FI1.SP = 8");
  });
  assert.equal(await client.value("more"), "12");
  assert.equal((await client.move("continue")).at, "REPEAT next");
  assert.equal(await client.value("i"), "2");
  await client.move("continue");
  assert.equal((await client.move("continue")).at, "expect FI1.SP = 8");
  assert.equal(client.output.match(/total is 24/g).length, 2);
  const [wrong] = await client.breakAt("MEAN.CL", { at: "REPEAT", hitCondition: "often" });
  assert.deepEqual([wrong.verified, /hit count/.test(wrong.message)], [false, true]);
});

test("it stops before a statement that fails, and at an expectation that does", async (context) => {
  const client = await open(context, files);
  const fault = await client.begin({ ...mean, name: "a title", line: 9 });
  assert.deepEqual([fault.reason, fault.at, await client.value("i")], ["exception", "SET samples(i) = 0", "5"]);
  assert.match((await client.ask("exceptionInfo", { threadId: fault.threadId })).description, /A100\/mean aborts/);
  const unmet = await client.move("continue");
  assert.deepEqual([unmet.reason, unmet.at], ["exception", "expect FI1.SP = 5"]);
  assert.match(unmet.text, /FI1.SP is 4/);
  assert.equal((await client.move("clextol/lastWrite", { name: "FI1.SP" })).at, "SET FI1.SP = total / 3");

  await client.ask("setExceptionBreakpoints", { filters: [] });
  assert.deepEqual(await client.move("restart"), { exitCode: 1 });
});

test("who closed this valve is one move backwards", async (context) => {
  const client = await open(context);
  await client.begin(wash, () => client.breakAt(WASH, "open XV103"));
  const { variablesReference } = await client.open("Plant");
  const { dataId } = await client.ask("dataBreakpointInfo", { variablesReference, name: "XV101.OP" });
  await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  const trace = client.output;

  const closing = await client.move("reverseContinue");
  assert.deepEqual([closing.reason, closing.at], ["data breakpoint", "closed XV101"]);
  assert.match(closing.description, /R101\/wash sets XV101.OP = CLOSED/);
  assert.equal(await client.value("XV101.OP"), "OPEN");
  assert.match(client.output.slice(trace.length), /^Gone back to 0:03:\d\d\.\n$/);
  assert.match((await client.move("reverseContinue")).at, /^open XV101/);
  assert.equal((await client.move("reverseContinue")).reason, "entry");
  assert.match((await client.move("continue")).at, /^open XV101/);
});

test("a function breakpoint watches storage by any of its names", async (context) => {
  const client = await open(context);
  const stop = await client.begin(wash, async () => {
    const names = [{ name: "R101.NN(10)", condition: "rinses = 1" }, { name: "rinsse" }];
    const { breakpoints } = await client.ask("setFunctionBreakpoints", { breakpoints: names });
    assert.deepEqual(breakpoints.map(({ verified }) => verified), [true, false]);
  });
  assert.equal(stop.at, "SET rinses = rinses - 1");
});

test("the console lets time pass in the middle of a turn, and completes", async (context) => {
  const client = await open(context);
  await client.begin(wash, () => client.breakAt(WASH, "SET started"));
  const { targets } = await client.ask("completions", { text: "set LI1", column: 8 });
  assert.ok(targets.some(({ label, length }) => label === "LI101.PV" && length === 3));
  await client.move("evaluate", { expression: "expect wash in stir within 1 h", context: "repl" });
  assert.equal(await client.type("wash in stir"), "On");
  await assert.rejects(client.type("expect XV101.OP = open"), /is CLOSED/);
  await assert.rejects(client.type("set LI101.VP = 3"), /LI101.VP/);
  assert.match(await client.type("help"), /ramp NAME/);
});

test("without debugging, breakpoints are passed", async (context) => {
  const client = await open(context);
  assert.deepEqual(await client.begin({ ...wash, noDebug: true }, () => client.breakAt(WASH, "run AG101")), { exitCode: 0 });
});
