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

/** Files with a suffix, backups, and the usual companions of source code. */
const NOT_SOURCE = /[.,]|^#|[~%]$|^(readme|makefile|license)$/i;

/** `strings` and `main` are common names, so it takes more than one to tell. */
export function isInExtolTree(file: string, list: (folder: string) => string[], path = nativePath): boolean {
  const above = (count: number): string => path.resolve(file, "../".repeat(count));
  const isUnit = (folder: string): boolean => list(folder).includes("unitvars");
  const isTop = (folder: string): boolean => {
    const names = list(folder);
    return (
      path.basename(folder).toLowerCase() === "extol" ||
      names.filter((name) => ["strings", "structures", "subs"].includes(name)).length > 1 ||
      names.some((name) => !name.includes(".") && isUnit(path.join(folder, name)))
    );
  };

  const name = path.basename(file);
  const parent = path.basename(above(1));
  if (NOT_SOURCE.test(name)) return false;
  if (parent === "main" || parent === "hold") return isUnit(above(3)) || isTop(above(4));
  if (parent === "subs") return isTop(above(2));
  if (name === "strings") return isTop(above(1)) || isTop(above(2));
  return name === "unitvars" || (name === "structures" && isTop(above(1)));
}
