// Marks the figure at which the debugger has stopped.

import type { Current } from "../chart-messages";

/** These only point to a place that is drawn elsewhere: a dashed box, and a handler at the edge of a phase. */
const POINTER = ":has(.connector, .link)";
/** In a sequence's chart an oval is a way out of a step, and the statements after it are still the step's. */
const OVAL = ':has(rect.plain:not([rx="0"]))';

export function markCurrent(page: HTMLElement, current: Current | undefined): void {
  const before = page.querySelector(".current");
  const now = current && figureAt(page, current);
  if (now === before) return;
  before?.classList.remove("current");
  now?.classList.add("current");
  now?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** A figure has only its first line, so it reaches to the next figure's. */
function figureAt(page: HTMLElement, { uri, line }: Current): SVGElement | undefined {
  const passedOver = page.querySelector("rect.band") ? `${POINTER}, ${OVAL}` : POINTER;
  const lineOf = (figure: SVGElement): number => Number(figure.dataset.line);
  return [...page.querySelectorAll<SVGElement>(`g.node:not(${passedOver})`)]
    .filter((figure) => figure.dataset.uri === uri && lineOf(figure) <= line)
    .sort((one, other) => lineOf(other) - lineOf(one))[0];
}
