import * as vscode from "vscode";
import { CompiledTexts } from "./changes";
import { ChartPanel } from "./chart";
import { CodePages } from "./code-pages";
import { registerDebugger } from "./debugging/adapter";
import { Positions } from "./debugging/positions";
import { isOurs, recogniseDocuments } from "./documents";
import { EditGuard } from "./edits";
import { type Entry, PlantView } from "./plant";
import { Server } from "./server";
import { showStatus } from "./status";
import { TestDiscovery } from "./testing/discovery";
import { whoWrites } from "./xref";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const ours = new Server(context.extensionPath, () => edits.middleware);
  const positions = new Positions();
  const chart = new ChartPanel(ours, positions, context.extensionUri);
  const plant = new PlantView(ours);
  const compiled = new CompiledTexts(ours);
  const codePages = new CodePages(ours, context.globalStorageUri);
  const edits: EditGuard = new EditGuard(codePages);
  server = ours;

  const withEditor = (command: (editor: vscode.TextEditor) => Promise<void>) => async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (editor && isOurs(editor.document)) await command(editor);
    else void vscode.window.showInformationMessage("Put the cursor in a CL or EXTOL file first.");
  };

  // The Plant view passes its row, and the editor's menu the address of its file.
  const showChanges = async (from?: Entry | vscode.Uri): Promise<void> => {
    const marked = from && "row" in from ? from.row.marked : undefined;
    await (marked ? compiled.show(vscode.Uri.parse(marked)) : withEditor((editor) => compiled.show(editor.document.uri))());
  };

  context.subscriptions.push(
    ours,
    positions,
    chart,
    plant,
    compiled,
    codePages,
    edits,
    showStatus(ours),
    new TestDiscovery(ours),
    registerDebugger(ours),
    // The extension wakes in every window to recognise files; the server runs only where one of them is ours.
    recogniseDocuments((document) => {
      ours.start();
      void codePages.check(document);
    }),
    vscode.commands.registerCommand("clextol.whoWrites", withEditor((editor) => whoWrites(ours, editor))),
    vscode.commands.registerCommand("clextol.showChart", withEditor((editor) => chart.show(editor))),
    vscode.commands.registerCommand("clextol.showChanges", showChanges),
    vscode.commands.registerCommand("clextol.refreshPlant", () => plant.refresh()),
    vscode.commands.registerCommand("clextol.restart", () => ours.restart()),
    vscode.commands.registerCommand("clextol.showLog", () => ours.log.show()),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
