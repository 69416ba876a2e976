/**
 * The grid that the first release chose for a statement. A checkpoint of version 1 does not store its grid,
 * so this choice must never change.
 */
import type { Statement } from "../../../checker/api/language.js";
import { rationalValues } from "../../numbers/exact/fold.js";
import { bitLength, lcm, type Rational } from "../../numbers/rational.js";

export interface Grid {
  readonly denominator: bigint;
  readonly precision: number;
}

function commonMultiple(start: bigint, values: readonly (Rational | undefined)[], mostBits: number): bigint {
  let common = start;
  for (const value of values) {
    const next = value ? lcm(common, value.q) : common;
    if (bitLength(next) <= mostBits) common = next;
  }
  return common;
}

/** The usual grid, and the finer one for a range that has no bound on that. */
export function gridsOfFirstRelease({ nodes, variables }: Statement): Grid[] {
  const constants = rationalValues(nodes, () => undefined);
  let common = commonMultiple(1n, constants, 1500);
  for (const end of nodes.length <= 40 ? (["low", "high"] as const) : []) {
    const atCorner = rationalValues(nodes, (index, values) => values[variables[index][end].id]);
    common = commonMultiple(common, atCorner, 160);
  }
  const twos = bitLength(common & -common) - 1;
  const denominator = common >> BigInt(twos);
  const usual = Math.max(56 - bitLength(denominator), twos + 30);
  return [usual, Math.min(usual + 256, 2048)].map((precision) => ({ denominator, precision }));
}
