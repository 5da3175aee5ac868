import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { homedir } from "node:os";
import { promisify } from "node:util";
import * as vscode from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  DidChangeConfigurationNotification,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
  type Middleware,
  type RequestParam,
  type RequestType,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { awaitsTrust, type Machine, serverBinary } from "./binary";
import { selector } from "./documents";

export type Status =
  | { state: "idle" | "starting" }
  | { state: "running"; version: string }
  | { state: "failed"; reason: string };

/** A server that stops this often within a few minutes is not started again unasked. */
const CRASH_LIMIT = 3;
const CRASH_MEMORY_MS = 3 * 60 * 1000;
/** A virus scanner may hold up a binary's first run. */
const PROBE_TIMEOUT_MS = 60 * 1000;

/** The life of the server's process, and the way to ask it things. */
export class Server implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel("clextol", { log: true });
  private readonly statusChanged = new vscode.EventEmitter<void>();
  readonly onDidChangeStatus = this.statusChanged.event;
  status: Status = { state: "idle" };

  private client: LanguageClient | undefined;
  /** The binary, once it has proved to be ours. */
  private command: string | undefined;
  /** Starts and stops run one after another. */
  private transition = Promise.resolve();
  private crashes: number[] = [];
  private readonly settingsListener = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("clextol.server.path") && this.status.state !== "idle") {
      void this.restart();
    } else if (change.affectsConfiguration("clextol.diagnostics") && this.client?.isRunning()) {
      void this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: { clextol: settings() } });
    }
  });
  private readonly trustListener = vscode.workspace.onDidGrantWorkspaceTrust(() => {
    if (pathSetting() !== "" && this.status.state !== "idle") void this.restart();
  });

  constructor(
    private readonly extensionFolder: string,
    private readonly middleware: () => Middleware,
  ) {}

  /** Starts the server the first time that it is wanted. */
  start(): void {
    if (this.status.state === "idle") void this.restart();
  }

  restart(): Promise<void> {
    this.setStatus({ state: "starting" });
    this.transition = this.stop().then(() => this.launch());
    return this.transition;
  }

  stop(): Promise<void> {
    this.transition = this.transition.then(async () => {
      const client = this.client;
      this.client = undefined;
      // A server that does not answer is killed, and that is reported as a failure.
      await client?.dispose().catch((error: unknown) => this.log.warn(String(error)));
    });
    return this.transition;
  }

  /** Waits for a server that is starting; fails if there is none. */
  async request<Params, Result>(type: RequestType<Params, Result, void>, params: RequestParam<Params>): Promise<Result> {
    await this.transition;
    if (!this.client || this.status.state === "failed") {
      throw new Error('The clextol server is not running. Run "clextol: Restart Server".');
    }
    return this.client.sendRequest(type, params);
  }

  /** The server's binary, which also runs tests and debugs. Fails if there is none. */
  async program(): Promise<string> {
    this.start();
    await this.transition;
    if (this.command === undefined) throw new Error('The clextol program cannot be started. Run "clextol: Show Log" to see why.');
    return this.command;
  }

  dispose(): void {
    vscode.Disposable.from(this.settingsListener, this.trustListener, this.statusChanged, this.log).dispose();
  }

  private async launch(): Promise<void> {
    const command = this.binary();
    this.command = undefined;
    this.crashes = [];
    try {
      if (command === undefined) throw new Error("it is not on PATH");
      // Running it once by itself tells a missing or wrong binary from a server that fails later.
      const { stdout } = await promisify(execFile)(command, ["--version"], { timeout: PROBE_TIMEOUT_MS });
      const version = stdout.trim();
      if (!version.startsWith("clextol")) throw new Error("it is another program");
      this.command = command;
      this.log.info(`Starting ${version} from ${command}`);
      const client = new LanguageClient("clextol", "clextol", { command, args: ["lsp"] }, this.clientOptions());
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.setStatus({ state: "running", version });
        else if (newState === State.Starting) this.setStatus({ state: "starting" });
      });
      this.client = client;
      await client.start();
    } catch (error) {
      const advice = "Correct or clear the setting clextol.server.path, or install the .vsix made for this system.";
      void this.fail(`The clextol server ${command ?? (pathSetting() || "clextol")} cannot be started: ${cause(error)}. ${advice}`);
    }
  }

  private binary(): string | undefined {
    const machine: Machine = {
      platform: process.platform,
      home: homedir(),
      extensionFolder: this.extensionFolder,
      workspaceFolder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      isTrusted: vscode.workspace.isTrusted,
      searchPath: process.env.PATH ?? "",
      isFile,
    };
    if (awaitsTrust(pathSetting(), machine)) {
      void vscode.window.showWarningMessage(
        `This folder is not trusted, so ${pathSetting()} (clextol.server.path) is not run. The extension's own server is used.`,
      );
    }
    return serverBinary(pathSetting(), machine);
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: selector,
      initializationOptions: settings,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      diagnosticPullOptions: { onChange: true, onSave: true },
      middleware: this.middleware(),
      initializationFailedHandler: () => false,
      errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.crashed() },
    };
  }

  private crashed(): CloseHandlerResult {
    const now = Date.now();
    this.crashes = [...this.crashes.filter((time) => now - time < CRASH_MEMORY_MS), now];
    if (this.status.state === "running" && this.crashes.length < CRASH_LIMIT) {
      return { action: CloseAction.Restart, handled: true };
    }
    void this.fail("The clextol server has stopped, so files are no longer checked. See the log for why, then restart it.");
    return { action: CloseAction.DoNotRestart, handled: true };
  }

  private async fail(reason: string): Promise<void> {
    this.log.error(reason);
    if (this.status.state === "failed") return;
    this.setStatus({ state: "failed", reason });
    const actions: Record<string, () => unknown> = {
      "Open Settings": () => vscode.commands.executeCommand("workbench.action.openSettings", "clextol.server.path"),
      "Show Log": () => this.log.show(),
      Restart: () => this.restart(),
    };
    const choice = await vscode.window.showErrorMessage(reason, ...Object.keys(actions));
    if (choice) await actions[choice]?.();
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.statusChanged.fire();
  }
}

function pathSetting(): string {
  return vscode.workspace.getConfiguration("clextol").get("server.path", "");
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function settings(): { diagnostics: { run: string } } {
  return { diagnostics: { run: vscode.workspace.getConfiguration("clextol").get("diagnostics.run", "onType") } };
}

function cause(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = "code" in error ? error.code : undefined;
  if (code === "ENOENT") return "there is no such file";
  if (code === "EACCES") return "it may not be run";
  return error.message.trim();
}
