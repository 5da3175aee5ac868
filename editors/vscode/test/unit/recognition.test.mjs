import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { clDialect, isInExtolTree, isListing, isPointExport } from "../../src/recognition.ts";
import { recognitionCases, scratchFolder, server, writeRecognitionCases } from "../support.mjs";

const folder = scratchFolder();
writeRecognitionCases(folder);
after(() => rmSync(folder, { recursive: true }));

function languageOf(file) {
  if (/\.extol$/i.test(file)) return "extol";
  if (/\.scenario$/i.test(file)) return "clextol-scenario";
  if (/\.eb$/i.test(file)) return isPointExport(readFileSync(file, "utf8")) ? "honeywell-eb" : null;
  if (/\.l[se]$/i.test(file)) return isListing(readFileSync(file, "utf8")) ? "honeywell-listing" : null;
  if (/\.cl$/i.test(file)) return ["ours", undefined].includes(clDialect(readFileSync(file, "utf8"))) ? "honeywell-cl" : null;
  const list = (place) => (existsSync(place) && statSync(place).isDirectory() ? readdirSync(place) : []);
  return isInExtolTree(file, list) ? "extol" : null;
}

test("each file gets its language", () => {
  for (const { path: file, language } of recognitionCases) assert.equal(languageOf(path.join(folder, file)), language, file);
});

test("the server takes the same files for ours", () => {
  const { stdout } = spawnSync(server, ["check", "--output-format", "json"], { cwd: folder, encoding: "utf8" });
  const reported = new Set(JSON.parse(stdout).map((diagnostic) => diagnostic.path));
  assert.deepEqual(reported, new Set(recognitionCases.filter(({ language }) => language).map(({ path: file }) => file)));
});

test("an EXTOL tree is found on a Windows drive and on a share", () => {
  for (const top of ["C:\\Plant A\\extol", "\\\\host\\share\\extol"]) {
    const folders = { [top]: ["R1", "strings", "subs"], [`${top}\\R1`]: ["fill", "unitvars"] };
    const isOurs = (file) => isInExtolTree(`${top}\\${file}`, (place) => folders[place] ?? [], path.win32);
    assert.ok(isOurs("R1\\fill\\main\\dose") && isOurs("subs\\weigh") && isOurs("strings"));
    assert.ok(!isOurs("R1\\fill\\sequence"));
  }
});
