import * as vscode from "vscode";
import { Debounced } from "./debounce";
import { showDeclaration } from "./navigation";
import { doubtRow, OPEN, plantRow, type Row, storageRows } from "./plant-rows";
import { plantRequest, plantVersionRequest, storageRequest } from "./protocol";
import type { Server } from "./server";

/** A row with the id under which VS Code remembers whether it is unfolded. */
export interface Entry {
  id: string;
  row: Row;
}

/** The Explorer's view of the plant: networks, nodes, programs, phases and storage; units, operations and steps. */
export class PlantView implements vscode.TreeDataProvider<Entry>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<Entry[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly refreshSoon = new Debounced(500, () => void this.refreshIfChanged());
  /** Of the tree that is shown. */
  private version: string | undefined;
  /** The rows whose maps have been fetched. An edit to a body leaves the tree as it is, but not these. */
  private readonly maps = new Set<Entry>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    const files = vscode.workspace.createFileSystemWatcher("**/*");
    const schedule = (): void => this.refreshSoon.schedule();
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      this.refreshSoon,
      files,
      files.onDidCreate(schedule),
      files.onDidChange(schedule),
      files.onDidDelete(schedule),
      vscode.workspace.onDidChangeWorkspaceFolders(schedule),
      vscode.commands.registerCommand(OPEN, showDeclaration),
      vscode.window.registerTreeDataProvider("clextol.plant", this),
      server.onDidChangeStatus(() => {
        if (server.status.state !== "running") return;
        void vscode.commands.executeCommand("setContext", "clextol.started", true);
        this.refresh();
      }),
    );
  }

  refresh(): void {
    this.maps.clear();
    this.changed.fire(undefined);
  }

  async getChildren(parent?: Entry): Promise<Entry[]> {
    const rows = await (parent ? this.rowsUnder(parent) : this.roots());
    // Plants hold copies of a program, so names repeat.
    const seen = new Map<string, number>();
    return rows.map((row) => {
      const copy = seen.get(row.label) ?? 0;
      seen.set(row.label, copy + 1);
      return { id: `${parent?.id ?? ""}/${row.label}#${copy}`, row };
    });
  }

  getTreeItem({ id, row }: Entry): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const folded = row.isUnfolded ? Expanded : Collapsed;
    const item = new vscode.TreeItem(row.label, row.storage || row.children?.length ? folded : None);
    item.id = id;
    item.description = row.description;
    item.tooltip = row.tooltip;
    item.iconPath = row.icon;
    item.command = row.command;
    item.contextValue = row.marked === undefined ? undefined : "marked";
    return item;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A large plant's tree has megabytes, and most changes leave it as it is. */
  private async refreshIfChanged(): Promise<void> {
    if (this.version === undefined || this.version !== (await this.currentVersion())) this.refresh();
    else if (this.maps.size > 0) this.changed.fire([...this.maps]);
  }

  /** An older server has none. */
  private currentVersion(): Promise<string | undefined> {
    return this.server.request(plantVersionRequest, {}).catch(() => undefined);
  }

  private async rowsUnder(parent: Entry): Promise<Row[]> {
    const { storage, children } = parent.row;
    if (!storage) return children ?? [];
    this.maps.add(parent);
    try {
      const maps = await this.server.request(storageRequest, { textDocument: { uri: storage.uri }, name: storage.name });
      return maps.flatMap(storageRows);
    } catch (error) {
      return [doubtRow({ reason: error instanceof Error ? error.message : String(error), location: null })];
    }
  }

  private async roots(): Promise<Row[]> {
    try {
      this.version = await this.currentVersion();
      return (await this.server.request(plantRequest, {})).map(plantRow);
    } catch (error) {
      this.version = undefined;
      this.server.log.warn(`The plant cannot be listed: ${String(error)}`);
      return [];
    }
  }
}
