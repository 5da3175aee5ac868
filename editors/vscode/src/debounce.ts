import type * as vscode from "vscode";

/** Runs `action` once calls to `schedule` have paused, so that typing does not redraw at every key. */
export class Debounced implements vscode.Disposable {
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly pauseMs: number,
    private readonly action: () => unknown,
  ) {}

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.action, this.pauseMs);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
