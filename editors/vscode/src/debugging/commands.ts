import * as path from "node:path";
import * as vscode from "vscode";
import { plainMessage, reasonOf } from "../plain-text";
import { DEBUG_TYPE } from "./launch";
import { nameAt } from "./names";

/** To the adapter, a function breakpoint names storage. */
export async function breakOnWrite(): Promise<void> {
  const name = await askName("Stop whenever this is written");
  if (!name) return;
  const same = vscode.debug.breakpoints.filter((it) => it instanceof vscode.FunctionBreakpoint && it.functionName === name);
  vscode.debug.removeBreakpoints(same);
  vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint(name)]);
}

/** What the menu of the Variables view passes. */
interface VariableRow {
  variable?: { name: string; evaluateName?: string };
}

export function whoWroteLast(from?: VariableRow): Promise<void> {
  return withSession(async (session) => {
    const name = from?.variable?.evaluateName ?? from?.variable?.name ?? nameAtCursor() ?? (await askName("Go back to its last write"));
    if (name) await session.customRequest("clextol/lastWrite", { name, frameId: focusedFrame() });
  });
}

export function saveAsScenario(): Promise<void> {
  return withSession(async (session) => {
    const { scenario, program } = session.configuration as { scenario?: string; program?: string };
    const folder = scenario ? path.dirname(scenario) : (session.workspaceFolder?.uri.fsPath ?? path.dirname(program ?? ""));
    const name = scenario ? "typed" : path.parse(program ?? "").name.toLowerCase();
    const defaultUri = vscode.Uri.file(path.join(folder, `${name}.scenario`));
    const file = await vscode.window.showSaveDialog({ title: "Save Run as Scenario", defaultUri, filters: { Scenarios: ["scenario"] } });
    if (!file) return;
    // The paths in the text are relative to where it is saved.
    const { text } = (await session.customRequest("clextol/scenario", { path: file.fsPath })) as { text: string };
    await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
    await vscode.window.showTextDocument(file);
  });
}

async function withSession(action: (session: vscode.DebugSession) => Promise<void>): Promise<void> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== DEBUG_TYPE) {
    void vscode.window.showInformationMessage("Start a scenario or a program with F5 first.");
    return;
  }
  await action(session).catch((error: unknown) => void vscode.window.showWarningMessage(plainMessage(reasonOf(error))));
}

function focusedFrame(): number | undefined {
  const focused = vscode.debug.activeStackItem;
  return focused instanceof vscode.DebugStackFrame ? focused.frameId : undefined;
}

function nameAtCursor(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return undefined;
  const { line, character } = editor.selection.active;
  return nameAt(editor.document.lineAt(line).text, character)?.text;
}

async function askName(prompt: string): Promise<string | undefined> {
  return (await vscode.window.showInputBox({ prompt, value: nameAtCursor(), placeHolder: "XV101.OP" }))?.trim();
}
