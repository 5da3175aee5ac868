// How often each line has run, summed over several runs. Free of VS Code.

import * as path from "node:path";

export class Coverage {
  /** By full path, then by line from 1. */
  readonly files = new Map<string, Map<number, number>>();

  /** Adds a report whose paths are relative to `folder`. */
  add(lcov: string, folder: string): void {
    let counts = new Map<number, number>();
    for (const [, source, line, count] of lcov.matchAll(/^(?:SF:(.+)|DA:(\d+),(\d+))/gm)) {
      if (source === undefined) {
        counts.set(Number(line), (counts.get(Number(line)) ?? 0) + Number(count));
      } else {
        const file = path.resolve(folder, source);
        counts = this.files.get(file) ?? new Map<number, number>();
        this.files.set(file, counts);
      }
    }
  }
}
