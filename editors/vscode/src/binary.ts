// Which binary is the server. Free of VS Code, so that tests can ask as any system.

import * as path from "node:path";

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  extensionFolder: string;
  workspaceFolder: string | undefined;
  exists: (file: string) => boolean;
}

/** The setting if there is one, else the bundled binary, else a name to look up on PATH. */
export function serverBinary(setting: string, machine: Machine): string {
  const windows = machine.platform === "win32";
  const paths = windows ? path.win32 : path.posix;
  // Explorer's "Copy as path" adds quotes.
  const chosen = setting.trim().replace(/^"(.*)"$/, "$1");
  if (chosen === "") {
    const name = windows ? "clextol.exe" : "clextol";
    const bundled = paths.join(machine.extensionFolder, "dist", name);
    return machine.exists(bundled) ? bundled : name;
  }
  if (!/[\\/]/.test(chosen)) return chosen;
  const base = machine.workspaceFolder ?? machine.home;
  return paths.resolve(base, chosen.replace(/^~(?=[\\/])/, () => machine.home).replace("${workspaceFolder}", () => base));
}
