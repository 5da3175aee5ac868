// What the extension and the chart's page say to each other.

/** The line at which the debugger has stopped the routine that is shown. */
export interface Current {
  uri: string;
  line: number;
}

export type ToPage =
  /** A chart whose `subject` is the one shown keeps the zoom and the scroll position. */
  | { kind: "chart"; subject: string; svg: string; current: Current | undefined }
  | { kind: "notice"; text: string };

export type FromPage = { kind: "ready" } | { kind: "open"; uri: string; line: number; character: number };
