/**
 * sin(t)/t and its derivatives (SPEC.md, section 4, "xlogx, erf and sinc"). Derivative k at t is the integral of
 * s^k cos(s t + k pi / 2) over s from 0 to 1, so its size is at most 1 / (k + 1).
 */
import { guard, sine, weightedExp } from "../arithmetic/elementary.js";
import {
  abs,
  ceilDiv,
  clamp,
  div,
  floorDiv,
  outward,
  point,
  sub,
  times,
  widen,
  type Interval,
} from "../arithmetic/interval.js";
import { fromDerivatives } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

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
    // Where x holds 0 the division fails, and the bound on the size is all that is left.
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

/** `derivativesOn`, remembered. */
function sincDerivatives(x: Interval, unit: bigint, first: bigint, last: bigint): readonly Interval[] {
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

export const sinc: RealFunction = {
  since: 2,
  isTotal: true,
  slope: null,
  range: (x, unit, n) => sincDerivatives(x, unit, n, n)[0],
  bend: ({ x, unit, n }) => sincDerivatives(x, unit, n + 2n, n + 2n)[0],
  terms: (site, last) =>
    fromDerivatives(sincDerivatives(site.x, site.unit, site.n, site.n + BigInt(last)), site),
};
