import * as vscode from "vscode";
import { scenarioConfiguration } from "../debugging/launch";
import { reasonOf } from "../plain-text";
import type { Server } from "../server";
import { type Job, runScenarios } from "./command";
import { Coverage } from "./coverage";
import { CoveredFile, showCoverage, showOutput, showVerdict } from "./results";
import { type Choice, TestTree } from "./tree";

/** Scenarios in the Test Explorer, to run, to debug and to measure coverage with. */
export class TestExplorer implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("clextol", "Scenarios");
  readonly tree = new TestTree(this.controller);

  constructor(
    private readonly server: Server,
    refresh: () => Promise<void>,
  ) {
    const { controller } = this;
    const kinds = vscode.TestRunProfileKind;
    controller.refreshHandler = refresh;
    controller.createRunProfile("Run", kinds.Run, (request) => this.run(request, undefined), true);
    controller.createRunProfile("Debug", kinds.Debug, (request) => this.debug(request), true);
    const covering = controller.createRunProfile("Coverage", kinds.Coverage, (request) => this.run(request, new Coverage()), true);
    covering.loadDetailedCoverage = (_, file) => Promise.resolve(file instanceof CoveredFile ? file.statements : []);
  }

  dispose(): void {
    this.controller.dispose();
  }

  private async run(request: vscode.TestRunRequest, coverage: Coverage | undefined): Promise<void> {
    const run = this.controller.createTestRun(request);
    const cancel = new AbortController();
    run.token.onCancellationRequested(() => cancel.abort());
    const choices = this.tree.chosen(request);
    for (const test of choices.flatMap(testsOf)) run.enqueued(test);
    // One file after another, since each run uses all cores.
    for (const choice of choices) {
      if (!cancel.signal.aborted) await this.runFile(run, choice, { coverage, signal: cancel.signal });
    }
    if (coverage) showCoverage(run, coverage);
    run.end();
  }

  private async runFile(run: vscode.TestRun, choice: Choice, shared: Pick<Job, "coverage" | "signal">): Promise<void> {
    const { file, uri, scenarios } = choice;
    const byLine = new Map([...scenarios].map(([test, { line }]) => [line + 1, test]));
    const lines = scenarios.size < file.children.size ? [...byLine.keys()] : [];
    for (const test of testsOf(choice)) run.started(test);
    try {
      // The program reads the disk, and lines that differ there would give one scenario another's result.
      if (vscode.workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri.toString())) {
        throw new Error("Save this file first.");
      }
      const verdicts = await runScenarios({ ...shared, binary: await this.server.program(), file: uri.fsPath, lines });
      for (const verdict of verdicts) showVerdict(run, byLine.get(verdict.line) ?? file, uri, verdict);
    } catch (error) {
      if (shared.signal.aborted) return;
      showOutput(run, file, reasonOf(error).split("\n"));
      for (const test of testsOf(choice)) run.errored(test, new vscode.TestMessage(reasonOf(error)));
    }
  }

  private async debug(request: vscode.TestRunRequest): Promise<void> {
    const items = this.tree
      .chosen(request)
      .flatMap(({ file, uri, scenarios }) =>
        [...scenarios].map(([test, heading]) => ({ label: test.label, description: file.label, uri, heading })),
      );
    const item = items.length > 1 ? await vscode.window.showQuickPick(items, { placeHolder: "The scenario to debug" }) : items[0];
    if (!item) return;
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(item.uri), scenarioConfiguration(item.uri, item.heading));
  }
}

function testsOf({ file, scenarios }: Choice): vscode.TestItem[] {
  return scenarios.size > 0 ? [...scenarios.keys()] : [file];
}
