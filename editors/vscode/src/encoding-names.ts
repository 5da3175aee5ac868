const IRREGULAR: Partial<Record<string, string>> = {
  big5: "cp950",
  ibm866: "cp866",
  iso88598i: "iso88598",
  macintosh: "macroman",
};

/** VS Code's name for an encoding of the WHATWG standard, which is what the server speaks in. */
export function editorEncoding(name: string): string {
  const plain = name.toLowerCase().replace(/[-_]/g, "");
  return IRREGULAR[plain] ?? plain;
}
