// VS Code opens, changes and saves the closed files of a rename or a fix as it happens to read them, and saves every
// file with one kind of line end. So each is first read as the server read it, and the whole edit is refused if it
// would miss its place or change another byte.

import * as path from "node:path";
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { type CodePages, isMisread, survives } from "./code-pages";
import { isOurs } from "./documents";

const APPLY = "clextol.applyFix";

/** By URI, the texts that the server had from the editor. It has read all others from the disk. */
type Seen = Map<string, string>;

export class EditGuard implements vscode.Disposable {
  private readonly command = vscode.commands.registerCommand(APPLY, (edit: vscode.WorkspaceEdit, seen: Seen) =>
    this.apply(edit, seen),
  );

  readonly middleware: Middleware = {
    provideRenameEdits: async (document, position, name, token, next) => {
      const seen = seenByServer();
      const edit = await next(document, position, name, token);
      const refusal = edit && (await this.prepare(edit, seen));
      if (refusal) throw new Error(refusal);
      return edit;
    },
    provideCodeActions: async (document, range, context, token, next) => {
      const seen = seenByServer();
      const actions = await next(document, range, context, token);
      for (const action of actions ?? []) {
        if (action instanceof vscode.CodeAction) await deferIfDoubtful(action, document, seen);
      }
      return actions;
    },
  };

  constructor(private readonly codePages: CodePages) {}

  dispose(): void {
    this.command.dispose();
  }

  private async apply(edit: vscode.WorkspaceEdit, seen: Seen): Promise<void> {
    const refusal = await this.prepare(edit, seen);
    if (refusal) void vscode.window.showErrorMessage(refusal);
    else await vscode.workspace.applyEdit(edit, { isRefactoring: true });
  }

  /** Makes the edit's files ready for it, or gives the reason for a refusal. */
  private async prepare(edit: vscode.WorkspaceEdit, seen: Seen): Promise<string | undefined> {
    for (const [uri, changes] of edit.entries()) {
      const document = await vscode.workspace.openTextDocument(uri);
      const obstacle = (await this.match(document, seen.get(uri.toString()))) ?? (await harmTo(document, changes));
      if (obstacle) return `Nothing was changed: ${path.basename(uri.fsPath)} ${obstacle}.`;
    }
    return undefined;
  }

  /** Brings the document to the text in which the server has counted columns, or says why it cannot. */
  private async match(document: vscode.TextDocument, seen: string | undefined): Promise<string | undefined> {
    if (seen !== undefined) return seen === document.getText() ? undefined : "has changed meanwhile; try again";
    if (document.isDirty) return "has changes that the server has not seen; save it first";
    return (await this.codePages.readAsServerDoes(document)) ? undefined : "is in an encoding that VS Code cannot read";
  }
}

function seenByServer(): Seen {
  return new Map(vscode.workspace.textDocuments.filter(isOurs).map((open) => [open.uri.toString(), open.getText()]));
}

/** Fixes are asked for at each move of the cursor. One that needs care becomes a command, so only the chosen opens files. */
async function deferIfDoubtful(action: vscode.CodeAction, current: vscode.TextDocument, seen: Seen): Promise<void> {
  for (const [uri, changes] of action.edit?.entries() ?? []) {
    if (uri.toString() === current.uri.toString() && !(await harmTo(current, changes))) continue;
    action.command = { title: action.title, command: APPLY, arguments: [action.edit, seen] };
    delete action.edit;
    return;
  }
}

async function harmTo(document: vscode.TextDocument, changes: vscode.TextEdit[]): Promise<string | undefined> {
  const { encoding } = document;
  if (await isMisread(document)) return "is not read in its right code page, so changing it would destroy text";
  if (!(await survives(changes.map(({ newText }) => newText).join(""), encoding))) {
    return `is in ${encoding}, which cannot hold the new text`;
  }
  // What the user has changed will be saved VS Code's way, with or without this edit.
  if (document.isDirty || document.isUntitled) return undefined;
  const bytes = await vscode.workspace.fs.readFile(document.uri);
  if (Buffer.compare(bytes, await vscode.workspace.encode(document.getText(), { encoding })) === 0) return undefined;
  const text = await vscode.workspace.decode(bytes, { encoding });
  const fault = /\r(?!\n)/.test(text) || (text.includes("\r\n") && /(?<!\r)\n/.test(text))
    ? "has CR or mixed line ends, which VS Code would replace throughout"
    : `has bytes that VS Code would save otherwise in ${encoding}`;
  return `${fault}. If that is acceptable, open and save it first`;
}
