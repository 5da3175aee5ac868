// Builds a .vsix with the server inside.
//
//   npm run package -- [--server BINARY] [--target win32-x64] [--out FILE]
//
// Without --server, Cargo builds the server for this machine.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { dist, root } from "./build.mjs";

const host = `${process.platform}-${process.arch}`;
const { values } = parseArgs({
  options: { server: { type: "string" }, target: { type: "string", default: host }, out: { type: "string" } },
});

/** npm runs a script in the package's folder; a path that the user typed starts from theirs. @param {string} typed */
const resolve = (typed) => path.resolve(process.env.INIT_CWD ?? ".", typed);

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** @returns {string} The binary, wherever Cargo's settings put it. */
function buildServer() {
  if (values.target !== host) fail(`this machine is ${host}: give a binary for ${values.target} with --server`);
  const command = "build --release --locked --package clextol --message-format json-render-diagnostics";
  const messages = execFileSync("cargo", command.split(" "), {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  const binaries = messages.trim().split("\n").map((line) => JSON.parse(line).executable);
  return binaries.findLast(Boolean);
}

const server = values.server === undefined ? buildServer() : resolve(values.server);
if (!existsSync(server)) fail(`there is no server at ${server}`);
const bundled = path.join(dist, values.target.startsWith("win32") ? "clextol.exe" : "clextol");
copyFileSync(server, bundled);
chmodSync(bundled, 0o755);

await createVSIX({
  cwd: root,
  target: values.target,
  packagePath: values.out === undefined ? path.join(root, `clextol-${values.target}.vsix`) : resolve(values.out),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
