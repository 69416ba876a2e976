import { continuedTerms, type GpuCurve, type GpuFunction } from "./curve.js";
import { image, reciprocal, scaled, times } from "./intervals.js";
import { choose, isAbove, least, most, mul, power, safe, sqrt, type Pair } from "./recording.js";

export const gpuRoot: GpuFunction = {
  at: (x) => sqrt(most(x, 0)),
  outside: ([lo], slack) => isAbove(-slack, lo),
  series: {
    keepsSigns: true,
    terms({ x, y, h }, last) {
      const ratio = scaled(reciprocal(image(x, safe)), h);
      return continuedTerms([y], last, (j, previous) =>
        scaled(times(previous, ratio), (3 - 2 * j) / (2 * j)),
      );
    },
  },
};

export const gpuPow: GpuCurve = {
  at: power,
  widen: ([lo, hi], x, n): Pair => [
    n % 2 === 1 || n === 0 ? lo : choose(least(mul(x[0], -1), x[1]), 0, lo),
    hi,
  ],
  error: (_, y, n) => mul(y, n),
  bends: (x, _, n) => (n < 2 ? [0] : x.map((end) => mul(power(end, n - 2), n * (n - 1)))),
};
