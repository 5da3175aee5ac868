import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";

/** The file of a location, and the options that open it with the cursor there. */
export function destination({ uri, range: { start } }: Location): [vscode.Uri, vscode.TextDocumentShowOptions] {
  return [vscode.Uri.parse(uri), { selection: new vscode.Range(start.line, start.character, start.line, start.character) }];
}

export function fileAndLine({ uri, range }: Location): string {
  return `${vscode.workspace.asRelativePath(vscode.Uri.parse(uri))}:${range.start.line + 1}`;
}

/** Goes to where `name` is declared now. Edits may have moved it since it was at `location`. */
export async function showDeclaration(name: string, location: Location): Promise<void> {
  const editor = await vscode.window.showTextDocument(...destination(location));
  const outline = await vscode.commands.executeCommand<vscode.DocumentSymbol[] | undefined>(
    "vscode.executeDocumentSymbolProvider",
    editor.document.uri,
  );
  const { start, end } = location.range;
  // A step of EXTOL is a whole file, and has no name in it.
  if (start.character === end.character) return;
  const places = flattened(outline ?? []).filter((symbol) => symbol.name === name).map((symbol) => symbol.selectionRange.start);
  const [nearest] = places.sort((one, other) => Math.abs(one.line - start.line) - Math.abs(other.line - start.line));
  if (nearest === undefined) return;
  editor.selection = new vscode.Selection(nearest, nearest);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

function flattened(symbols: vscode.DocumentSymbol[]): vscode.DocumentSymbol[] {
  return symbols.flatMap((symbol) => [symbol, ...flattened(symbol.children)]);
}
