import * as vscode from "vscode";
import { isOurs } from "./documents";
import type { Server, Status } from "./server";

/** Shows how the server is doing in the status bar, while a CL or EXTOL file has the cursor. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  item.name = "clextol";

  const update = (): void => {
    const failed = server.status.state === "failed";
    const [icon, summary] = describe(server.status);
    item.text = `$(${icon}) clextol`;
    item.tooltip = `${summary}\nClick to ${failed ? "restart the server" : "show the log"}.`;
    item.command = failed ? "clextol.restart" : "clextol.showLog";
    item.backgroundColor = failed ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    const document = vscode.window.activeTextEditor?.document;
    if (document && isOurs(document)) item.show();
    else item.hide();
  };

  return vscode.Disposable.from(
    item,
    server.onDidChangeStatus(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    // A change of language arrives as an opening.
    vscode.workspace.onDidOpenTextDocument(update),
  );
}

function describe(status: Status): [icon: string, summary: string] {
  switch (status.state) {
    case "idle":
    case "starting":
      return ["loading~spin", "The server is starting."];
    case "running":
      return ["check", `${status.version} is running.`];
    case "failed":
      return ["error", status.reason];
  }
}
