import { readStatement } from "../../checker/kernel/language/statement.js";
import { domainFor, headerOf } from "../../src/numbers/exact/grid.js";
import { encodeCertificate } from "../../src/write/certificate.js";
import { firstLeafOf } from "../support/codes.js";

/**
 * An unsigned certificate with a given tree. A node is a code, the name of a variable to split, or a label whose
 * first case kills the box by the interval rule.
 */
export function certificate(text, tree, { imports = {}, grid = {} } = {}) {
  const domain = domainFor(readStatement({ path: "main.lemma", text }, (path) => imports[path]));
  const { variables, cases } = domain.statement;
  const codes = new Map([
    ...variables.map(({ name }, at) => [name.text, 2 + at]),
    ...cases.map(({ label }, at) => [label, firstLeafOf(domain) + 2 * at]).reverse(),
  ]);
  function* encoded() {
    for (const node of tree) yield codes.get(node) ?? node;
  }
  return encodeCertificate({ ...headerOf(domain), ...grid }, encoded());
}

/** Every claim holds everywhere, so that any tree verifies. */
export const easyLemma = (variables, claims) =>
  [
    ...variables.map((name) => `var ${name} in [0, 1]`),
    ...claims.map(
      (label, at) => `${at === 0 ? "claim" : "otherwise"} ${label}: ${variables[0]} > -${at + 1}`,
    ),
  ].join("\n");

/** Seeded noise, which is the worst case for compression. */
export function* randomTree(leaves, variables, claims) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  for (const waiting = [leaves]; waiting.length > 0;) {
    const size = waiting.pop();
    yield pick(size === 1 ? claims : variables);
    const first = Math.min(Math.max(Math.round(size * (0.2 + 0.6 * random())), 1), size - 1);
    if (size > 1) waiting.push(size - first, first);
  }
}
