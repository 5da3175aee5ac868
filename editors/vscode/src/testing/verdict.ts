// What `clextol test` writes, and the same in words. Free of VS Code.

/** The path is relative to the folder of the file of scenarios, and the line counts from 1. */
export interface Line {
  path: string;
  line: number;
  text: string;
}

export interface Remark {
  text: string;
  /** The innermost call first. */
  lines: Line[];
}

interface Event {
  seconds: number;
  program: string | null;
  text: string;
  place: Line | null;
}

export interface Verdict {
  name: string;
  line: number;
  result: "passed" | "failed";
  message: string;
  readings: string[];
  seconds: number;
  command: Line | null;
  origin: Remark | null;
  programs: Remark[];
  faults: Event[];
  events: Event[];
}

/** Gives a path as the reader should see it. */
type Shown = (path: string) => string;

/** The statement that a failure leads to, then where each program stands. */
export function remarks({ origin, programs }: Verdict): Remark[] {
  return origin ? [origin, ...programs] : programs;
}

/** Why it has failed, and which programs have. */
export function explanation(verdict: Verdict, shown: Shown): string[] {
  const quoted = ({ path, line, text }: Line): string => `  ${shown(path)}:${line}: ${text}`;
  return [
    ...(verdict.result === "failed" ? [verdict.message] : []),
    ...remarks(verdict).flatMap(({ text, lines }) => [text, ...lines.map(quoted)]),
    ...verdict.faults.flatMap((fault) => [
      `A program has failed: at ${clock(fault.seconds)} ${who(fault)} ${fault.text}`,
      ...(fault.place ? [quoted(fault.place)] : []),
    ]),
  ];
}

/** All that there is to say of a run. */
export function report(verdict: Verdict, shown: Shown): string[] {
  const { command, events, readings } = verdict;
  const width = Math.max(0, ...events.map((event) => who(event).length));
  const told = (event: Event): string => {
    const place = event.place ? `  (${shown(event.place.path)}:${event.place.line})` : "";
    return `  ${clock(event.seconds)}  ${who(event).padEnd(width)}  ${event.text}${place}`;
  };
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  const details = [
    ...(command ? [`${shown(command.path)}:${command.line}: ${command.text}`] : []),
    ...explanation(verdict, shown),
    ...section("Events:", events.map(told)),
    ...section("Another reading of the manuals could change the result:", readings.flatMap(listItem)),
  ];
  const mark = verdict.result === "passed" ? "pass" : "FAIL";
  return [`${mark}  ${verdict.name}  (${clock(verdict.seconds)})`, ...details.map((line) => `      ${line}`)];
}

/** The terminal would break a long line inside a word. */
function listItem(text: string): string[] {
  return (text.match(/\S.{0,66}(?=\s|$)|\S+/g) ?? []).map((line, index) => `${index === 0 ? "-" : " "} ${line}`);
}

function who({ program, place }: Event): string {
  return program ?? (place ? "scenario" : "plant");
}

/** `0:04:30`, with days before it and milliseconds after it if there are any. */
export function clock(seconds: number): string {
  const DAY_MS = 86_400_000;
  const milliseconds = Math.round(seconds * 1000);
  const days = Math.floor(milliseconds / DAY_MS);
  const time = new Date(milliseconds % DAY_MS).toISOString().slice(11, 23).replace(/^0|\.000$/g, "");
  return days > 0 ? `${days} d ${time}` : time;
}
