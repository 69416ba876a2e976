import { continuedTerms, type GpuCurve } from "./curve.js";
import { image, plus, point, reciprocal, scaled, times } from "./intervals.js";
import {
  abs,
  addSize,
  choose,
  div,
  either,
  exp,
  hull,
  isAbove,
  isAtLeast,
  least,
  log,
  most,
  mul,
  safe,
  square,
  sub,
  type Pair,
  type Value,
} from "./recording.js";

/** The logarithm of `huge`. */
const largestExponent = 69;

const boundedExp = (x: Value): Value => exp(least(x, largestExponent));
const boundedLog = (x: Value): Value => log(most(x, 1e-37));

export const gpuExp: GpuCurve = {
  at: boundedExp,
  outside: ([, hi]) => isAbove(hi, largestExponent),
  // WGSL allows 3 + 2 |x| units in the last place.
  error: (x, y) => mul(y, addSize(3, mul(x, 2))),
  bends: (_, y) => y,
  series: {
    keepsSigns: true,
    terms: ({ y, h }, last) => continuedTerms([y], last, (j, previous) => scaled(previous, div(h, j))),
  },
};

export const gpuLog: GpuCurve = {
  at: boundedLog,
  outside: ([lo]) => isAtLeast(0, lo),
  // WGSL allows 2^-21 near 1, and 3 units in the last place elsewhere.
  error: (_, y) => addSize(4, mul(y, 3)),
  bends: ([lo]) => [div(-1, safe(square(lo)))],
  series: {
    keepsSigns: true,
    terms({ x, y, h }, last) {
      const ratio = scaled(reciprocal(image(x, safe)), h);
      return continuedTerms([y, ratio], last, (j, previous) => scaled(times(previous, ratio), (1 - j) / j));
    },
  },
};

export const gpuXlogx: GpuCurve = {
  at: (x) => mul(most(x, 0), boundedLog(x)),
  outside: ([lo], slack) => isAbove(-slack, lo),
  widen: ([lo, hi], x) => [choose(least(sub(1 / Math.E, x[0]), sub(x[1], 1 / Math.E)), -1 / Math.E, lo), hi],
  error: (x, y) => mul(addSize(abs(x), y), 4),
  bends: ([lo]) => [div(1, safe(lo))],
  series: {
    keepsSigns: true,
    terms({ x, y, h }, last) {
      const ratio = scaled(reciprocal(image(x, safe)), h);
      const slope = scaled(plus(image(x, boundedLog), point(1)), h);
      return continuedTerms([y, slope], last, (j, previous) =>
        j === 2 ? scaled(ratio, div(h, 2)) : scaled(times(previous, ratio), (2 - j) / j),
      );
    },
  },
};

/** The range of a real power, and whether its operands may leave the domain. */
export function gpuPower(base: Pair, exponent: Pair): [ends: Pair, outside: Value] {
  const corners = [...new Set(base)].flatMap((end) => {
    const logarithm = boundedLog(end);
    return [...new Set(exponent)].map((factor) => choose(end, boundedExp(mul(logarithm, factor)), 0));
  });
  const ends = hull(...corners);
  const isTooLow = either(isAbove(0, base[0]), isAtLeast(0, most(base[0], exponent[0])));
  return [ends, either(isTooLow, isAbove(ends[1], Math.exp(largestExponent - 1)))];
}
