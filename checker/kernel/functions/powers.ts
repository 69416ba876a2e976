/**
 * Roots and powers (SPEC.md, sections 4 to 6). They are operations of the language, and no entries of the table, but
 * the rules ask the same of them.
 */
import {
  div,
  mul,
  point,
  pow,
  scale,
  sqrt,
  times,
  type Interval,
  type Range,
} from "../arithmetic/interval.js";
import { continued, type Smooth } from "../arithmetic/taylor-terms.js";
import { exp, log } from "./exponential.js";
import type { Bent } from "./function.js";

/** For the Taylor rule. The terms follow from 2 t f' = f. */
export const root: Smooth = {
  range: sqrt,
  keepsSigns: true,
  terms({ x, h, unit }, last) {
    const y = sqrt(x, unit);
    const ratio = div(point(h), x, unit);
    if (!y || !ratio) return null;
    return continued([y], last, (j, previous) => scale(mul(previous, ratio, unit), 3n - 2n * j, 2n * j));
  },
};

/** For the linear rule. Here `n` is the exponent. */
export const wholePower: Bent = {
  range: (x, unit, n) => pow(x, n, unit),
  bend: ({ x, unit, n }) => (n < 2n ? point(0n) : times(n * (n - 1n), pow(x, n - 2n, unit))),
};

/** The range of exp(b * log(a)) for a > 0, and of 0 for a = 0 < b (SPEC.md, section 3). */
export function realPower(a: Interval, b: Interval, unit: bigint): Range {
  if (a.lo > 0n) {
    const logarithm = log.range(a, unit, 0n);
    return logarithm && exp.range(mul(b, logarithm, unit), unit, 0n);
  }
  if (a.lo < 0n || b.lo <= 0n) return null;
  // With a positive exponent it rises with the base.
  const top = a.hi === 0n ? a : realPower(point(a.hi), b, unit);
  return top && { lo: 0n, hi: top.hi };
}
