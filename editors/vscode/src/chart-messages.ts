// What the extension and the chart's page say to each other.

export type ToPage =
  /** A chart whose `subject` is the one shown keeps the zoom and the scroll position. */
  | { kind: "chart"; subject: string; svg: string }
  | { kind: "notice"; text: string };

export type FromPage = { kind: "ready" } | { kind: "open"; uri: string; line: number; character: number };
