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
  /** The code pages of ASCII files that were typed into before the server answered, and so could not be reopened. */
  private readonly overdue = new WeakMap<vscode.TextDocument, string>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onWillSaveTextDocument((event) => {
      if (isOurs(event.document)) event.waitUntil(this.keepOriginal(event.document));
    }),
    vscode.workspace.onDidSaveTextDocument((document) => {
      if (isOurs(document)) void this.checkSaved(document);
    }),
  );

  constructor(
    private readonly server: Server,
    private readonly storage: vscode.Uri,
  ) {}

  async check(document: vscode.TextDocument): Promise<void> {
    if (document.isUntitled) return;
    try {
      if (await isMisread(document)) await this.readAsServerDoes(document);
      else await this.adoptCodePage(document);
    } catch (error) {
      this.server.log.warn(String(error));
    }
    if (await isMisread(document)) await warn(document);
  }

  /** Gives whether the document is now in the server's encoding. */
  async readAsServerDoes(document: vscode.TextDocument): Promise<boolean> {
    const encoding = await this.serverEncoding(document);
    if (encoding === undefined) return false;
    // The server calls ASCII UTF-8 where no code page is named, and then the user's `files.encoding` stands.
    if (encoding === "utf8" && (document.encoding === "utf8bom" || isAscii(document.getText()))) return true;
    return reopen(document, encoding);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** What is typed into an ASCII file belongs in the code page that clextol.toml names. */
  private async adoptCodePage(document: vscode.TextDocument): Promise<void> {
    if (!(await vscode.workspace.fs.readFile(document.uri)).every((byte) => byte < 0x80)) return;
    const encoding = await this.serverEncoding(document);
    if (encoding === undefined || encoding.startsWith("utf")) return;
    if (!(await reopen(document, encoding))) this.overdue.set(document, encoding);
  }

  private async serverEncoding(document: vscode.TextDocument): Promise<string | undefined> {
    const name = await this.server.request(encodingRequest, { textDocument: { uri: document.uri.toString() } });
    return name === null ? undefined : editorEncoding(name);
  }

  /** An extension cannot choose the encoding of a save, so it says where that went wrong. The text is still in the editor. */
  private async checkSaved(document: vscode.TextDocument): Promise<void> {
    const { encoding } = document;
    const [name, text, wanted] = [path.basename(document.fileName), document.getText(), this.overdue.get(document)];
    this.overdue.delete(document);
    if (isAscii(text)) {
      if (wanted !== undefined) await this.check(document);
    } else if (wanted !== undefined && wanted !== encoding) {
      await offerEncodings(document, `${name} was saved as ${encoding}, but belongs in ${wanted}.`, "Save with Encoding");
    } else if (!(await survives(text.replaceAll(REPLACEMENT, ""), encoding))) {
      await offerEncodings(document, `${name} was saved with ? for the characters that ${encoding} lacks.`, "Save with Encoding");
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
export async function isMisread(document: vscode.TextDocument): Promise<boolean> {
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

/** Whether `encoding` has all the characters of `text`. */
export async function survives(text: string, encoding: string): Promise<boolean> {
  if (isAscii(text)) return true;
  return (await vscode.workspace.decode(await vscode.workspace.encode(text, { encoding }), { encoding })) === text;
}

function isAscii(text: string): boolean {
  return !/[\u0080-\uFFFF]/.test(text);
}

/** Gives whether it worked: VS Code reopens no changed document, and takes its default for a name that it lacks. */
async function reopen(document: vscode.TextDocument, encoding: string): Promise<boolean> {
  if (document.encoding !== encoding && !document.isDirty) await vscode.workspace.openTextDocument(document.uri, { encoding });
  return document.encoding === encoding;
}

function warn(document: vscode.TextDocument): Promise<void> {
  const message =
    `Saving ${path.basename(document.fileName)} will destroy the characters shown as ${REPLACEMENT}: ` +
    "it was opened in the wrong code page. Reopen it in the right one, and name that as `encoding` in clextol.toml.";
  return offerEncodings(document, message, "Reopen with Encoding");
}

async function offerEncodings(document: vscode.TextDocument, message: string, button: string): Promise<void> {
  if ((await vscode.window.showWarningMessage(message, button)) === undefined) return;
  await vscode.window.showTextDocument(document);
  await vscode.commands.executeCommand("workbench.action.editor.changeEncoding");
}
