// The script of the chart's page: shows the SVG, zooms it, marks the current step, and reports clicks.

import type { FromPage, ToPage } from "../chart-messages";
import { markCurrent } from "./current";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const ZOOM_STEP = 1.25;
const ZOOM_RANGE = { least: 0.05, most: 4 };
/** A chart that is too wide starts shrunk, but not so far that its text cannot be read. */
const LEAST_READABLE_ZOOM = 0.85;
const MARGIN = 32;

const editor = acquireVsCodeApi();
const frame = element("chart");
const chartStyles = new CSSStyleSheet();
document.adoptedStyleSheets = [chartStyles];

let shown: { subject: string; source: string; svg: SVGSVGElement } | undefined;
let zoom = 1;

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

function receive(message: ToPage): void {
  if (message.kind === "notice") {
    shown = undefined;
    frame.replaceChildren(Object.assign(document.createElement("p"), { textContent: message.text }));
    return;
  }
  if (message.svg !== shown?.source) show(message.subject, message.svg);
  markCurrent(frame, message.current);
}

function show(subject: string, source: string): void {
  const svg = parse(source);
  if (!svg) {
    receive({ kind: "notice", text: "The chart cannot be shown: the server sent a damaged picture." });
    return;
  }
  const isNew = subject !== shown?.subject;
  shown = { subject, source, svg };
  resize();
  frame.replaceChildren(svg);
  if (!isNew) return;
  zoomTo(Math.min(1, Math.max(LEAST_READABLE_ZOOM, (frame.clientWidth - MARGIN) / svg.viewBox.baseVal.width)));
  frame.scrollTo(0, 0);
  svg.querySelector("g.node")?.scrollIntoView({ block: "nearest", inline: "center" });
}

function parse(source: string): SVGSVGElement | undefined {
  const svg = new DOMParser().parseFromString(source, "image/svg+xml").querySelector("svg");
  if (!svg) return undefined;
  // The page's policy forbids inline styles, but not the same rules set from here.
  const styles = [...svg.querySelectorAll("style")];
  chartStyles.replaceSync(styles.map((style) => style.textContent).join("\n"));
  for (const style of styles) style.remove();
  for (const node of svg.querySelectorAll<SVGElement>("g.node")) node.tabIndex = 0;
  return svg;
}

function resize(): void {
  element("actual").textContent = `${Math.round(zoom * 100)}%`;
  if (!shown) return;
  const { width, height } = shown.svg.viewBox.baseVal;
  shown.svg.setAttribute("width", String(width * zoom));
  shown.svg.setAttribute("height", String(height * zoom));
}

/** Zooms so that the point of the chart at (`x`, `y`) on the screen stays there. */
function zoomTo(wanted: number, x = frame.clientWidth / 2, y = frame.clientHeight / 2): void {
  if (!shown) return;
  const before = shown.svg.getBoundingClientRect();
  zoom = Math.min(ZOOM_RANGE.most, Math.max(ZOOM_RANGE.least, wanted));
  resize();
  const after = shown.svg.getBoundingClientRect();
  const growth = after.width / before.width;
  frame.scrollBy(after.left + (x - before.left) * growth - x, after.top + (y - before.top) * growth - y);
}

function fit(): void {
  if (!shown) return;
  const { width, height } = shown.svg.viewBox.baseVal;
  zoomTo(Math.min(1, (frame.clientWidth - MARGIN) / width, (frame.clientHeight - MARGIN) / height));
}

function openSource({ target }: Event): void {
  const node = target instanceof Element ? target.closest<SVGElement>("g.node") : null;
  const { uri, line, character } = node?.dataset ?? {};
  if (uri) editor.postMessage({ kind: "open", uri, line: Number(line), character: Number(character) });
}

const larger = (): void => zoomTo(zoom * ZOOM_STEP);
const smaller = (): void => zoomTo(zoom / ZOOM_STEP);
const actual = (): void => zoomTo(1);

for (const [id, action] of Object.entries({ larger, smaller, actual, fit })) {
  element(id).addEventListener("click", action);
}

const keys: Partial<Record<string, (event: Event) => void>> = {
  "+": larger,
  "=": larger,
  "-": smaller,
  "0": actual,
  Enter: openSource,
};
window.addEventListener("keydown", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.(event);
});

frame.addEventListener("click", openSource);
frame.addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomTo(zoom * ZOOM_STEP ** (-event.deltaY / 100), event.clientX, event.clientY);
  },
  { passive: false },
);

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data));
editor.postMessage({ kind: "ready" });
