// Shows what came of a run in the terms of VS Code.

import * as path from "node:path";
import * as vscode from "vscode";
import { plainLabel, plainLine } from "../plain-text";
import type { Coverage } from "./coverage";
import { explanation, type Line, remarks, report, type Verdict } from "./verdict";

export function showVerdict(run: vscode.TestRun, test: vscode.TestItem, file: vscode.Uri, verdict: Verdict): void {
  const uri = (relative: string): vscode.Uri => vscode.Uri.file(path.resolve(path.dirname(file.fsPath), relative));
  const shown = (relative: string): string => vscode.workspace.asRelativePath(uri(relative));
  const frame = (label: string, at: Line): vscode.TestMessageStackFrame =>
    new vscode.TestMessageStackFrame(plainLabel(plainLine(label)), uri(at.path), new vscode.Position(at.line - 1, 0));

  showOutput(run, test, report(verdict, shown));
  if (verdict.result === "passed") {
    run.passed(test);
    return;
  }

  const message = new vscode.TestMessage(explanation(verdict, shown).map(plainLine).join("\n"));
  message.location = new vscode.Location(file, new vscode.Position((verdict.command ?? verdict).line - 1, 0));
  message.stackTrace = [
    ...(verdict.command ? [frame(verdict.command.text, verdict.command)] : []),
    ...remarks(verdict).flatMap(({ text, lines }) => lines.map((line, depth) => frame(depth === 0 ? text : line.text, line))),
  ];
  run.failed(test, message);
}

export function showOutput(run: vscode.TestRun, test: vscode.TestItem, lines: string[]): void {
  run.appendOutput(lines.map((line) => `${plainLine(line)}\r\n`).join(""), undefined, test);
}

/** Keeps its lines, which VS Code asks for only when the file is shown. */
export class CoveredFile extends vscode.FileCoverage {
  readonly statements: vscode.StatementCoverage[];

  constructor(file: string, counts: Map<number, number>) {
    const covered = [...counts.values()].filter((count) => count > 0).length;
    super(vscode.Uri.file(file), new vscode.TestCoverageCount(covered, counts.size));
    this.statements = [...counts].map(([line, count]) => new vscode.StatementCoverage(count, new vscode.Position(line - 1, 0)));
  }
}

export function showCoverage(run: vscode.TestRun, coverage: Coverage): void {
  for (const [file, counts] of coverage.files) run.addCoverage(new CoveredFile(file, counts));
}
