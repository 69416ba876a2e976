/** The error function (SPEC.md, section 4, "xlogx, erf and sinc"). */
import { atEnds, expAt, pi, weightedExp } from "../arithmetic/elementary.js";
import {
  add,
  clamp,
  div,
  mul,
  neg,
  point,
  scale,
  sqrt,
  square,
  times,
  widen,
  type Interval,
  type Range,
} from "../arithmetic/interval.js";
import { continued } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

const overRootPi = (a: Interval, unit: bigint): Range => div(a, sqrt(pi(unit), unit) as Interval, unit);

/** By the series 2 t / sqrt(pi) * the sum of (-t^2)^m / (m! (2 m + 1)). */
function erfAt(p: bigint, q: bigint, fine: bigint): Range {
  // Then it is within a step of 1 or -1, since 1 - erf|t| <= exp(-t^2).
  if (fine >> ((p * p) / (q * q)) === 0n) return widen(point(p > 0n ? fine : -fine), 1n);
  const sum = weightedExp(-p * p, q * q, fine, (m) => [1n, 2n * m + 1n]);
  return overRootPi(scale(sum, 2n * p, q), fine);
}

/** It rises from -1 to 1. */
function range(x: Interval, unit: bigint): Range {
  const ends = atEnds(x, unit, erfAt);
  return ends && clamp(ends, unit);
}

/** h times the derivative. */
function erfSlope(x: Interval, h: bigint, unit: bigint): Range {
  const bell = atEnds(neg(square(x, unit)), unit, expAt) as Interval;
  return overRootPi(scale(bell, 2n * h, unit), unit);
}

// Both `bend` and `terms` follow from f'' = -2 t f'.
export const erf: RealFunction = {
  since: 2,
  isTotal: true,
  slope: "2/sqrt(pi) * exp(-x^2)",
  range,
  bend({ x, unit }) {
    const slope = erfSlope(x, unit, unit);
    return slope && times(-2n, mul(x, slope, unit));
  },
  terms({ x, h, unit }, last) {
    const y = range(x, unit);
    const slope = erfSlope(x, h, unit);
    if (!y || !slope) return null;
    return continued([y, slope], last, (j, previous, before) => {
      const first = times(j - 1n, mul(x, previous, unit));
      const second = scale(before, (j - 2n) * h, unit);
      return scale(add(first, second), -2n * h, j * (j - 1n) * unit);
    });
  },
};
