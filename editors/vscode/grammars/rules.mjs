// Helpers for writing TextMate rules.

/** @typedef {{ name?: string, match?: string, captures?: Record<number, { name: string }> }} Rule */

/**
 * An alternation of words or phrases, the longest first so that a phrase wins over its first word.
 * @param {string} list Entries between commas.
 */
export function oneOf(list) {
  const entries = list.split(",").map((entry) => entry.trim());
  entries.sort((one, other) => other.length - one.length);
  return `(?:${entries.map((entry) => entry.replaceAll(" ", " +")).join("|")})`;
}

/**
 * Gives each group of a pattern its scope.
 * @param {string[]} scopes
 * @returns {Record<number, { name: string }>}
 */
export function captures(...scopes) {
  return Object.fromEntries(scopes.map((name, index) => [index + 1, { name }]));
}

/**
 * A rule whose groups have a scope each.
 * @param {string} match
 * @param {string[]} scopes
 * @returns {Rule}
 */
export function groups(match, ...scopes) {
  return { match, captures: captures(...scopes) };
}
