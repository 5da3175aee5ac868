import * as vscode from "vscode";
import { plainMessage } from "../plain-text";

interface Message {
  command?: string;
  success?: boolean;
  message?: string;
}

/** The adapter's refusal names the key that the configuration lacks. */
const LACKS_POINT = "`point`";

/** Shows the debugger. If the adapter refuses to launch, asks for the point that it lacks or says why nothing runs. */
export class Starts implements vscode.DebugAdapterTrackerFactory {
  /** The point last given for each program. */
  private readonly points = new Map<unknown, string>();

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    showDebugView(session);
    return {
      onDidSendMessage: ({ command, success, message = "" }: Message) => {
        if (command !== "launch" || success) return;
        if (message.includes(LACKS_POINT) && !session.configuration.point) void this.askForPoint(session);
        else void vscode.window.showErrorMessage(plainMessage(`clextol: ${message}`));
      },
    };
  }

  private async askForPoint({ configuration, workspaceFolder }: vscode.DebugSession): Promise<void> {
    const point = await vscode.window.showInputBox({
      prompt: "This block is GENERIC, and no export gives it a point. On which point should it run?",
      value: this.points.get(configuration.program),
      ignoreFocusOut: true,
      validateInput: (typed) => (/^\s*\S+\s*$/.test(typed) ? undefined : "Give the name of one point, such as TC102."),
    });
    if (point === undefined) return;
    this.points.set(configuration.program, point.trim());
    await vscode.debug.startDebugging(workspaceFolder, { ...configuration, point: point.trim() });
  }
}

/** By itself VS Code opens it only at a line's breakpoint, and most runs stop at a failure or a question. */
function showDebugView(session: vscode.DebugSession): void {
  const isWanted = vscode.workspace.getConfiguration("debug").get("openDebug") !== "neverOpen";
  if (isWanted && !session.configuration.noDebug) void vscode.commands.executeCommand("workbench.view.debug");
}
