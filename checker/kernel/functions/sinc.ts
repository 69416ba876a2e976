import { atEnds, expAt, guard, logAt, pi, sine } from "../arithmetic/elementary.js";
import {
  abs,
  add,
  ceilDiv,
  clamp,
  div,
  floorDiv,
  hull,
  mul,
  neg,
  outward,
  point,
} from "../arithmetic/interval.js";
import {
  scale,
  size,
  sqrt,
  square,
  sub,
  times,
  widen,
  type Interval,
  type Range,
} from "../arithmetic/interval.js";
import { continued, fromDerivatives, type Site, type TaylorTerms } from "../arithmetic/taylor-terms.js";

// xlogx, erf and sinc.

const xlogxAt = (p: bigint, q: bigint, fine: bigint): Interval =>
  p === 0n ? point(0n) : scale(logAt(p, q, fine), p, q);

/** It falls until 1/e, where it is -1/e, and then rises. */
export function xlogx(x: Interval, unit: bigint): Range {
  if (x.lo < 0n) return null;
  const ends = atEnds(x, unit, xlogxAt) as Interval;
  const turn = atEnds(point(-unit), unit, expAt) as Interval;
  return x.hi < turn.lo || x.lo > turn.hi ? ends : hull(ends, neg(turn));
}

export function xlogxTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const ratio = div(point(h), x, unit);
  if (!ratio) return null;
  const slope = add(atEnds(x, unit, logAt) as Interval, point(unit));
  return continued([xlogx(x, unit) as Interval, scale(slope, h, unit)], last, (j, previous) =>
    j === 2n ? scale(ratio, h, 2n * unit) : scale(mul(previous, ratio, unit), 2n - j, j),
  );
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

const overRootPi = (a: Interval, unit: bigint): Range => div(a, sqrt(pi(unit), unit) as Interval, unit);

function erfAt(p: bigint, q: bigint, fine: bigint): Range {
  // Then it is within a step of 1 or -1, since 1 - erf|t| <= exp(-t^2).
  if (fine >> ((p * p) / (q * q)) === 0n) return widen(point(p > 0n ? fine : -fine), 1n);
  const sum = weightedExp(-p * p, q * q, fine, (m) => [1n, 2n * m + 1n]);
  return overRootPi(scale(sum, 2n * p, q), fine);
}

export function erf(x: Interval, unit: bigint): Range {
  const ends = atEnds(x, unit, erfAt);
  return ends && clamp(ends, unit);
}

/** h times the derivative. */
function erfSlope(x: Interval, h: bigint, unit: bigint): Range {
  const bell = atEnds(neg(square(x, unit)), unit, expAt) as Interval;
  return overRootPi(scale(bell, 2n * h, unit), unit);
}

export function erfBend(x: Interval, unit: bigint): Range {
  const slope = erfSlope(x, unit, unit);
  return slope && times(-2n, mul(x, slope, unit));
}

/** From f'' = -2 t f'. */
export function erfTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const y = erf(x, unit);
  const slope = erfSlope(x, h, unit);
  if (!y || !slope) return null;
  return continued([y, slope], last, (j, previous, before) => {
    const first = times(j - 1n, mul(x, previous, unit));
    const second = scale(before, (j - 2n) * h, unit);
    return scale(add(first, second), -2n * h, j * (j - 1n) * unit);
  });
}

// Derivative k of sinc at t is the integral of s^k cos(s t + k pi / 2) over s from 0 to 1, so its size is at most 1 / (k + 1).

const cosineOfQuarters = (k: bigint): bigint => (k % 2n === 1n ? 0n : 1n - (k % 4n));

/** Derivative k near 0, from its series at the middle of `x` and the bound on its slope. */
function sincNearZero(x: Interval, unit: bigint, k: bigint): Interval {
  const middle = floorDiv(x.lo + x.hi, 2n);
  const weight = (m: bigint): [bigint, bigint] => [cosineOfQuarters(k + m), k + m + 1n];
  const { lo, hi } = weightedExp(middle, unit, unit * guard, weight);
  return widen(outward(lo, hi, guard), ceilDiv(x.hi - middle, k + 2n));
}

/** The derivatives `first` to `last`. Away from 0 they follow from t f^(k) + k f^(k - 1) = sin^(k)(t). */
function derivativesOn(x: Interval, unit: bigint, first: bigint, last: bigint): Interval[] {
  const isNear = abs(x).hi <= 4n * unit;
  const waves = isNear ? [] : [sine(x, 0n, unit), sine(x, 1n, unit)];
  const found: Interval[] = [];
  let previous = point(0n);
  for (let k = isNear ? first : 0n; k <= last; k++) {
    const most = ceilDiv(unit, k + 1n);
    const wave = () => times(k % 4n < 2n ? 1n : -1n, waves[k % 2n === 0n ? 0 : 1]);
    const range = isNear ? sincNearZero(x, unit, k) : div(sub(wave(), times(k, previous)), x, unit);
    previous = range ? clamp(range, most) : widen(point(0n), most);
    if (k >= first) found.push(previous);
  }
  return found;
}

interface Answer {
  readonly hi: bigint;
  readonly unit: bigint;
  readonly first: bigint;
  readonly last: bigint;
  readonly found: readonly Interval[];
}

/** Earlier answers, by the low end of `x`. Neighbouring boxes share most arguments, so this saves time. */
const answers = new Map<bigint, Answer[]>();
const mostLowEnds = 10_000;
const mostPerLowEnd = 32;

export function sincDerivatives(x: Interval, unit: bigint, first: bigint, last: bigint): readonly Interval[] {
  const earlier = answers.get(x.lo) ?? [];
  const known = earlier.find(
    (it) => it.hi === x.hi && it.first === first && it.last === last && it.unit === unit,
  );
  if (known) return known.found;
  const found = derivativesOn(x, unit, first, last);
  if (answers.size >= mostLowEnds) answers.clear();
  answers.set(x.lo, [{ hi: x.hi, unit, first, last, found }, ...earlier.slice(0, mostPerLowEnd - 1)]);
  return found;
}

export const sincTerms = (site: Site, last: number): TaylorTerms =>
  fromDerivatives(sincDerivatives(site.x, site.unit, site.n, site.n + BigInt(last)), site);
