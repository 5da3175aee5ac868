import * as vscode from "vscode";
import { Debounced } from "./debounce";
import { showDeclaration } from "./navigation";
import { type PlantNode, plantRequest, plantVersionRequest } from "./protocol";
import type { Server } from "./server";

const OPEN = "clextol.openFromPlant";

const ICONS: Record<PlantNode["kind"], string> = {
  network: "type-hierarchy",
  node: "server",
  folder: "folder",
  program: "file-code",
  phase: "symbol-event",
  handler: "debug-pause",
  unit: "package",
  operation: "gear",
  step: "debug-step-over",
};

/** A node with the id under which VS Code remembers whether it is unfolded. */
interface Entry {
  id: string;
  node: PlantNode;
}

/** The Explorer's view of the plant: networks, nodes, programs and phases; units, operations and steps. */
export class PlantView implements vscode.TreeDataProvider<Entry>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly refreshSoon = new Debounced(500, () => void this.refreshIfChanged());
  /** Of the tree that is shown. */
  private version: string | undefined;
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
    this.changed.fire(undefined);
  }

  async getChildren(parent?: Entry): Promise<Entry[]> {
    const nodes = parent?.node.children ?? (await this.roots());
    // Plants hold copies of a program, so names repeat.
    const seen = new Map<string, number>();
    return nodes.map((node) => {
      const copy = seen.get(node.name) ?? 0;
      seen.set(node.name, copy + 1);
      return { id: `${parent?.id ?? ""}/${node.name}#${copy}`, node };
    });
  }

  getTreeItem({ id, node }: Entry): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const folded = node.kind === "network" ? Expanded : Collapsed;
    const item = new vscode.TreeItem(node.name, node.children.length === 0 ? None : folded);
    item.id = id;
    item.description = node.detail ?? undefined;
    item.iconPath = new vscode.ThemeIcon(ICONS[node.kind]);
    if (node.location) item.command = { title: "Open", command: OPEN, arguments: [node.name, node.location] };
    return item;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A large plant's tree has megabytes, and most changes leave it as it is. */
  private async refreshIfChanged(): Promise<void> {
    if (this.version === undefined || this.version !== (await this.currentVersion())) this.refresh();
  }

  /** An older server has none. */
  private currentVersion(): Promise<string | undefined> {
    return this.server.request(plantVersionRequest, {}).catch(() => undefined);
  }

  private async roots(): Promise<PlantNode[]> {
    try {
      this.version = await this.currentVersion();
      return await this.server.request(plantRequest, {});
    } catch (error) {
      this.version = undefined;
      this.server.log.warn(`The plant cannot be listed: ${String(error)}`);
      return [];
    }
  }
}
