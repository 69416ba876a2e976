import { acosAt, asinAt, atanAt, atEnds, expAt, logAt, sine, tanAt } from "./elementary.js";
import {
  abs,
  add,
  div,
  mul,
  neg,
  onePlusSquare,
  point,
  scale,
  sqrt,
  square,
  sub,
  times,
} from "./interval.js";
import type { Interval } from "./interval.js";

// Term j of f encloses f^(j)(t) * h^j / j! for every t in x. With the factor h^j, no term that matters
// is too small for the grid. Each function here gives the terms 0 to `last`, where last >= 1.

/** Where terms are wanted. `h` > 0 counts steps of the grid, and `n` is the `value` of the node. */
export interface Site {
  readonly x: Interval;
  readonly h: bigint;
  readonly unit: bigint;
  readonly n: bigint;
}

export type TaylorTerms = Interval[] | null;

/** Continues `terms` up to `last`. `next` gets j, and the terms j - 1 and j - 2. */
export function continued(
  terms: Interval[],
  last: number,
  next: (j: bigint, previous: Interval, before: Interval) => Interval,
): Interval[] {
  for (let j = terms.length; j <= last; j++) terms.push(next(BigInt(j), terms[j - 1], terms[j - 2]));
  return terms;
}

/** The terms, from derivatives 0, 1, ... on a grid that is `finer` times as fine. */
export function fromDerivatives(derivatives: readonly Interval[], { h, unit }: Site, finer = 1n): Interval[] {
  let above = 1n;
  let below = finer;
  return derivatives.map((derivative, j) => {
    const term = scale(derivative, above, below);
    above *= h;
    below *= BigInt(j + 1) * unit;
    return term;
  });
}

export const expTerms = ({ x, h, unit }: Site, last: number): TaylorTerms =>
  continued([atEnds(x, unit, expAt) as Interval], last, (j, previous) => scale(previous, h, j * unit));

export function logTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const ratio = x.lo > 0n && div(point(h), x, unit);
  if (!ratio) return null;
  const start = [atEnds(x, unit, logAt) as Interval, ratio];
  return continued(start, last, (j, previous) => scale(mul(previous, ratio, unit), 1n - j, j));
}

export function sqrtTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const root = sqrt(x, unit);
  const ratio = div(point(h), x, unit);
  if (!root || !ratio) return null;
  return continued([root], last, (j, previous) => scale(mul(previous, ratio, unit), 3n - 2n * j, 2n * j));
}

/** Of sin(t + phase * pi / 2). */
export function sineTerms({ x, h, unit }: Site, last: number, phase: bigint): TaylorTerms {
  const start = [sine(x, phase, unit), scale(sine(x, phase + 1n, unit), h, unit)];
  return continued(start, last, (j, _, before) => scale(before, -h * h, j * (j - 1n) * unit * unit));
}

/** From tan' = 1 + tan^2. */
export function tanTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const y = atEnds(x, unit, tanAt);
  if (y === null) return null;
  const terms = [y, scale(onePlusSquare(y, unit), h, unit)];
  const ofSquare = () => terms.map((term, i) => mul(term, terms[terms.length - 1 - i], unit)).reduce(add);
  return continued(terms, last, (j) => scale(ofSquare(), h, j * unit));
}

/** From (1 - t^2) f'' = t f', which asin (`sign` 1) and acos (-1) both satisfy. */
export function arcsineTerms({ x, h, unit }: Site, last: number, sign: bigint): TaylorTerms {
  const gap = sub(point(unit), square(x, unit));
  const cosine = sqrt(gap, unit);
  const slope = cosine && div(point(sign * h), cosine, unit);
  const ratio = div(point(h), gap, unit);
  if (!slope || !ratio) return null;
  const y = atEnds(x, unit, sign > 0n ? asinAt : acosAt) as Interval;
  return continued([y, slope], last, (j, previous, before) => {
    const first = times((j - 1n) * (2n * j - 3n), mul(x, previous, unit));
    const second = scale(before, (j - 2n) * (j - 2n) * h, unit);
    return mul(ratio, add(first, second), j * (j - 1n) * unit);
  });
}

/** Term j is -Im((t + i)^j) * (-h / (1 + t^2))^j / j. A factor m moves across, to keep both powers small. */
export function atanTerms({ x, h, unit }: Site, last: number): TaylorTerms {
  const m = abs(x).hi + unit;
  const ratio = div(point(-h), onePlusSquare(x, unit), m) as Interval;
  let real = point(unit);
  let imaginary = point(0n);
  let power = point(unit);
  return continued([atEnds(x, unit, atanAt) as Interval], last, (j) => {
    const nextReal = sub(mul(real, x, m), scale(imaginary, unit, m));
    imaginary = add(mul(imaginary, x, m), scale(real, unit, m));
    real = nextReal;
    power = mul(power, ratio, unit);
    return neg(mul(imaginary, power, j * unit));
  });
}
