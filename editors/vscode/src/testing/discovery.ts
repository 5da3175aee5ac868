import { isUtf8 } from "node:buffer";
import * as vscode from "vscode";
import { isScenarios } from "../documents";
import { editorEncoding } from "../encoding-names";
import { encodingRequest } from "../protocol";
import type { Server } from "../server";
import { TestExplorer } from "./explorer";

const FILES = "**/*.[sS][cC][eE][nN][aA][rR][iI][oO]";

/** Finds the files of scenarios, and keeps the Test Explorer in step with them as they are typed or change on disk. */
export class TestDiscovery implements vscode.Disposable {
  /** Made with the first file, so that other folders get no Testing view from us. */
  private explorer: TestExplorer | undefined;
  private known = new Map<string, vscode.Uri>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    const files = vscode.workspace.createFileSystemWatcher(FILES);
    // A folder that is moved or deleted is reported alone, without its files.
    const folders = vscode.workspace.createFileSystemWatcher("**/*", false, true, false);
    const typed = (document: vscode.TextDocument): void => {
      if (isScenarios(document)) this.show(document.uri, document.getText());
    };
    this.subscriptions = vscode.Disposable.from(
      files,
      folders,
      files.onDidCreate((uri) => this.read(uri)),
      files.onDidChange((uri) => this.read(uri)),
      folders.onDidCreate((uri) => this.explorer && this.searchFolder(uri)),
      folders.onDidDelete((uri) => this.explorer?.tree.remove(uri)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.search()),
      vscode.workspace.onDidOpenTextDocument(typed),
      vscode.workspace.onDidChangeTextDocument(({ document }) => typed(document)),
    );
    vscode.workspace.textDocuments.forEach(typed);
    void this.search();
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.explorer?.dispose();
  }

  private async search(): Promise<void> {
    const found = await vscode.workspace.findFiles(FILES);
    const open = vscode.workspace.textDocuments.filter(isScenarios).map(({ uri }) => uri);
    const all = new Map([...found, ...open].map((uri) => [uri.toString(), uri]));
    for (const [id, uri] of this.known) if (!all.has(id)) this.explorer?.tree.remove(uri);
    this.known = all;
    for (const uri of all.values()) await this.read(uri);
  }

  private async searchFolder(uri: vscode.Uri): Promise<void> {
    const type = await vscode.workspace.fs.stat(uri).then((found) => found.type, () => undefined);
    if (type !== vscode.FileType.Directory) return;
    for (const file of await vscode.workspace.findFiles(new vscode.RelativePattern(uri, FILES))) await this.read(file);
  }

  private async read(uri: vscode.Uri): Promise<void> {
    if (uri.scheme !== "file") return;
    try {
      const saved = await this.decode(uri, await vscode.workspace.fs.readFile(uri));
      const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
      this.show(uri, open?.isDirty ? open.getText() : saved);
    } catch {
      this.explorer?.tree.remove(uri);
    }
  }

  /** The server knows the code page of a file that is not UTF-8. */
  private async decode(uri: vscode.Uri, bytes: Uint8Array): Promise<string> {
    if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
    this.server.start();
    const name = await this.server.request(encodingRequest, { textDocument: { uri: uri.toString() } }).catch(() => null);
    return name === null ? vscode.workspace.decode(bytes, { uri }) : vscode.workspace.decode(bytes, { encoding: editorEncoding(name) });
  }

  private show(uri: vscode.Uri, text: string): void {
    this.known.set(uri.toString(), uri);
    this.explorer ??= new TestExplorer(this.server, () => this.search());
    this.explorer.tree.update(uri, text);
  }
}
