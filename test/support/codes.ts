// The codes of a tree as the table in SPEC.md gives them, worked out apart from the checker's own module.
import { Codes } from "../../checker/kernel/file/codes.js";

export const firstLeafOf = ({ statement }) => 2 + statement.variables.length;

/** The code of the case with this index, by "interval", by "linear", or by Taylor models of an order. */
export const leafCode = (domain, index, rule) =>
  typeof rule === "number"
    ? firstLeafOf(domain) + (rule + 1) * domain.statement.cases.length + index
    : firstLeafOf(domain) + 2 * index + (rule === "linear" ? 1 : 0);

export const nodeOf = ({ statement }, code, version = undefined) =>
  new Codes(statement, version).decode(code);

export function nodesOf({ statement }, tree) {
  const codes = new Codes(statement);
  return tree.map((code) => codes.decode(code));
}

/** The leaves of a tree that are open, or do not kill their boxes. */
export const unkilledLeaves = (domain, tree) =>
  [...domain.leaves(tree)].filter(({ cell, leaf }) => leaf.kind !== "leaf" || !domain.kills(cell, leaf));
