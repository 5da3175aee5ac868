// Where the scenarios of a file begin. This needs no server, so the Test Explorer fills before one runs.

export interface Heading {
  name: string;
  /** Counts from 0. */
  line: number;
}

const HEADING = /^\s*scenario(?![^\s"])\s*(?:"((?:[^"]|"")*))?/i;

export function headings(text: string): Heading[] {
  return text.split(/\r\n?|\n/).flatMap((written, line) => {
    const found = HEADING.exec(written);
    return found ? [{ name: (found[1] ?? "").replaceAll('""', '"'), line }] : [];
  });
}

/** What stands before the first scenario counts as part of it. */
export function headingAt(text: string, line: number): Heading | undefined {
  const all = headings(text);
  return all.findLast((heading) => heading.line <= line) ?? all[0];
}
