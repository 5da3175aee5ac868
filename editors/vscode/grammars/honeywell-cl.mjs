// The colours of CL before the server answers. No token crosses a line end, so neither does a rule.

import { captures, groups, oneOf } from "./rules.mjs";

const { raw } = String;

const letter = raw`[\w$\\]`;
const name = `'?${letter}+`;
// After an apostrophe or a parameter's dot, a reserved word is a name.
const start = raw`(?<!${letter}|['!])(?<![^.]\.)`;
const end = `(?!${letter})`;

/** @param {string} list */
const word = (list) => `${start}(?i:${oneOf(list)})${end}`;

const reserved = {
  "keyword.control": `ABORT, CALL, ELSE, EXIT, FAIL, FOR, GOTO, IF, INITIATE, LOOP, OTHERS, PAUSE, REPEAT, RESUME, THEN,
    WAIT, WHEN, ERROR, SET, READ, WRITE, FROM, SEND, ENB`,
  "keyword.operator.expression": "AND, MOD, NOT, OR, XOR",
  "keyword.other.unit": "DAYS, HOURS, MINS, SECS",
  "storage.type": `BLOCK, CUSTOM, DEFINE, EMERGENCY, END, ENUMERATION, EXTERNAL, HANDLER, HOLD, LOCAL, PACKAGE, PARALLEL,
    PARAMETER, PARAM_LIST, PHASE, RESTART, SEQUENCE, SHUTDOWN, STEP, SUBROUTINE`,
  "storage.modifier": `ACCESS, ALARM, ARRAY, AT, BLD_VISIBLE, CLASS, EU, GENERIC, HELP, IN, KEEPENB, OUT, POINT, RANGE,
    VALUE`,
};

const anyReserved = word(Object.values(reserved).join(","));
const ownName = `(?!${anyReserved})${name}`;
const comment = { name: "comment.line.double-dash.honeywell-cl", match: "--.*" };

const routines = "BLOCK, DEFINE, END, HANDLER, PHASE, SEQUENCE, STEP, SUBROUTINE";
const functions = `Abs, Atan, Avg, Badval, Comm_Error, Cos, Equal_Null_Point_ID, Equal_Point_ID, Equal_String, Exists, Exp,
  Finite, Int, Len, Ln, Log10, Max, Min, Number, Ord, Round, Sin, Sqrt, Sum, Tan`;

export default {
  name: "Honeywell CL",
  scopeName: "source.honeywell-cl",
  patterns: [
    comment,
    {
      name: "string.quoted.double.honeywell-cl",
      begin: '"',
      end: '"(?!")|$',
      patterns: [{ name: "constant.character.escape", match: '""' }],
    },
    {
      begin: raw`(?i)(%INCLUDE_(?:SOURCE|EQUIPMENT_LIST))\b`,
      beginCaptures: captures("keyword.control.directive"),
      end: "$",
      patterns: [comment, { name: "string.unquoted.file-name", match: raw`(?:(?!--)[^\s,])+` }],
    },
    { name: "keyword.control.directive", match: raw`%\w+` },
    { name: "keyword.control.continuation", match: "&" },
    groups(raw`^\s*(${ownName})\s*(:)`, "entity.name.function.label", "punctuation.separator"),
    groups(raw`(${word(routines)})\s+(${ownName})`, "storage.type", "entity.name.function"),
    groups(raw`(${word("ENUMERATION, PARAM_LIST")})\s+(${ownName})`, "storage.type", "entity.name.type"),
    groups(raw`(${word("HOLD, SHUTDOWN, EMERGENCY")})\s+(${ownName})`, "storage.type", "entity.name.function"),
    groups(raw`(${word("CALL")})\s+(${ownName})`, "keyword.control", "entity.name.function"),
    groups(raw`(${word("GOTO, REPEAT")})\s+(${ownName})`, "keyword.control", "entity.name.function.label"),
    ...Object.entries(reserved).map(([scope, list]) => ({ name: scope, match: word(list) })),
    { name: "support.function", match: raw`${word(functions)}(?=\s*\()` },
    { name: "support.function", match: word("Now, Date_Time, Day_Time") },
    { name: "variable.language.storage", match: raw`${word("NN, FL, TIME, STR8, STR16, STR32, STR64")}(?=\s*\()` },
    { name: "support.type", match: word("LOGICAL, NUMBER, STRING, TIME") },
    { name: "constant.language", match: word("ON, OFF") },
    { name: "support.constant", match: raw`${word("APM, HPM, PM, MC")}(?=\s*;\s*(?i:POINT)${end})` },
    { name: "variable.language.hardware", match: `!${letter}+` },
    { name: "constant.numeric", match: raw`${start}\d+(?:\.\d+(?:[Ee][-+]?\d+)?)?${end}` },
    { name: "variable.other.property", match: raw`(?<=[^.]\.)${name}` },
    { name: "variable.other", match: name },
    { name: "keyword.operator", match: raw`\*\*|<>|<=|>=|\.\.|[-+*/<>=]` },
  ],
};
