import { size } from "../../../checker/api/arithmetic.js";
import type { Header } from "../../../checker/api/files.js";
import {
  latestOf,
  limits,
  newestVersion,
  StatementError,
  type Node,
  type Statement,
} from "../../../checker/api/language.js";
import { Domain, ruleOf, sharpenBits, type TreeNode } from "../../../checker/api/trees.js";
import { bitLength, lcm, type Rational } from "../rational.js";
import { rationalValues } from "./fold.js";

/** A unit of this size resolves as much as a double, and keeps ordinary values within one machine word. */
const usualBits = 56;
const leastFreeBits = 30;
const smallTape = 40;
const largeTape = 100;
const longDivisor = 2n ** 32n;

function commonMultiple(start: bigint, values: readonly (Rational | undefined)[], mostBits: number): bigint {
  let common = start;
  for (const value of values) {
    const next = value ? lcm(common, value.q) : common;
    if (bitLength(next) <= mostBits) common = next;
  }
  return common;
}

/**
 * Exact constants settle ties, and a tie needs a value to occur twice. So on a large tape, where it would
 * make every integer longer, a long constant that occurs once is rounded.
 */
function constantsWorthKeeping(nodes: readonly Node[]): (Rational | undefined)[] {
  const values = rationalValues(nodes, () => undefined);
  if (nodes.length < largeTape) return values;
  const uses = new Map<string, number>();
  const keys = values.map((value) =>
    value && value.q > longDivisor ? `${size(value.p)}/${value.q}` : undefined,
  );
  for (const { id, args } of nodes)
    for (const key of values[id] ? [] : args.map((arg) => keys[arg.id]))
      if (key !== undefined) uses.set(key, (uses.get(key) ?? 0) + 1);
  return values.filter((_, id) => keys[id] === undefined || (uses.get(keys[id]) ?? 0) > 1);
}

/**
 * A grid on which the statement's rational constants are exact. For a small statement, where speed does
 * not matter, so are its values at the lowest and the highest corner, where it is most often tight.
 */
function gridFor({ nodes, variables }: Statement): { denominator: bigint; precision: number } {
  let common = commonMultiple(1n, constantsWorthKeeping(nodes), 1500);
  for (const end of nodes.length <= smallTape ? (["low", "high"] as const) : [])
    common = commonMultiple(
      common,
      rationalValues(nodes, (index, values) => values[variables[index][end].id]),
      160,
    );
  const twos = bitLength(common & -common) - 1;
  const denominator = common >> BigInt(twos);
  return { denominator, precision: Math.max(usualBits - bitLength(denominator), twos + leastFreeBits) };
}

/** It throws a `StatementError` if a variable's range cannot be bounded. */
export function domainFor(statement: Statement): Domain {
  const { denominator, precision } = gridFor(statement);
  try {
    return new Domain(statement, denominator, precision);
  } catch (error) {
    // An end such as 1/exp(-50) has a bound only on a finer grid.
    if (!(error instanceof StatementError)) throw error;
    return new Domain(statement, denominator, Math.min(precision + 4 * sharpenBits, limits.precision));
  }
}

/** For threads and workers, which may use every rule. */
export const headerOf = ({ statement, denominator, root }: Domain): Header => ({
  format: "boxcert",
  version: newestVersion,
  precision: root.precision,
  denominator: `${denominator}`,
  sources: storedSources(statement),
});

/** A proof is written in the earliest version that can hold it, which checkers already archived can read. */
export function headerFor(domain: Domain, tree: Iterable<TreeNode>): Header {
  const versions = new Set([domain.statement.version]);
  for (const node of tree) if (node.kind === "leaf") versions.add(ruleOf(node).since);
  return { ...headerOf(domain), version: latestOf([...versions]) };
}

/** With nothing but what a header holds of each file. */
export function storedSources({ sources }: Statement): Header["sources"] {
  return sources.map(({ path, text }) => ({ path, text }));
}
