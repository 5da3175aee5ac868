import * as vscode from "vscode";
import { destination } from "./navigation";
import { type Access, xrefRequest } from "./protocol";
import type { Server } from "./server";

interface Item extends vscode.QuickPickItem {
  access?: Access;
}

/** Lists who writes, then who reads, what is under the cursor, and goes to the one chosen. */
export async function whoWrites(server: Server, editor: vscode.TextEditor): Promise<void> {
  const { line, character } = editor.selection.active;
  const textDocument = { uri: editor.document.uri.toString() };
  const answer = await server.request(xrefRequest, { textDocument, position: { line, character } });
  if (answer === null) {
    void vscode.window.showInformationMessage("Put the cursor on a point, a parameter or a variable.");
    return;
  }
  const writes = answer.accesses.filter(({ access }) => access === "write");
  const reads = answer.accesses.filter(({ access }) => access === "read");
  const chosen = await vscode.window.showQuickPick([...section("writes", writes), ...section("reads", reads)], {
    title: `${answer.name}: ${count(writes.length, "write")}, ${count(reads.length, "read")}`,
    placeHolder: "Filter by program, place or text",
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (chosen?.access) await vscode.window.showTextDocument(...destination(chosen.access.location));
}

function section(label: string, accesses: Access[]): Item[] {
  return [{ label, kind: vscode.QuickPickItemKind.Separator }, ...accesses.map(item)];
}

function item(access: Access): Item {
  const file = vscode.workspace.asRelativePath(vscode.Uri.parse(access.location.uri));
  return {
    iconPath: new vscode.ThemeIcon(access.access === "write" ? "edit" : "eye"),
    label: plain([access.program, access.place].filter(Boolean).join(" › ")),
    description: plain(`${file}:${access.location.range.start.line + 1}`),
    detail: plain(access.text),
    access,
  };
}

/** In a quick pick, `$(name)` would be drawn as an icon. */
function plain(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
