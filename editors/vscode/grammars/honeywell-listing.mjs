// The colours of a compiler listing: its own marks, and CL behind the numbers.

import { groups } from "./rules.mjs";

const { raw } = String;

/** @param {string} levels @param {string} scope */
const message = (levels, scope) => groups(raw`(?i)^[\s^]*(\*\*${levels} *\*\*.*)`, scope);

export default {
  name: "Honeywell CL Listing",
  scopeName: "source.honeywell-listing",
  patterns: [
    { name: "markup.heading.honeywell-listing", match: raw`^\s*(?:CL V\d|(?:File\s+)?Line\s+Loc\b).*` },
    message("(?:ERROR|SEVERE|FATAL)", "invalid.illegal.error"),
    message("NOTE", "markup.changed.note"),
    message("[A-Z]+", "markup.changed.warning"),
    { name: "invalid.illegal.mark", match: raw`^[\s^]*\^\s*$` },
    { name: "markup.inserted.verdict", match: raw`^[\s*]*(?:No errors detected.*|Number of errors detected[: ]*0\s*$)` },
    { name: "invalid.illegal.verdict", match: raw`^[\s*]*Number of errors detected.*` },
    { name: "constant.numeric.line-number", match: raw`^(?:\s*\d+(?=[\s&%]|$)){1,3}` },
    { include: "source.honeywell-cl" },
  ],
};
