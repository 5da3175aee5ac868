import { mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));
export const extension = path.join(repository, "editors/vscode");
export const server = path.resolve(repository, process.env.CLEXTOL ?? "target/debug/clextol");

export const readJson = (...parts) => JSON.parse(readFileSync(path.join(...parts), "utf8"));
export const scratchFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), "clextol-")));

export function write(folder, file, content) {
  mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  writeFileSync(path.join(folder, file), content);
}

export const recognitionCases = readJson(repository, "editors/test/recognition.json");

/** Each file ends in a line that is faulty in every language, so the server reports on all that it takes for ours. */
export function writeRecognitionCases(folder) {
  for (const { path: file, text = "" } of recognitionCases) write(folder, file, `${text}\n? ?\n`);
}
