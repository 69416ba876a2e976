// erf, sinc and matan, by the checker's methods. Near 0, where those cancel, a series takes over.
import { arctangent, factorial } from "./angles.js";
import { continuedTerms, type GpuCurve } from "./curve.js";
import { image, isPoint, minus, plus, point, reciprocal, scaled, squared, times } from "./intervals.js";
import {
  abs,
  add,
  choose,
  div,
  exp,
  farthest,
  isAtLeast,
  least,
  log,
  most,
  mul,
  neg,
  polynomial,
  power,
  safe,
  sqrt,
  square,
  sub,
  type Pair,
  type Value,
} from "./recording.js";
import { waveRange } from "./trigonometric.js";

const clamp = (x: Value, size: number): Value => most(-size, least(size, x));

/** The terms of a function from its derivatives. */
const termsFrom = (derivative: (j: number) => Pair, h: Value, last: number): Pair[] =>
  Array.from({ length: last + 1 }, (_, j) => scaled(derivative(j), div(power(h, j), factorial(j))));

export const steepestErf = 2 / Math.sqrt(Math.PI);
/** From here on, erf is 1 in single precision. */
const flatErf = 4;

function erfAt(argument: Value): Value {
  const x = clamp(argument, flatErf);
  const z = square(x);
  let sum: Value = 1;
  for (let k = 44; k > 0; k--) sum = add(1, mul(mul(z, 2 / (2 * k + 1)), sum));
  return clamp(mul(mul(x, steepestErf), mul(exp(neg(z)), sum)), 1);
}

function erfTerms(x: Pair, y: Pair, h: Value, last: number): Pair[] {
  const slope = scaled(image(scaled(squared(x), -1), exp), mul(h, steepestErf));
  return continuedTerms([y, slope], last, (j, previous, before) => {
    const sum = plus(scaled(times(x, previous), j - 1), scaled(scaled(before, h), j - 2));
    return scaled(scaled(sum, h), -2 / (j * (j - 1)));
  });
}

export const gpuErf: GpuCurve = {
  at: erfAt,
  error: (x, y) => mul(y, add(6, mul(square(clamp(x, flatErf)), 3))),
  bends: (x, y) => scaled(erfTerms(x, y, 1, 2)[2], 2),
  series: { terms: ({ x, y, h }, last) => erfTerms(x, y, h, last) },
};

const sincNearZero = 4;
export const cosineOfQuarters = (k: number): number => (k & 1 ? 0 : 1 - (k & 2));

function sincNear(x: Pair, k: number): Pair {
  const series = Array.from({ length: 22 }, (_, m) => cosineOfQuarters(k + m) / (factorial(m) * (k + m + 1)));
  const middle = isPoint(x) ? x[0] : mul(add(...x), 0.5);
  const value = polynomial(series, clamp(middle, sincNearZero));
  const spread = div(sub(x[1], middle), k + 2);
  return [sub(value, spread), add(value, spread)];
}

/** From t f^(k) + k f^(k - 1) = sin^(k)(t). */
function sincFar(x: Pair, last: number): Pair {
  const isClear = most(x[0], neg(x[1]));
  const inverse = reciprocal(image(x, (end) => choose(isClear, end, 1)));
  const waves = [waveRange(x, 0), waveRange(x, 1)];
  let range = point(0);
  for (let k = 0; k <= last; k++) {
    const wave = scaled(waves[k % 2], k % 4 < 2 ? 1 : -1);
    range = image(times(minus(wave, scaled(range, k)), inverse), (end) => clamp(end, 1 / (k + 1)));
  }
  return [choose(isClear, range[0], -1), choose(isClear, range[1], 1)];
}

/** Encloses derivative k. */
function sincRange(x: Pair, k: number): Pair {
  const [isFar, far, near] = [sub(farthest(x), sincNearZero), sincFar(x, k), sincNear(x, k)];
  const pick = (end: number) => clamp(choose(isFar, far[end], near[end]), 1 / (k + 1));
  return isPoint(x) ? point(pick(0)) : [pick(0), pick(1)];
}

export const gpuSinc: GpuCurve = {
  at: (x, n) => sincRange(point(x), n)[0],
  widen: (_, x, n) => sincRange(x, n),
  error: () => 8,
  bends: (x, _, n) => sincRange(x, n + 2),
  series: { terms: ({ x, h, n }, last) => termsFrom((j) => sincRange(x, n + j), h, last) },
};

/** Each step of matan's recurrence divides its error by the argument. */
const matanNearZero = 0.25;

function matanNear(t: Value, k: number): Value {
  const coefficient = (m: number) => ((-1) ** (k + m) * factorial(k + m)) / factorial(m) / (2 * (k + m) + 1);
  const series = Array.from({ length: 12 + 2 * k }, (_, m) => coefficient(m));
  return polynomial(series, clamp(t, matanNearZero));
}

/** The derivatives 0 to `last` at a point. Derivative j of 1 / (1 + t) is 2 t f^(j + 1) + (2 j + 1) f^(j). */
function matanDerivatives(argument: Value, last: number): Value[] {
  const isFar = sub(abs(argument), matanNearZero);
  const t = choose(isFar, most(argument, -1 + 2 ** -22), 1);
  const root = sqrt(abs(t));
  const hyperbolic = mul(log(div(square(add(1, root)), safe(add(1, t)))), 0.5);
  const far = [div(choose(t, arctangent(root), hyperbolic), root)];
  const inverse = div(1, add(1, t));
  for (let j = 0; j < last; j++) {
    const ofInverse = mul(power(inverse, j + 1), (-1) ** j * factorial(j));
    far.push(div(sub(ofInverse, mul(far[j], 2 * j + 1)), mul(t, 2)));
  }
  return far.map((value, k) => choose(isFar, value, matanNear(argument, k)));
}

export const gpuMatan: GpuCurve = {
  at: (x, n) => matanDerivatives(x, n)[n],
  outside: ([lo]) => isAtLeast(-1, lo),
  error: (_x, y, n) => mul(y, 8 * 8 ** n),
  bends: (x, _, n) => x.map((end) => matanDerivatives(end, n + 2)[n + 2]),
  series: {
    keepsSigns: true,
    terms({ x, h, n }, last) {
      const derivatives = matanDerivatives(x[0], n + last);
      return termsFrom((j) => point(derivatives[n + j]), h, last);
    },
  },
};
