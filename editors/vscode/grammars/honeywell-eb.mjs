// The colours of an exception-build file: the point database as text.

import { groups } from "./rules.mjs";

const { raw } = String;

export default {
  name: "Honeywell Point Export",
  scopeName: "source.honeywell-eb",
  patterns: [
    { name: "comment.block.honeywell-eb", match: raw`\{[^}]*\}?` },
    groups(raw`(?i)^\s*(&T)\s+(\S+)`, "keyword.control.directive", "support.type"),
    groups(raw`(?i)^\s*(&N)\s+(\S+)`, "keyword.control.directive", "entity.name.function"),
    { name: "keyword.control.directive", match: raw`^\s*&\w+` },
    { name: "string.quoted.double.honeywell-eb", match: '"[^"]*"?' },
    { name: "variable.other.property", match: raw`[\w$]+(?=\s*(?:\([^)]*\))?\s*=)` },
    { name: "constant.numeric", match: raw`(?<![\w$])\d+(?:\.\d*)?(?:[Ee][-+]?\d+)?(?![\w$])` },
  ],
};
