// VS Code reads a file as UTF-8, shows what is not as U+FFFD, and saves it so. Plant files are in code pages, so
// reopen them in the one that the server reads them in, and warn where that does not help.

import * as path from "node:path";
import * as vscode from "vscode";
import { isOurs } from "./documents";
import { editorEncoding } from "./encoding-names";
import { encodingRequest } from "./protocol";
import type { Server } from "./server";

const REPLACEMENT = "\uFFFD";

export class CodePages implements vscode.Disposable {
  private readonly saveListener = vscode.workspace.onWillSaveTextDocument((event) => {
    if (isOurs(event.document)) event.waitUntil(this.keepOriginal(event.document));
  });

  constructor(
    private readonly server: Server,
    private readonly storage: vscode.Uri,
  ) {}

  async check(document: vscode.TextDocument): Promise<void> {
    if (!(await this.makeReadable(document))) await warn(document);
  }

  /** VS Code would open, change and save the closed files of an edit before `check` could reopen them. */
  async prepareFor(edit: vscode.WorkspaceEdit): Promise<void> {
    for (const [uri] of edit.entries()) {
      if (await this.makeReadable(await vscode.workspace.openTextDocument(uri))) continue;
      throw new Error(`${path.basename(uri.fsPath)} is not read in its right code page, so changing it would destroy text.`);
    }
  }

  dispose(): void {
    this.saveListener.dispose();
  }

  /** Gives whether the document now shows all that is in its file. */
  private async makeReadable(document: vscode.TextDocument): Promise<boolean> {
    if (!(await isMisread(document))) return true;
    await this.reopen(document).catch((error: unknown) => this.server.log.warn(String(error)));
    return !(await isMisread(document));
  }

  private async reopen(document: vscode.TextDocument): Promise<void> {
    const name = await this.server.request(encodingRequest, { textDocument: { uri: document.uri.toString() } });
    if (name !== null && !document.isDirty) {
      await vscode.workspace.openTextDocument(document.uri, { encoding: editorEncoding(name) });
    }
  }

  /** An extension cannot stop a save, but it can keep what the save is about to destroy. */
  private async keepOriginal(document: vscode.TextDocument): Promise<void> {
    if (!(await isMisread(document))) return;
    const name = path.basename(document.fileName);
    const copy = vscode.Uri.joinPath(this.storage, "originals", String(Date.now()), name);
    await vscode.workspace.fs.writeFile(copy, await vscode.workspace.fs.readFile(document.uri));
    void vscode.window.showWarningMessage(`${name} was saved without its unreadable characters. The original is ${copy.fsPath}.`);
  }
}

/** Whether the editor shows U+FFFD for bytes that are something else on disk. */
async function isMisread(document: vscode.TextDocument): Promise<boolean> {
  if (document.isUntitled || !document.getText().includes(REPLACEMENT)) return false;
  const { encoding } = document;
  try {
    const bytes = await vscode.workspace.fs.readFile(document.uri);
    const text = await vscode.workspace.decode(bytes, { encoding });
    return text.includes(REPLACEMENT) && Buffer.compare(bytes, await vscode.workspace.encode(text, { encoding })) !== 0;
  } catch {
    // A file that is gone has nothing to lose.
    return false;
  }
}

async function warn(document: vscode.TextDocument): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    `Saving ${path.basename(document.fileName)} will destroy the characters shown as ${REPLACEMENT}: ` +
      "it was opened in the wrong code page. Reopen it in the right one, and name that as `encoding` in clextol.toml.",
    "Reopen with Encoding",
  );
  if (choice === undefined) return;
  await vscode.window.showTextDocument(document);
  await vscode.commands.executeCommand("workbench.action.editor.changeEncoding");
}
