// The real client of the protocol, with the few words that the tests need.

import { cpSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { repository, scratchFolder, server, write } from "../support.mjs";

/** Only an adapter that hangs takes so long. */
const HANG = 120_000;

class Client extends DebugClient {
  output = "";

  constructor(folder) {
    super(server, "dap", "clextol", { cwd: folder });
    this.folder = folder;
    this.defaultTimeout = HANG;
    this.on("output", ({ body }) => (this.output += body.output));
  }

  path(file) {
    return path.join(this.folder, file);
  }

  /** Of the first line that holds the text. */
  lineOf(file, text) {
    return readFileSync(this.path(file), "utf8").split("\n").findIndex((line) => line.includes(text)) + 1;
  }

  async ask(command, parameters) {
    return (await this.send(command, parameters)).body;
  }

  /** Launches, lets `configure` set breakpoints, and gives what `move` gives. */
  async begin({ scenario, program, ...rest }, configure = () => {}) {
    await this.initializeRequest();
    const paths = scenario ? { scenario: this.path(scenario) } : { program: this.path(program) };
    await Promise.all([this.waitForEvent("initialized"), this.launchRequest({ ...paths, ...rest })]);
    await configure();
    return this.move("configurationDone");
  }

  /** Each is the text of its line, or `{ at }` with that text and what else a breakpoint can have. */
  async breakAt(file, ...all) {
    const breakpoints = all.map((it) => (typeof it === "string" ? { at: it } : it)).map(({ at, ...rest }) => ({ line: this.lineOf(file, at), ...rest }));
    return (await this.ask("setBreakpoints", { source: { path: this.path(file) }, breakpoints })).breakpoints;
  }

  /** Gives the next stop, with its frames and the text of its line, or else the exit code. */
  async move(command, parameters = {}) {
    let listener;
    const outcome = new Promise((resolve) => this.on("stopped", (listener = resolve)).on("exited", resolve));
    const [{ body }] = await Promise.all([outcome, this.send(command, { threadId: this.stopped?.threadId, ...parameters })]);
    this.off("stopped", listener).off("exited", listener);
    if ("exitCode" in body) return body;
    const { stackFrames: frames } = await this.ask("stackTrace", { threadId: body.threadId });
    const [{ source, line }] = frames;
    const at = source && readFileSync(source.path, "utf8").split("\n")[line - 1].replace(/--.*/, "").trim();
    return (this.stopped = { ...body, frames, at });
  }

  async value(expression, context = "watch", frame = 0) {
    return (await this.ask("evaluate", { expression, context, frameId: this.stopped.frames[frame].id })).result;
  }

  type(line) {
    return this.value(line, "repl");
  }

  /** The reference and the variables of a scope of the innermost frame, or of a part of it. */
  async open(scope, ...names) {
    const { scopes } = await this.ask("scopes", { frameId: this.stopped.frames[0].id });
    let [variables, variablesReference] = [scopes, 0];
    for (const name of [scope, ...names]) {
      ({ variablesReference } = variables.find((it) => it.name === name));
      ({ variables } = await this.ask("variables", { variablesReference }));
    }
    return { variablesReference, values: Object.fromEntries(variables.map(({ name, value }) => [name, value])) };
  }

  async threadNames() {
    return (await this.ask("threads")).threads.map(({ name }) => name);
  }
}

/** A client in a copy of the sample plant, with some more files. */
export async function open(context, files = {}) {
  const folder = scratchFolder();
  cpSync(path.join(repository, "test-fixtures/plant"), folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) write(folder, file, text);
  const client = new Client(folder);
  await client.start();
  context.after(async () => {
    await client.stop();
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });
  return client;
}
