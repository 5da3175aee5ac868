// What the manifest contributes as data must agree with the server.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import clGrammar from "../../grammars/honeywell-cl.mjs";
import { editorEncoding } from "../../src/encoding-names.ts";
import { extension, readJson, repository, scratchFolder, server, write } from "../support.mjs";

const source = (file) => readFileSync(path.join(repository, file), "utf8");

/** What `clextol check` says of `files`. */
function check(files, folders = []) {
  const folder = scratchFolder();
  for (const name of folders) mkdirSync(path.join(folder, name));
  for (const [name, text] of Object.entries(files)) write(folder, name, text);
  const { status, stdout, stderr } = spawnSync(server, ["check", "--output-format", "json"], { cwd: folder, encoding: "utf8" });
  rmSync(folder, { recursive: true });
  assert.notEqual(status, 2, stderr);
  return JSON.parse(stdout).filter(({ severity }) => severity === "error" || severity === "warning");
}

/** A snippet's text when every default is taken. */
function expand(body) {
  const defaults = { 0: "" };
  return body
    .join("\n")
    .replace(/\$\{(\d)(?::([^}]*)|\|([^,]*),[^}]*)\}/g, (_, stop, text, choice) => (defaults[stop] = text ?? choice))
    .replace(/\$(\d)/g, (_, stop) => defaults[stop])
    .replaceAll("\\$", "$");
}

test("the skeletons are free of faults", () => {
  const cl = Object.values(readJson(extension, "snippets/honeywell-cl.json"));
  for (const { body } of cl) assert.deepEqual(check({ "NEW.CL": expand(body) }), []);
  const { Step, Subroutine } = readJson(extension, "snippets/extol.json");
  const tree = { "R1/unitvars": "", "R1/fill/main/first": expand(Step.body), "subs/help": expand(Subroutine.body) };
  assert.deepEqual(check(tree), []);
  const scenarios = Object.values(readJson(extension, "snippets/clextol-scenario.json")).map(({ body }) => expand(body));
  const sequence = "SEQUENCE fill (HPM; POINT TANK1)\nPHASE one\n  WAIT 5 SECS\nEND fill\n";
  assert.deepEqual(check({ "FILL.CL": sequence, "new.scenario": scenarios.join("\n") }), []);
});

test("the server takes every setting and value that the schema offers", () => {
  const { cl, extol, rules, ...top } = readJson(extension, "clextol.schema.json").properties;
  const lines = (properties, table) =>
    Object.entries(properties).flatMap(([key, schema]) =>
      (schema.enum ?? schema.examples).map((value) => `${table}${key} = ${JSON.stringify(value)}`),
    );
  const all = [
    ...lines(top, ""),
    ...lines(cl.properties, "cl."),
    ...lines(extol.properties, "extol."),
    ...lines({ "undefined-label": rules.additionalProperties }, "rules."),
  ];
  for (const line of all) assert.deepEqual(check({ "clextol.toml": line, "A.CL": "" }, ["common", "sets", "exports"]), []);
});

test("both editors colour every word that CL reserves", () => {
  const words = [...source("syntax/src/cl/kind.rs").matchAll(/b"([A-Z_]+)"/g)].map(([, word]) => word);
  assert.ok(words.includes("SEQUENCE"));
  for (const grammar of [JSON.stringify(clGrammar), source("editors/neovim/syntax/honeywell-cl.vim")]) {
    assert.deepEqual(words.filter((word) => !new RegExp(`\\b${word}\\b`).test(grammar)), []);
  }
});

test("both editors colour every word of EXTOL's statements", () => {
  const notations = [...source("syntax/src/extol/table/verbs.rs").matchAll(/"5\.[\d.]+"\s+"([^"]+)"/g)];
  const words = new Set(notations.flatMap(([, notation]) => notation.replace(/<[^>]*>/g, "").match(/\w+/g) ?? []));
  assert.ok(words.has("watchdog"));
  for (const file of ["editors/vscode/grammars/extol.mjs", "editors/neovim/syntax/extol.vim"]) {
    assert.deepEqual([...words].filter((word) => !new RegExp(`\\b${word}\\b`).test(source(file))), []);
  }
});

test("a word is a whole name", () => {
  const { pattern, flags } = readJson(extension, "languages/honeywell-cl.json").wordPattern;
  const words = "CALL File$Open_File(22TC104.PV,!BOX,1.5E-3,'STEP,открыт)".match(new RegExp(pattern, `g${flags}`));
  assert.deepEqual(words, ["CALL", "File$Open_File", "22TC104", "PV", "!BOX", "1.5E-3", "'STEP", "открыт"]);
});

test("encodings get VS Code's names", () => {
  const names = ["windows-1251", "ISO-8859-5", "KOI8-R", "IBM866", "Shift_JIS", "UTF-16LE", "Big5"].map(editorEncoding);
  assert.deepEqual(names, ["windows1251", "iso88595", "koi8r", "cp866", "shiftjis", "utf16le", "cp950"]);
});

test("the extension has the server's version", () => {
  const { stdout } = spawnSync(server, ["--version"], { encoding: "utf8" });
  assert.equal(stdout.trim(), `clextol ${readJson(extension, "package.json").version}`);
});
