// What F5 starts when there is no launch.json.

import * as path from "node:path";
import * as vscode from "vscode";
import { isProgram, isScenarios } from "../documents";
import { type Heading, headingAt } from "../headings";

export const DEBUG_TYPE = "clextol";

const COMMON = {
  type: DEBUG_TYPE,
  request: "launch",
  // The console shows the trace, and is where the adapter asks.
  internalConsoleOptions: "openOnSessionStart",
  // VS Code's own dialog would send the user to a launch.json.
  showsRefusals: true,
};

/** The line chooses the scenario, and the name is the session's title. */
export function scenarioConfiguration(file: vscode.Uri, { name, line }: Heading): vscode.DebugConfiguration {
  return { ...COMMON, name: name || path.basename(file.fsPath), scenario: file.fsPath, line: line + 1 };
}

export const configurations: vscode.DebugConfigurationProvider = {
  resolveDebugConfiguration(_, given) {
    if ("scenario" in given || "program" in given) return { ...COMMON, ...given };
    const found = atCursor();
    if (typeof found !== "string") return { ...given, ...found };
    void vscode.window.showInformationMessage(found);
    return undefined;
  },
};

/** Or else why there is nothing to debug. */
function atCursor(): vscode.DebugConfiguration | string {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.isUntitled) return "Save the file first.";
  if (editor && isProgram(editor.document)) {
    return { ...COMMON, name: path.basename(editor.document.fileName), program: editor.document.fileName };
  }
  if (!editor || !isScenarios(editor.document)) return "Put the cursor in a scenario, or in a CL or EXTOL program, first.";
  const heading = headingAt(editor.document.getText(), editor.selection.active.line);
  return heading ? scenarioConfiguration(editor.document.uri, heading) : 'No line begins a scenario here: add scenario "NAME".';
}
