// Which binary is the server. Free of VS Code, so that tests can ask as any system.

import * as path from "node:path";

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  extensionFolder: string;
  workspaceFolder: string | undefined;
  isTrusted: boolean;
  /** The value of PATH. */
  searchPath: string;
  isFile: (file: string) => boolean;
}

const WORKSPACE = "${workspaceFolder}";

/** The full path of the setting's binary if that may be run, else of the bundled one, else of `clextol` on PATH. */
export function serverBinary(setting: string, machine: Machine): string | undefined {
  const chosen = awaitsTrust(setting, machine) ? "" : expanded(setting, machine);
  if (chosen === "") {
    const name = machine.platform === "win32" ? "clextol.exe" : "clextol";
    const bundled = pathsOf(machine).join(machine.extensionFolder, "dist", name);
    return machine.isFile(bundled) ? bundled : onSearchPath(name, machine);
  }
  if (isBareName(chosen, machine)) return onSearchPath(chosen, machine);
  const base = machine.workspaceFolder ?? machine.home;
  return pathsOf(machine).resolve(base, chosen.replace(WORKSPACE, () => base));
}

/** VS Code withholds an untrusted folder's own settings, but the user's may point into whatever folder is open. */
export function awaitsTrust(setting: string, machine: Machine): boolean {
  if (machine.isTrusted || machine.workspaceFolder === undefined) return false;
  const chosen = expanded(setting, machine);
  return chosen.includes(WORKSPACE) || !(isBareName(chosen, machine) || isFull(chosen, machine));
}

function expanded(setting: string, machine: Machine): string {
  // Explorer's "Copy as path" adds quotes.
  return setting.trim().replace(/^"(.*)"$/, "$1").replace(/^~(?=[\\/])/, () => machine.home);
}

/** The system's own search would try the current folder: on Windows always, elsewhere for a relative entry of PATH. */
function onSearchPath(name: string, machine: Machine): string | undefined {
  const paths = pathsOf(machine);
  const file = machine.platform === "win32" && !/\.(exe|com)$/i.test(name) ? `${name}.exe` : name;
  const folders = machine.searchPath.split(paths.delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  return folders
    .filter((folder) => isFull(folder, machine))
    .map((folder) => paths.join(folder, file))
    .find(machine.isFile);
}

function isBareName(name: string, machine: Machine): boolean {
  return !(machine.platform === "win32" ? /[\\/:]/ : /[\\/]/).test(name);
}

/** On Windows `\tools` and `C:tools` depend on the current folder too. */
function isFull(name: string, machine: Machine): boolean {
  return (machine.platform === "win32" ? /^([a-z]:|[\\/])[\\/]/i : /^\//).test(name);
}

function pathsOf(machine: Machine): path.PlatformPath {
  return machine.platform === "win32" ? path.win32 : path.posix;
}
