import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Current, FromPage, ToPage } from "./chart-messages";
import { Debounced } from "./debounce";
import type { Positions } from "./debugging/positions";
import { isProgram } from "./documents";
import { destination } from "./navigation";
import { reasonOf } from "./plain-text";
import { type Chart, chartRequest } from "./protocol";
import type { Server } from "./server";

/** The chart beside the editor. It follows the cursor from program to program, the text as it is typed, and the debugger. */
export class ChartPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private source: { uri: vscode.Uri; position: vscode.Position; column: vscode.ViewColumn | undefined } | undefined;
  /** The file that a click in the chart opened: going there must not replace the chart. */
  private visited: string | undefined;
  private drawings = 0;
  private readonly drawSoon = new Debounced(200, () => this.draw());

  constructor(
    private readonly server: Server,
    private readonly positions: Positions,
    private readonly extension: vscode.Uri,
  ) {}

  async show(editor: vscode.TextEditor): Promise<void> {
    this.visited = undefined;
    this.follow(editor);
    this.panel ??= this.createPanel();
    this.panel.reveal(this.panel.viewColumn, true);
    await this.draw();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "clextol.chart",
      "Chart",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableFindWidget: true, localResourceRoots: [this.extension] },
    );
    const listeners = vscode.Disposable.from(
      this.drawSoon,
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      // Any of our files may be included by the one shown.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isProgram(document)) this.drawSoon.schedule();
      }),
      // A suffix-less file becomes EXTOL a moment after it opens.
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      this.server.onDidChangeStatus(() => this.drawSoon.schedule()),
      this.positions.onDidChange(() => this.drawSoon.schedule()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = undefined;
    });
    panel.webview.html = page(panel.webview, this.extension);
    return panel;
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isProgram(editor.document) || editor.document.uri.toString() === this.visited) return;
    this.visited = undefined;
    this.source = { uri: editor.document.uri, position: editor.selection.active, column: editor.viewColumn };
    this.drawSoon.schedule();
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === "ready") return this.draw();
    const [uri, options] = destination({ uri: message.uri, range: { start: message, end: message } });
    this.visited = uri.toString() === this.source?.uri.toString() ? undefined : uri.toString();
    await vscode.window.showTextDocument(uri, { ...options, viewColumn: this.source?.column ?? vscode.ViewColumn.One });
  }

  private async draw(): Promise<void> {
    const drawing = ++this.drawings;
    const [title, message] = await this.fetch();
    if (drawing !== this.drawings || !this.panel) return;
    this.panel.title = title;
    await this.panel.webview.postMessage(message);
  }

  private async fetch(): Promise<[title: string, message: ToPage]> {
    const notice = (text: string): [string, ToPage] => ["Chart", { kind: "notice", text }];
    if (!this.source) return notice("Open a CL or EXTOL file.");
    const uri = this.source.uri.toString();
    try {
      const chart = await this.chartAt(uri, this.source.position);
      if (chart === null) return notice("This file holds no sequence, block or step to draw.");
      const current = await this.current(uri, chart);
      return [`Chart: ${chart.title}`, { kind: "chart", subject: `${uri} ${chart.title}`, svg: chart.svg, current }];
    } catch (error) {
      return notice(reasonOf(error));
    }
  }

  /** A file may hold several routines, and only the server knows to which of them a line belongs. */
  private async current(uri: string, shown: Chart): Promise<Current | undefined> {
    for (const { uri: file, range } of await this.positions.all()) {
      if (file.toString() !== uri) continue;
      if ((await this.chartAt(uri, range.start))?.title === shown.title) return { uri, line: range.start.line };
    }
    return undefined;
  }

  private chartAt(uri: string, { line, character }: vscode.Position): Promise<Chart | null> {
    return this.server.request(chartRequest, { textDocument: { uri }, position: { line, character } });
  }
}

/** The page holds no text of the user's: the chart arrives as a message, and only our own script may run. */
function page(webview: vscode.Webview, extension: vscode.Uri): string {
  const nonce = randomUUID();
  const resource = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(extension, file)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
  <link rel="stylesheet" href="${resource("media/chart.css")}">
  <title>Chart</title>
</head>
<body>
  <main id="chart"></main>
  <nav aria-label="Zoom">
    <button id="smaller" title="Zoom out (-)" aria-label="Zoom out">−</button>
    <button id="actual" title="Actual size (0)">100%</button>
    <button id="larger" title="Zoom in (+, or Ctrl and the wheel)" aria-label="Zoom in">+</button>
    <button id="fit" title="Show the whole chart">Fit</button>
  </nav>
  <script nonce="${nonce}" src="${resource("dist/chart.js")}"></script>
</body>
</html>`;
}
