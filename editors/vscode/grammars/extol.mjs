// The colours of EXTOL before the server answers. Keywords are matched as whole phrases, because many of their words
// (`unit`, `step`, `time`, `value`) are good names on their own.

import { captures, groups, oneOf } from "./rules.mjs";

const { raw } = String;

const name = raw`[A-Za-z_]\w*`;

/**
 * A keyword of one word may be written in capitals. After `.`, `->` or `$` it is a name.
 * @param {string} list
 */
function keyword(list) {
  const capitals = list.split(",").filter((entry) => !entry.trim().includes(" ")).map((entry) => entry.toUpperCase());
  return raw`(?<![\w.$])(?<!->)${oneOf([list, ...capitals].join(","))}(?![\w$])`;
}

const control = `if, then, else, endif, is true, is false, while, repeat, endwhile, endrepeat when, switch on, between, case,
  default, endswitch, break, continue, goto, gosub, retsub, exit, exit operation, opdec, endopdec, choice, default choice,
  info, timeout, begin subroutine, call subroutine, return from subroutine, restart, sleep, wait`;

const statements = `attach to, attach to watchdog, batchlog into, check authentication of, check authorization of,
  close file number, close terminal, create file, delete code, delete file, detach from, detach from watchdog,
  detach operation, dialogue on, disable watchdog, drive, enable watchdog, fetch status of elt, fetch status of operation,
  fetch status of recipe, fetch status of unit, fetch status of watchdog, format, get, get cgs size of, get system time into,
  get variable, hold operation, instate recipe, iocontrol on, kill operation, kill all operations, let, link, open file,
  open process, open terminal, openter, pager, pager delete, pager disable, pager enable, pager escalation time, pager send,
  pap box, pap endbox, pap endliteral, pap filter, pap formfeed, pap literal, pap nofilter, pap replace, pap title,
  position file number, print, put, put variable, read, read from, rename file, resume operation, resume timer,
  run operation, set, start timer, stop timer, strobe watchdog, suspend operation, suspend watchdog, trend, unformat, unlink,
  version, wakeup operation, wakeup all operations, write, write to`;

const clauses = `and confirm in, and cycle, and return count in, and return position in, and return value in, answer into,
  as file number, as reference to, as user, as UTC, at, at label, at step, authorized by, cascade to, equal, equal to, for,
  from, from file number, from watchdog, function, group, in mode, into, ionumber in, message, of, of type, of unit, on,
  on unit, output, point to, point to block, question, setpoint, signed, to, to file, to file number, to state, to step,
  user, using, using format, variables, with argument, with arguments, with code, with deadband, with password, with prefix,
  with timeout after, with value, without prefix, without tracking`;

const choices = `absolute, auto, bytes, close, closed, down, endrelative, fatal, item, items, manual, minutes, off, open,
  pager1, pager2, pager3, relative, second, seconds, ticks, up, warning`;

const types = `array, array of, byte, double, flag, float, integer, long, pointer, pointer to, prototype, string,
  string_of_length, string of length, structure`;

const functions = `abs, acos, addr, asin, atan, cos, cosh, exp, ln, log, log2, rand, sin, sinh, sizeof, sqrt, state, strlen,
  tan, tanh, tas`;

const predefined = "_display, _eof, _eventcause, _eventelt, _op, _step, _sub, _unit, _userid, _version";

export default {
  name: "EXTOL",
  scopeName: "source.extol",
  patterns: [
    { name: "comment.block.extol", begin: raw`/\*`, end: raw`\*/` },
    {
      contentName: "comment.block.skipped.extol",
      begin: raw`^\s*(#\s*ifdef\s+notdef)\b`,
      beginCaptures: captures("keyword.control.directive"),
      end: raw`^\s*(#\s*endif)\b`,
      endCaptures: captures("keyword.control.directive"),
    },
    groups(raw`^\s*(#\s*define)\s+(${name})`, "keyword.control.directive", "variable.other.constant"),
    { name: "keyword.control.directive", match: raw`#\w+` },
    {
      name: "string.quoted.double.extol",
      begin: '"',
      end: raw`"|(?<!\\\n)$`,
      patterns: [
        { name: "constant.character.escape", match: raw`\\(?:[0-7]{1,3}|.|\n)` },
        { name: "constant.other.placeholder", match: raw`%[-+#0]*(?:\d+|\*)?(?:\.(?:\d+|\*)?)?[hlL]?[diouxXfeEgGcsn%]` },
      ],
    },
    { name: "string.quoted.single.extol", match: raw`'(?:\\[0-7]{1,3}|\\?.)'` },
    { name: "entity.name.function.label", match: raw`^\. *${name}` },
    groups(raw`(${keyword("goto, gosub")})\s+(${name})`, "keyword.control", "entity.name.function.label"),
    groups(raw`(${keyword("call subroutine")})\s+(${name})`, "keyword.control", "entity.name.function"),
    groups(raw`(${keyword("declare temporary variable")})(?:\s+(${name}))?`, "storage.type", "variable.other"),
    groups(raw`(${keyword("struct")})\s+(${name})`, "storage.type", "entity.name.type"),
    groups(raw`(${keyword("structure_of_type, structure of type")})\s+(${name})`, "support.type", "entity.name.type"),
    { name: "storage.type", match: keyword("struct, end") },
    // In capitals these two are file modes, unless they open a line.
    { name: "variable.other.constant", match: raw`(?<=\S\s)(?<![\w.])(?:READ|WRITE)\b` },
    { name: "keyword.control", match: keyword(control) },
    { name: "keyword.control.statement", match: keyword(statements) },
    { name: "keyword.other.clause", match: keyword(clauses) },
    { name: "support.type", match: keyword(types) },
    { name: "constant.language", match: keyword(choices) },
    { name: "keyword.operator.expression", match: keyword("and, band, bnot, bor, bxor, lsh, nand, nor, not, or, rsh") },
    { name: "keyword.operator.expression", match: raw`\b(?:IS|is)=` },
    { name: "support.function", match: raw`${keyword(functions)}(?=\s*\()` },
    { name: "variable.language", match: keyword(predefined) },
    groups(raw`(${name})\s*(\$)`, "entity.name.namespace", "punctuation.accessor"),
    // A block number and a field: the dot is no decimal point.
    groups(raw`(?<=:)\s*(\d+)\s*\.\s*(\w+)`, "constant.numeric", "variable.other.property"),
    { name: "constant.numeric", match: raw`\b(?:0[xX]\h+\b|\d+(?:\.\d*)?(?:[eE][-+]?\d+)?(?!\w))` },
    { name: "variable.other.property", match: raw`(?<=\.|->)${name}` },
    { name: "variable.other.constant", match: raw`\b[A-Z_][A-Z\d_]+\b` },
    { name: "variable.other", match: name },
    { name: "keyword.operator", match: "->|<<|>>|[<>!=]=|[-+*/%^<>=@]" },
  ],
};
