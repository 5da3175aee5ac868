// Runs `clextol test` on one file. Free of VS Code.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { text } from "node:stream/consumers";
import type { Coverage } from "./coverage";
import type { Verdict } from "./verdict";

export interface Job {
  binary: string;
  file: string;
  /** Those of the scenarios' headings, from 1. With none, all scenarios run. */
  lines: number[];
  /** Is added to. */
  coverage: Coverage | undefined;
  signal: AbortSignal;
}

/** Fails with the program's own words if nothing could be run. */
export async function runScenarios(job: Job): Promise<Verdict[]> {
  if (!job.coverage) return run(job, []);
  const scratch = await mkdtemp(path.join(tmpdir(), "clextol-"));
  try {
    const lcov = path.join(scratch, "lcov.info");
    const verdicts = await run(job, ["--coverage", lcov]);
    job.coverage.add(await readFile(lcov, "utf8"), path.dirname(job.file));
    return verdicts;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function run({ binary, file, lines, signal }: Job, further: string[]): Promise<Verdict[]> {
  const chosen = lines.length > 0 ? ["--line", lines.join(",")] : [];
  const command = ["test", "--output-format", "json", ...chosen, ...further, "--", path.basename(file)];
  const child = spawn(binary, command, { cwd: path.dirname(file), signal, windowsHide: true });
  const [output, complaint] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  if (child.exitCode === 0 || child.exitCode === 1) return JSON.parse(output) as Verdict[];
  throw new Error(complaint.trim() || `clextol test was ended (${child.signalCode ?? String(child.exitCode)})`);
}
