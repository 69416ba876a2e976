import {
  acosAt,
  asinAt,
  atanAt,
  atEnds,
  expAt,
  logAt,
  mayHold,
  sine,
  tanAt,
} from "../arithmetic/elementary.js";
import {
  div,
  mul,
  neg,
  onePlusSquare,
  point,
  pow,
  sqrt,
  square,
  sub,
  times,
} from "../arithmetic/interval.js";
import type { Interval, Range } from "../arithmetic/interval.js";
import { matanTerms } from "./matan.js";
import { erf, erfBend, erfTerms, sincDerivatives, sincTerms, xlogx, xlogxTerms } from "./sinc.js";
import {
  arcsineTerms,
  atanTerms,
  expTerms,
  logTerms,
  sineTerms,
  sqrtTerms,
  tanTerms,
} from "../arithmetic/taylor-terms.js";
import type { Site, TaylorTerms } from "../arithmetic/taylor-terms.js";

/** A stretch of a curve's graph: above `x`, its values lie in `y`. `n` is the `value` of its node. */
export interface Arc {
  readonly x: Interval;
  readonly y: Interval;
  readonly unit: bigint;
  readonly n: bigint;
}

/** What the Taylor rule knows of a function of one argument. */
export interface Smooth {
  /** Null unless the function is defined and continuous on all of `x`, and smooth inside it. */
  range(x: Interval, unit: bigint, n: bigint): Range;
  /** Null unless it is smooth at the ends too. It is asked only where there is a range. */
  terms(site: Site, last: number): TaylorTerms;
  /** From the second on, no derivative ever changes its sign. */
  readonly keepsSigns?: true;
}

/** What the linear rule knows of it. */
export interface Bent {
  range(x: Interval, unit: bigint, n: bigint): Range;
  /** Encloses the second derivative inside the arc, at least wherever that has the sign of `w`. */
  bend(arc: Arc, w: bigint): Range;
}

export type Curve = Smooth & Bent;

const isWithinOne = (x: Interval, unit: bigint): boolean => -unit <= x.lo && x.hi <= unit;

/** The second derivative of asin at `top`, which is that of acos at -top. */
function arcsineBend(top: Interval, unit: bigint, w: bigint): Range {
  const bendsAway = w > 0n ? top.hi <= 0n : top.lo >= 0n;
  if (bendsAway) return point(0n);
  const cosine = sqrt(sub(point(unit), square(top, unit)), unit);
  return cosine && div(top, pow(cosine, 3n, unit), unit);
}

const table = {
  sin: {
    range: (x, unit) => sine(x, 0n, unit),
    terms: (site, last) => sineTerms(site, last, 0n),
    bend: ({ y }) => neg(y),
  },
  cos: {
    range: (x, unit) => sine(x, 1n, unit),
    terms: (site, last) => sineTerms(site, last, 1n),
    bend: ({ y }) => neg(y),
  },
  tan: {
    range: (x, unit) => (mayHold(x, 1n, 2n, unit) ? null : atEnds(x, unit, tanAt)),
    terms: tanTerms,
    bend: ({ y, unit }) => times(2n, mul(y, onePlusSquare(y, unit), unit)),
  },
  asin: {
    range: (x, unit) => (isWithinOne(x, unit) ? atEnds(x, unit, asinAt) : null),
    terms: (site, last) => arcsineTerms(site, last, 1n),
    bend: ({ x, unit }, w) => arcsineBend(x, unit, w),
  },
  acos: {
    range: (x, unit) => (isWithinOne(x, unit) ? atEnds(x, unit, acosAt) : null),
    terms: (site, last) => arcsineTerms(site, last, -1n),
    bend: ({ x, unit }, w) => arcsineBend(neg(x), unit, w),
  },
  atan: {
    range: (x, unit) => atEnds(x, unit, atanAt),
    terms: atanTerms,
    bend: ({ x, unit }) => div(times(-2n, x), square(onePlusSquare(x, unit), unit), unit),
  },
  exp: {
    // Beyond 710 the value is past the magnitude limit.
    range: (x, unit) => (x.hi > 710n * unit ? null : atEnds(x, unit, expAt)),
    terms: expTerms,
    keepsSigns: true,
    bend: ({ y }) => y,
  },
  log: {
    range: (x, unit) => (x.lo <= 0n ? null : atEnds(x, unit, logAt)),
    terms: logTerms,
    keepsSigns: true,
    bend: ({ x, unit }) => div(point(-unit), square(x, unit), unit),
  },
  xlogx: {
    range: xlogx,
    terms: xlogxTerms,
    keepsSigns: true,
    bend: ({ x, unit }, w) => (w > 0n ? div(point(unit), x, unit) : point(0n)),
  },
  erf: {
    range: erf,
    terms: erfTerms,
    bend: ({ x, unit }) => erfBend(x, unit),
  },
  sinc: {
    range: (x, unit, n) => sincDerivatives(x, unit, n, n)[0],
    terms: sincTerms,
    bend: ({ x, unit, n }) => sincDerivatives(x, unit, n + 2n, n + 2n)[0],
  },
  matan: {
    range: (x, unit, n) => matanTerms({ x, h: unit, unit, n }, 0)?.[0] ?? null,
    terms: matanTerms,
    keepsSigns: true,
    bend: ({ x, unit, n }) => matanTerms({ x, h: unit, unit, n: n + 2n }, 0)?.[0] ?? null,
  },
} satisfies Record<string, Curve>;

export const curves: Record<keyof typeof table, Curve> = table;
export const isCurve = (op: string): op is keyof typeof table => op in table;

export const root: Smooth = { range: sqrt, terms: sqrtTerms, keepsSigns: true };

export const power: Bent = {
  range: (x, unit, n) => pow(x, n, unit),
  bend: ({ x, unit, n }) => (n < 2n ? point(0n) : times(n * (n - 1n), pow(x, n - 2n, unit))),
};
