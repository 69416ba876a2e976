/**
 * Trees as lists of numbers, for checkpoints, workers and devices: a certificate's codes, and two more for open
 * leaves.
 */
import { Rejected } from "../../../checker/api/errors.js";
import type { Statement } from "../../../checker/api/language.js";
import { childCount, Codes, type Domain, type TreeNode } from "../../../checker/api/trees.js";
import { openLeaves, whyOpen, type Draft, type DraftNode } from "./tree.js";

export const wireCodes = { critical: -1, hard: -2 } as const;

/** A domain, or a certificate's goal. */
type Subdivided = Pick<Domain, "statement">;

const codesByStatement = new WeakMap<Statement, Codes>();

export function codesFor({ statement }: Subdivided): Codes {
  let codes = codesByStatement.get(statement);
  if (!codes) codesByStatement.set(statement, (codes = new Codes(statement)));
  return codes;
}

/** The codes of a certificate, which does not say why a leaf is open. */
export function* plainCodes(domain: Subdivided, tree: Iterable<TreeNode>): Generator<number> {
  const codes = codesFor(domain);
  for (const node of tree) yield codes.encode(node);
}

export function toWire(domain: Domain, tree: Draft): number[] {
  const codes = codesFor(domain);
  return tree.map((node) => {
    const why = whyOpen(node);
    return why ? wireCodes[why === "critical" ? why : "hard"] : codes.encode(node);
  });
}

/** Undefined unless the untrusted whole numbers are exactly one tree, all of whose leaves name a case or are open. */
export function fromWire(domain: Domain, numbers: Iterable<number>): Draft | undefined {
  const codes = codesFor(domain);
  const tree: DraftNode[] = [];
  let missing = 1;
  try {
    for (const code of numbers) {
      if (missing === 0 || code < wireCodes.hard) return undefined;
      const node = code >= 0 ? codes.decode(code) : openLeaves[code === wireCodes.hard ? "hard" : "critical"];
      missing += childCount(node) - 1;
      tree.push(node);
    }
  } catch (cause) {
    if (cause instanceof Rejected) return undefined;
    throw cause;
  }
  return missing === 0 ? tree : undefined;
}
