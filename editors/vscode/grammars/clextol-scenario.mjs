// The colours of a file of scenarios. A command is known by its place in the line, so a new one needs no entry here.

import { groups, oneOf } from "./rules.mjs";

const { raw } = String;

/** A word ends only at a blank, a quotation mark or a sign: `in` is none in `R101.IN` or `in/FILL.CL`. */
const START = raw`(?<![^\s"=<>,])`;
const END = raw`(?![^\s"=<>,])`;
/** @param {string} pattern */
const word = (pattern) => `(?i)${START}${pattern}${END}`;

const NUMBER = raw`[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?`;
const STRING = '"(?:[^"]|"")*"?';

export default {
  name: "Scenario",
  scopeName: "source.clextol-scenario",
  patterns: [
    { name: "comment.line.double-dash.clextol-scenario", match: `${START}--.*` },
    groups(raw`(?i)^\s*(scenario)${END}\s*(${STRING})?`, "storage.type", "entity.name.function"),
    groups(raw`(?i)^\s*(load)\s+(?!--)([^\s"]+)`, "keyword.control", "string.unquoted"),
    groups(raw`(?i)^\s*([a-z]+)${END}`, "keyword.control"),
    groups(word(raw`(then)\s+([a-z]+)`), "keyword.other", "keyword.control"),
    { name: "string.quoted.double.clextol-scenario", match: STRING },
    { name: "constant.numeric", match: word(raw`${NUMBER}(?:\s*(?:ms|s|min|h|d))?`) },
    { name: "keyword.operator", match: raw`\+-|<>|[<>]=?|=` },
    { name: "constant.language", match: raw`(?i)(?<=[=>]|[=>] )(?:on|off|bad)${END}` },
    {
      name: "keyword.other",
      match: word(oneOf("after, ended, every, failed, file, from, has, in, message, not, on, running, then, to, with, within")),
    },
  ],
};
