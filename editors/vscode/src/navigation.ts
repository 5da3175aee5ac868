import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";

/** The file of a location, and the options that open it with the cursor there. */
export function destination({ uri, range: { start } }: Location): [vscode.Uri, vscode.TextDocumentShowOptions] {
  return [vscode.Uri.parse(uri), { selection: new vscode.Range(start.line, start.character, start.line, start.character) }];
}
