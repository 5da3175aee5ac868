import * as vscode from "vscode";
import { debuggable } from "../documents";
import type { Server } from "../server";
import { breakOnWrite, saveAsScenario, whoWroteLast } from "./commands";
import { configurations, DEBUG_TYPE } from "./launch";
import { nameAt } from "./names";
import { Starts } from "./starts";

/** Makes `clextol dap` the debugger of scenarios and programs. */
export function registerDebugger(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurations),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: async () => new vscode.DebugAdapterExecutable(await server.program(), ["dap"]),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, new Starts()),
    vscode.languages.registerEvaluatableExpressionProvider(debuggable, { provideEvaluatableExpression }),
    vscode.commands.registerCommand("clextol.breakOnWrite", breakOnWrite),
    vscode.commands.registerCommand("clextol.whoWroteLast", whoWroteLast),
    vscode.commands.registerCommand("clextol.saveAsScenario", saveAsScenario),
  );
}

function provideEvaluatableExpression(
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
): vscode.EvaluatableExpression | undefined {
  const name = nameAt(document.lineAt(line).text, character);
  return name && new vscode.EvaluatableExpression(new vscode.Range(line, name.start, line, name.start + name.text.length));
}
