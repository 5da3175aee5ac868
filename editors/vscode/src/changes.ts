import * as path from "node:path";
import * as vscode from "vscode";
import { plainMessage } from "./plain-text";
import { changesRequest, type CompiledFile } from "./protocol";
import type { Server } from "./server";

const SCHEME = "clextol-compiled";

/** Shows a source beside the text that its listing has of it, in VS Code's own diff. */
export class CompiledTexts implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, this);

  constructor(private readonly server: Server) {}

  async show(source: vscode.Uri): Promise<void> {
    const answer = await this.server.request(changesRequest, { textDocument: { uri: source.toString() } });
    if (answer === null) {
      void vscode.window.showInformationMessage("There is nothing to compare with: a CL program needs its listing (.LS) beside it.");
      return;
    }
    const { summary, files, doubts } = answer;
    if (doubts.length > 0) void vscode.window.showWarningMessage(plainMessage(`${[summary, ...doubts].join(". ")}.`));
    else if (files.length === 0) void vscode.window.showInformationMessage(plainMessage(`${summary}.`));
    else vscode.window.setStatusBarMessage(summary, 10_000);
    const file = files.length > 1 ? await chosen(files, summary) : files[0];
    if (file === undefined) return;

    const current = vscode.Uri.parse(file.uri);
    const query = new URLSearchParams({ program: source.toString(), file: file.uri }).toString();
    const compiled = current.with({ scheme: SCHEME, query });
    this.changed.fire(compiled);
    await vscode.commands.executeCommand("vscode.diff", compiled, current, `${path.basename(current.fsPath)} (as compiled ↔ now)`);
  }

  /** The address holds all that is needed, so a diff also comes back with its window. */
  async provideTextDocumentContent(compiled: vscode.Uri): Promise<string> {
    const query = new URLSearchParams(compiled.query);
    const [program, file] = [query.get("program") ?? "", query.get("file") ?? ""];
    this.server.start();
    const answer = await this.server.request(changesRequest, { textDocument: { uri: program } });
    if (answer === null) throw new Error("The listing is no longer there.");
    const differing = answer.files.find(({ uri }) => uri === file);
    return differing?.compiled ?? (await vscode.workspace.openTextDocument(vscode.Uri.parse(file))).getText();
  }

  dispose(): void {
    vscode.Disposable.from(this.provider, this.changed).dispose();
  }
}

async function chosen(files: CompiledFile[], title: string): Promise<CompiledFile | undefined> {
  const items = files.map((file) => ({ label: vscode.workspace.asRelativePath(vscode.Uri.parse(file.uri)), file }));
  return (await vscode.window.showQuickPick(items, { title, placeHolder: "These files differ from what was compiled" }))?.file;
}
