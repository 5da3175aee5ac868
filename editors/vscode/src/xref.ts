import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { destination, fileAndLine } from "./navigation";
import { plainLabel } from "./plain-text";
import { type Access, type Gap, xrefRequest } from "./protocol";
import type { Server } from "./server";

interface Item extends vscode.QuickPickItem {
  location?: Location;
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
  const gaps = answer.gaps ?? [];
  const items = [
    ...section("writes", writes.map(accessItem)),
    ...section("reads", reads.map(accessItem)),
    ...section("may hide more", gaps.map(gapItem)),
  ];
  const doubt = gaps.length > 0 ? " (may be incomplete)" : "";
  const chosen = await vscode.window.showQuickPick(items, {
    title: `${answer.name}: ${count(writes.length, "write")}, ${count(reads.length, "read")}${doubt}`,
    placeHolder: "Filter by program, place or text",
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (chosen?.location) await vscode.window.showTextDocument(...destination(chosen.location));
}

function section(label: string, items: Item[]): Item[] {
  return [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items];
}

function accessItem({ access, program, place, text, location }: Access): Item {
  return {
    iconPath: new vscode.ThemeIcon(access === "write" ? "edit" : "eye"),
    label: plainLabel([program, place].filter(Boolean).join(" › ")),
    description: plainLabel(fileAndLine(location)),
    detail: plainLabel(text),
    location,
  };
}

function gapItem({ reason, location }: Gap): Item {
  return { iconPath: new vscode.ThemeIcon("warning"), label: plainLabel(reason), description: plainLabel(fileAndLine(location)), location };
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
