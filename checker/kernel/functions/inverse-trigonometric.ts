/**
 * asin, acos and atan. Each is monotone, so its values at the ends of an interval enclose it (SPEC.md, sections 4 and
 * 6).
 */
import { acosAt, asinAt, atanAt, atEnds } from "../arithmetic/elementary.js";
import {
  abs,
  add,
  div,
  mul,
  neg,
  onePlusSquare,
  point,
  pow,
  scale,
  sqrt,
  square,
  sub,
  times,
  type Interval,
  type Range,
} from "../arithmetic/interval.js";
import { continued, type Site, type TaylorTerms } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

const isWithinOne = (x: Interval, unit: bigint): boolean => -unit <= x.lo && x.hi <= unit;

/** The second derivative of asin at `top`, which is that of acos at -top: t / (1 - t^2)^(3/2). */
function arcsineBend(top: Interval, unit: bigint, w: bigint): Range {
  // Only the part with the sign of w is asked for, and there may be none, even where it is unbounded.
  const bendsAway = w > 0n ? top.hi <= 0n : top.lo >= 0n;
  if (bendsAway) return point(0n);
  const cosine = sqrt(sub(point(unit), square(top, unit)), unit);
  return cosine && div(top, pow(cosine, 3n, unit), unit);
}

/** From (1 - t^2) f'' = t f', which asin (`sign` 1) and acos (-1) both satisfy. */
function arcsineTerms({ x, h, unit }: Site, last: number, sign: bigint): TaylorTerms {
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

export const asin: RealFunction = {
  since: 1,
  isTotal: false,
  slope: "1/sqrt(1 - x^2)",
  range: (x, unit) => (isWithinOne(x, unit) ? atEnds(x, unit, asinAt) : null),
  bend: ({ x, unit }, w) => arcsineBend(x, unit, w),
  terms: (site, last) => arcsineTerms(site, last, 1n),
};

export const acos: RealFunction = {
  since: 1,
  isTotal: false,
  slope: "-(1/sqrt(1 - x^2))",
  range: (x, unit) => (isWithinOne(x, unit) ? atEnds(x, unit, acosAt) : null),
  bend: ({ x, unit }, w) => arcsineBend(neg(x), unit, w),
  terms: (site, last) => arcsineTerms(site, last, -1n),
};

export const atan: RealFunction = {
  since: 1,
  isTotal: true,
  slope: "1/(1 + x^2)",
  range: (x, unit) => atEnds(x, unit, atanAt),
  bend: ({ x, unit }) => div(times(-2n, x), square(onePlusSquare(x, unit), unit), unit),
  // Term j is -Im((t + i)^j) * (-h / (1 + t^2))^j / j. A factor m moves across, to keep both powers small.
  terms({ x, h, unit }, last) {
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
  },
};
