// Which files are ours. These are the server's rules again; editors/test/recognition.json keeps the copies in step.

import * as nativePath from "node:path";

/** The other languages that use the suffix `.cl`, each as a part of the ids that extensions give it. */
export type Foreign = "opencl" | "lisp" | "ibm";

/** How many lines of code are looked at. */
const LINES_READ = 40;

const SIGNS: [RegExp, "ours" | Foreign][] = [
  [/^(--|%)/, "ours"],
  [/^(BLOCK|SEQUENCE|PACKAGE|CUSTOM|PARAM_LIST|ENUMERATION|PARAMETER|EXTERNAL|PHASE|STEP|SUBROUTINE|SET)\b/i, "ours"],
  [/^#\s*(include|define|pragma|if)|\{$/, "opencl"],
  [/^(__kernel|kernel|__constant|__global|__attribute__|typedef|inline|static|struct|void)\b/, "opencl"],
  [/^(;;|#\||\((def|in-package|cl:|require|provide|load|setq|setf|let|eval-when))/i, "lisp"],
  [/^(PGM|DCL|DCLF|ENDPGM|MONMSG|CHGVAR|SNDPGMMSG)\b/i, "ibm"],
];

/** The first line that clearly belongs to one language decides. */
export function clDialect(text: string): "ours" | Foreign | undefined {
  let read = 0;
  for (const [line] of text.matchAll(/\S[^\r\n]*/g)) {
    const sign = SIGNS.find(([pattern]) => pattern.test(line.trimEnd()));
    if (sign || ++read === LINES_READ) return sign?.[1];
  }
  return undefined;
}

/** EasyBuild's recipes have the suffix `.eb` too, and each names a toolchain. */
export function isPointExport(text: string): boolean {
  return /^(toolchain|[ \t]*&[TNtn]\b)/m.exec(text)?.[1] !== "toolchain";
}

/** LiveScript has the suffix `.ls` too. A listing has a page heading, a message or a closing line. */
export function isListing(text: string): boolean {
  return /^[ \t\f]*CL V\d|^[ \t^]*\*\*(ERROR|SEVERE|FATAL|WARNING|NOTE) *\*\*|^[ \t*]*(No|Number of) errors detected/m.test(text);
}

/** Files with a suffix, backups, and the usual companions of source code. */
const NOT_SOURCE = /[.,]|^#|[~%]$|^(readme|makefile|license)$/i;

const FIXED_AT_TOP = ["strings", "structures", "subs"];

/** `strings` and `main` are common names, so it takes more than one to tell. Windows may have changed their case, or added `.txt`. */
export function isInExtolTree(file: string, list: (folder: string) => string[], path = nativePath): boolean {
  const above = (count: number): string => path.resolve(file, "../".repeat(count));
  const holds = (folder: string, wanted: string): boolean => list(folder).some((name) => name.toLowerCase() === wanted);
  const isUnit = (folder: string): boolean =>
    holds(folder, "unitvars") ||
    (holds(folder, "unitvars.txt") && list(folder).some((name) => holds(path.join(folder, name), "main")));
  const isTop = (folder: string): boolean =>
    path.basename(folder).toLowerCase() === "extol" ||
    FIXED_AT_TOP.filter((name) => holds(folder, name) || holds(folder, `${name}.txt`)).length > 1 ||
    list(folder).some((name) => !name.includes(".") && isUnit(path.join(folder, name)));

  const name = path.basename(file).toLowerCase();
  const parent = path.basename(above(1)).toLowerCase();
  const meant = /^(unitvars|strings|structures)\.txt$/.exec(name)?.[1];
  if (meant !== undefined) return !holds(above(1), meant) && (isUnit(above(1)) || (meant !== "unitvars" && isTop(above(1))));
  if (NOT_SOURCE.test(name)) return false;
  if (name === "unitvars") return true;
  if (parent === "main" || parent === "hold") return isUnit(above(3)) || isTop(above(4));
  if (parent === "subs") return isTop(above(2));
  if (name === "strings") return isTop(above(1)) || isTop(above(2));
  return name === "structures" && isTop(above(1));
}
