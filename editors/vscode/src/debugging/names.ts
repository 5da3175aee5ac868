// The whole name at a place in a line, such as `XV101.OP`, `!BOX.FL(21)` or `"WT11":0.MEAS`. Free of VS Code.

const WORD = String.raw`[\p{L}\p{N}_$\\]+`;
const SUBSCRIPT = String.raw`\((?:[^()]|\([^()]*\))*\)|\[(?:[^\[\]]|\[[^\[\]]*\])*\]`;
const FIELD = String.raw`:\d+(?=\.)`;
const NAME = new RegExp(String.raw`(?:"${WORD}"${FIELD}|!?${WORD}(?:${FIELD})?)(?:${SUBSCRIPT}|(?:\.|->)${WORD})*`, "gu");
const NUMBER = /^\d+(\.\d*)?(e\d*)?$/i;

export interface Name {
  text: string;
  start: number;
}

/** In a subscript, a name of its own wins over the one around it. */
export function nameAt(line: string, column: number): Name | undefined {
  const found = [...line.matchAll(NAME)].find(({ index, 0: text }) => index <= column && column <= index + text.length);
  if (!found || NUMBER.test(found[0])) return undefined;
  const { index: start, 0: text } = found;
  const subscript = [...text.matchAll(new RegExp(SUBSCRIPT, "g"))].find(
    ({ index, 0: written }) => start + index < column && column < start + index + written.length,
  );
  if (!subscript) return { text, start };
  const inside = start + subscript.index + 1;
  const inner = nameAt(subscript[0].slice(1, -1), column - inside);
  return inner ? { text: inner.text, start: inside + inner.start } : { text, start };
}
