import * as vscode from "vscode";
import { DEBUG_TYPE } from "./launch";

interface Message {
  type: string;
  event?: string;
  body?: { threadId?: number };
}

interface Frame {
  source?: { path?: string };
  line: number;
  column: number;
}

/** Where the programs stand while the debugger has stopped them. */
export class Positions implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private stop: { session: vscode.DebugSession; thread: number | undefined; places?: Promise<vscode.Location[]> } | undefined;

  private readonly tracker = vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage: ({ event, body }: Message) => {
        if (event === "stopped") this.set({ session, thread: body?.threadId });
        else if (event === "continued" || event === "terminated") this.leave(session);
      },
      onWillStopSession: () => this.leave(session),
      onExit: () => this.leave(session),
    }),
  });

  /** The program that has stopped comes first, and of each program the innermost call. */
  async all(): Promise<vscode.Location[]> {
    if (!this.stop) return [];
    // A session that ends meanwhile answers nothing.
    return (this.stop.places ??= places(this.stop.session, this.stop.thread).catch(() => []));
  }

  dispose(): void {
    vscode.Disposable.from(this.tracker, this.changed).dispose();
  }

  private leave(session: vscode.DebugSession): void {
    if (this.stop?.session === session) this.set(undefined);
  }

  private set(stop: typeof this.stop): void {
    this.stop = stop;
    this.changed.fire();
  }
}

/** In a remote window an answer passes through the workbench, which turns each path into an address. */
function fileOf(path: string): vscode.Uri {
  return vscode.Uri.file(path.startsWith("vscode-remote:") ? vscode.Uri.parse(path).path : path);
}

async function places(session: vscode.DebugSession, first: number | undefined): Promise<vscode.Location[]> {
  const { threads } = (await session.customRequest("threads")) as { threads: { id: number }[] };
  threads.sort((one, other) => Number(other.id === first) - Number(one.id === first));
  const stacks = threads.map(({ id }) => session.customRequest("stackTrace", { threadId: id }) as Thenable<{ stackFrames: Frame[] }>);
  const frames = (await Promise.all(stacks)).flatMap(({ stackFrames }) => stackFrames);
  return frames.flatMap(({ source, line, column }) =>
    source?.path ? [new vscode.Location(fileOf(source.path), new vscode.Position(line - 1, Math.max(0, column - 1)))] : [],
  );
}
