import { angle, arctangent, mayHoldTurn, sine } from "./angles.js";
import { continuedTerms, type GpuCurve } from "./curve.js";
import { image, isPoint, minus, plus, point, reciprocal, scaled, squared, times } from "./intervals.js";
import {
  abs,
  add,
  addSize,
  choose,
  div,
  farthest,
  hull,
  isAbove,
  least,
  most,
  mul,
  nearest,
  neg,
  power,
  safe,
  sqrt,
  square,
  sub,
  type Pair,
  type Value,
} from "./recording.js";

const widenWave = ([lo, hi]: Pair, x: Pair, phase: number): Pair => [
  choose(mayHoldTurn(x, 3 - phase, 4), -1, lo),
  choose(mayHoldTurn(x, 1 - phase, 4), 1, hi),
];

/** The range of sin(t + phase * pi / 2). */
export function waveRange(x: Pair, phase: number): Pair {
  const atEnds = image(x, (end) => sine(end, phase));
  return isPoint(x) ? atEnds : widenWave(hull(...atEnds), x, phase);
}

export const gpuWave = (phase: number): GpuCurve => ({
  at: (x) => sine(x, phase),
  widen: (y, x) => widenWave(y, x, phase),
  error: (x, y) => addSize(abs(x), mul(y, 2)),
  bends: (_, y) => y.map(neg),
  series: {
    terms: ({ x, y, h }, last) =>
      continuedTerms([y, scaled(waveRange(x, phase + 1), h)], last, (j, _, before) =>
        scaled(scaled(before, square(h)), -1 / (j * (j - 1))),
      ),
  },
});

export const gpuTan: GpuCurve = {
  at(x) {
    const cosine = sine(x, 1);
    return div(sine(x, 0), choose(abs(cosine), cosine, 1));
  },
  outside: (x) => mayHoldTurn(x, 1, 2),
  error: (x, y) => addSize(mul(abs(x), add(1, square(y))), mul(y, 6)),
  bends: (_, y) => y.map((end) => mul(mul(end, 2), add(1, square(farthest(y))))),
  series: {
    terms({ y, h }, last) {
      const terms = [y, scaled(plus(point(1), squared(y)), h)];
      const ofSquare = () => terms.map((term, i) => times(term, terms[terms.length - 1 - i])).reduce(plus);
      return continuedTerms(terms, last, (j) => scaled(ofSquare(), div(h, j)));
    },
  },
};

const oneLessSquare = (x: Value): Value => most(0, mul(sub(1, x), add(1, x)));

function arcsine(x: Value): Value {
  const inside = most(-1, least(1, x));
  return angle(inside, sqrt(oneLessSquare(inside)), 1);
}

/** `direction` is 1 for asin and -1 for acos. */
export const gpuArc = (direction: number): GpuCurve => ({
  at: (x) => (direction > 0 ? arcsine(x) : sub(Math.PI / 2, arcsine(x))),
  outside: (x, slack) => isAbove(farthest(x), 1 + slack),
  error: (_, y) => (direction > 0 ? mul(y, 6) : 8),
  bends(x) {
    const cube = power(sqrt(most(1e-20, oneLessSquare(farthest(x)))), 3);
    return x.map((end) => div(mul(end, direction), cube));
  },
  series: {
    terms({ x, y, h }, last) {
      const gap = image(minus(point(1), squared(x)), safe);
      const slope = scaled(scaled(reciprocal(image(gap, sqrt)), h), direction);
      const ratio = scaled(reciprocal(gap), h);
      return continuedTerms([y, slope], last, (j, previous, before) => {
        const first = scaled(times(x, previous), (j - 1) * (2 * j - 3));
        const second = scaled(scaled(before, h), (j - 2) ** 2);
        return scaled(times(ratio, plus(first, second)), 1 / (j * (j - 1)));
      });
    },
  },
});

export const gpuAtan: GpuCurve = {
  at: arctangent,
  error: (_, y) => mul(y, 6),
  bends(x) {
    const divisor = square(add(1, square(nearest(x))));
    return x.map((end) => div(mul(end, -2), divisor));
  },
  series: {
    /** Term j is -Im((t + i)^j) * (-h / (1 + t^2))^j / j. */
    terms({ x, y, h }, last) {
      const ratio = scaled(scaled(reciprocal(plus(point(1), squared(x))), h), -1);
      let [real, imaginary, factor] = [point(1), point(0), point(1)];
      return continuedTerms([y], last, (j) => {
        [real, imaginary] = [minus(times(real, x), imaginary), plus(times(imaginary, x), real)];
        factor = times(factor, ratio);
        return scaled(times(imaginary, factor), -1 / j);
      });
    },
  },
};
