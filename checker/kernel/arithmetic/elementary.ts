/**
 * Enclosures of pi and the elementary functions, by series (SPEC.md, section 4). The entries in `functions/` use
 * them.
 */
import {
  abs,
  add,
  ceilDiv,
  clamp,
  div,
  floorDiv,
  hull,
  neg,
  outward,
  point,
  pow,
  scale,
  size,
  sqrt,
  sub,
  times,
  widen,
  type Interval,
  type Range,
} from "./interval.js";

// A function named ...At encloses its value at the exact fraction p / q, q > 0, in steps of 1 / fine.
// The grid `fine` is `guard` times finer than the caller's, so that the series' errors hardly show.
export const guard = 1n << 16n;

/**
 * Sums t(0) = first, t(k) = t(k - 1) * (zp / zq) * ratio(k). Each such factor must be at most 1/2 in size,
 * and `first` less than a step off. Then no term is 2 steps off, and all after a vanished one add up to 2.
 */
export function series(
  first: bigint,
  zp: bigint,
  zq: bigint,
  ratio: (k: bigint) => [bigint, bigint],
): Interval {
  if (zp === 0n) return point(first);
  let sum = 0n;
  let k = 0n;
  for (let term = first; term !== 0n;) {
    sum += term;
    const [above, below] = ratio(++k);
    term = (term * (zp * above)) / (zq * below);
  }
  // 2 for each of the k terms that were added, 2 for the one that vanished, and 2 for all after it.
  return widen(point(sum), 2n * k + 4n);
}

/**
 * The sum over m >= 0 of z^m / m! * above / below, where z = p / q, and `weight(m)` is such a fraction of size at
 * most 1. The powers grow to about e^|z| before they cancel, which a finer grid makes up for.
 */
export function weightedExp(
  p: bigint,
  q: bigint,
  fine: bigint,
  weight: (m: bigint) => [bigint, bigint],
): Interval {
  const finer = 4n ** ceilDiv(size(p), q);
  let sum = point(0n);
  let power = point(fine * finer);
  for (let m = 0n; 2n * size(p) > m * q || abs(power).hi > 1n; m++) {
    sum = add(sum, scale(power, ...weight(m)));
    power = scale(power, p, q * (m + 1n));
  }
  // Each later power is at most half the one before.
  const { lo, hi } = widen(sum, 2n * abs(power).hi);
  return outward(lo, hi, finer);
}

/** atan (sign -1) or atanh (sign 1), for |p / q| <= 1/2. */
const arcSeries = (p: bigint, q: bigint, fine: bigint, sign: bigint): Interval =>
  series((p * fine) / q, sign * p * p, q * q, (k) => [2n * k - 1n, 2n * k + 1n]);

const quarters = new Map<bigint, Interval>();

/** pi / 4, by Machin's formula. */
function quarterPi(fine: bigint): Interval {
  const machin = () => sub(times(4n, arcSeries(1n, 5n, fine, -1n)), arcSeries(1n, 239n, fine, -1n));
  const quarter = quarters.get(fine) ?? machin();
  quarters.set(fine, quarter);
  return quarter;
}
const halfPi = (fine: bigint): Interval => times(2n, quarterPi(fine));

/** By atan(x) = pi/2 - atan(1/x) for x > 1, and atan(x) = pi/4 + atan((x - 1)/(x + 1)) for x > 1/2. */
export function atanAt(p: bigint, q: bigint, fine: bigint): Interval {
  if (p < 0n) return neg(atanAt(-p, q, fine));
  if (p > q) return sub(halfPi(fine), atanAt(q, p, fine));
  if (2n * p > q) return add(quarterPi(fine), arcSeries(p - q, p + q, fine, -1n));
  return arcSeries(p, q, fine, -1n);
}

/** For |p / q| <= 1. The series serves up to 2/3, where its factors stay below 1/2. */
export function asinAt(p: bigint, q: bigint, fine: bigint): Interval {
  if (p < 0n) return neg(asinAt(-p, q, fine));
  if (3n * p > 2n * q) return sub(halfPi(fine), acosAt(p, q, fine));
  return series((p * fine) / q, p * p, q * q, (k) => [(2n * k - 1n) ** 2n, 2n * k * (2n * k + 1n)]);
}

/** For |p / q| <= 1. Above 2/3, by acos(x) = 2 asin(sqrt((1 - x)/2)), where asin rises. */
export function acosAt(p: bigint, q: bigint, fine: bigint): Interval {
  if (3n * p <= 2n * q) return sub(halfPi(fine), asinAt(p, q, fine));
  const sine = sqrt(outward((q - p) * fine, (q - p) * fine, 2n * q), fine) as Interval;
  return times(2n, { lo: asinAt(sine.lo, fine, fine).lo, hi: asinAt(sine.hi, fine, fine).hi });
}

/** By exp(x) = exp(x/2)^2, until |x| <= 1/2. */
export function expAt(p: bigint, q: bigint, fine: bigint): Interval {
  if (2n * size(p) > q) return pow(expAt(p, 2n * q, fine), 2n, fine);
  return series(fine, p, q, (k) => [1n, k]);
}

/** For p > 0. It halves x down to 3/2, and then log(x) = 2 atanh((x - 1)/(x + 1)). And log(2) = 2 atanh(1/3). */
export function logAt(p: bigint, q: bigint, fine: bigint): Interval {
  if (p < q) return neg(logAt(q, p, fine));
  let halvings = 0n;
  for (; 2n * p > 3n * q; q *= 2n) halvings++;
  const halfLog2 = halvings === 0n ? point(0n) : arcSeries(1n, 3n, fine, 1n);
  return times(2n, add(arcSeries(p - q, p + q, fine, 1n), times(halvings, halfLog2)));
}

/** sin(x / fine + phase * pi / 2). It takes off whole quarter turns, which leaves |r| < fine. */
export function sineAt(x: bigint, phase: bigint, fine: bigint): Interval {
  const { lo, hi } = halfPi(fine);
  const turns = floorDiv(2n * x + lo, 2n * lo);
  const r = x - turns * lo;
  const quadrant = (turns + phase) & 3n;
  const value =
    quadrant % 2n === 0n
      ? series(r, -r * r, fine * fine, (k) => [1n, 2n * k * (2n * k + 1n)])
      : series(fine, -r * r, fine * fine, (k) => [1n, 2n * k * (2n * k - 1n)]);
  // Each quarter turn may be off by hi - lo, and the slope of a wave is at most 1.
  return widen(quadrant < 2n ? value : neg(value), size(turns) * (hi - lo));
}

/** Whether `a` may hold a point j * pi / 2 where j = offset modulo period. */
export function mayHold(a: Interval, offset: bigint, period: bigint, unit: bigint): boolean {
  const { lo, hi } = halfPi(unit * guard);
  const first = ceilDiv(a.lo * guard, a.lo < 0n ? lo : hi);
  const last = floorDiv(a.hi * guard, a.hi < 0n ? hi : lo);
  return ceilDiv(first - offset, period) <= floorDiv(last - offset, period);
}

type At = (p: bigint, q: bigint, fine: bigint) => Range;

const recent = new WeakMap<At, { unit: bigint; values: Map<bigint, Range> }>();

/** A chord or a remainder asks again for the ends that a range has just evaluated. */
function remembered(at: At, p: bigint, unit: bigint): Range {
  let known = recent.get(at);
  if (known?.unit !== unit || known.values.size > 256) recent.set(at, (known = { unit, values: new Map() }));
  const value = known.values.get(p) ?? at(p, unit, unit * guard);
  known.values.set(p, value);
  return value;
}

/** The hull of a function's values at the two ends of `a`. That encloses it if it is monotone on `a`. */
export function atEnds(a: Interval, unit: bigint, at: At): Range {
  const first = remembered(at, a.lo, unit);
  const second = a.lo === a.hi ? first : remembered(at, a.hi, unit);
  const both = first && second && hull(first, second);
  return both && outward(both.lo, both.hi, guard);
}

const waves = new Map<bigint, At>();

/** The same function each time, or its values could not be remembered. */
function waveOf(phase: bigint): At {
  const wave: At = waves.get(phase) ?? ((p, _, fine) => sineAt(p * guard, phase, fine));
  waves.set(phase, wave);
  return wave;
}

/** The range of sin(t + phase * pi / 2). Its extremes lie at the ends, or at a crest or a trough between them. */
export function sine(a: Interval, phase: bigint, unit: bigint): Interval {
  let range = atEnds(a, unit, waveOf(phase)) as Interval;
  if (mayHold(a, 1n - phase, 4n, unit)) range = hull(range, point(unit));
  if (mayHold(a, 3n - phase, 4n, unit)) range = hull(range, point(-unit));
  return clamp(range, unit);
}

/** Like a wave, it needs q to be the unit, as it is in `atEnds`. */
export const tanAt = (p: bigint, _: bigint, fine: bigint): Range =>
  div(sineAt(p * guard, 0n, fine), sineAt(p * guard, 1n, fine), fine);

export const pi = (unit: bigint): Interval =>
  outward(halfPi(unit * guard).lo, halfPi(unit * guard).hi, guard / 2n);
