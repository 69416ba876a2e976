/**
 * atan(sqrt(t))/sqrt(t) and its derivatives (SPEC.md, section 4, "matan"). It is the integral of 1 / (1 + t s^2)
 * over s from 0 to 1, for t > -1, so each derivative keeps its sign.
 */
import { atanAt, atEnds, logAt } from "../arithmetic/elementary.js";
import {
  add,
  ceilDiv,
  div,
  hull,
  point,
  scale,
  size,
  sqrt,
  sub,
  times,
  type Interval,
  type Range,
} from "../arithmetic/interval.js";
import { fromDerivatives, type Site, type TaylorTerms } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

/** matan(p / q) for p != 0, on a grid where p / q is a whole number of steps. */
function matanAt(p: bigint, q: bigint, fine: bigint): Range {
  const root = sqrt(point((size(p) * fine) / q), fine) as Interval;
  if (p > 0n) return div(atEnds(root, fine, atanAt) as Interval, root, fine);
  const ratio = div(add(point(fine), root), sub(point(fine), root), fine);
  return ratio && div(atEnds(ratio, fine, logAt) as Interval, times(2n, root), fine);
}

/** The derivatives 0 to `last` at the point p / unit > -1, in steps of 1 / fine. */
function derivativesAt(p: bigint, unit: bigint, last: bigint, fine: bigint): TaylorTerms {
  const first = p === 0n ? point(fine) : matanAt(p, unit, fine);
  if (first === null) return null;
  const found = [first];
  // Derivative j of 1 / (1 + t) is above / below, and equals 2 t f^(j + 1) + (2 j + 1) f^(j).
  let above = unit;
  let below = unit + p;
  for (let j = 0n; j < last; j++) {
    const rest = sub(scale(point(fine), above, below), times(2n * j + 1n, found[found.length - 1]));
    above *= -(j + 1n) * unit;
    below *= unit + p;
    // At t = 0 the equation for j + 1 gives f^(j + 1) directly, with the factor 2 (j + 1) + 1.
    found.push(
      p === 0n
        ? scale(point(fine), above, below * (2n * j + 3n))
        : scale(rest, p > 0n ? unit : -unit, 2n * size(p)),
    );
  }
  return found;
}

/** The terms at one point. The finer grid makes up for what each division by t loses. */
function termsAt(p: bigint, site: Site, last: number): TaylorTerms {
  const { h, unit, n } = site;
  const highest = n + BigInt(last);
  const loss = (highest + 1n) * (p === 0n ? 1n : ceilDiv(unit, size(p))) * ceilDiv(h, unit);
  const finer = 16n * loss ** (highest + 1n);
  const derivatives = derivativesAt(p, unit, highest, unit * finer);
  return derivatives && fromDerivatives(derivatives.slice(-1 - last), site, finer);
}

/** Of derivative n of matan. Every derivative is monotone, so the two ends suffice. */
function matanTerms(site: Site, last: number): TaylorTerms {
  const { x, unit } = site;
  const left = x.lo > -unit ? termsAt(x.lo, site, last) : null;
  const right = left && x.hi > x.lo ? termsAt(x.hi, site, last) : left;
  return left && right && left.map((term, j) => hull(term, right[j]));
}

export const matan: RealFunction = {
  since: 2,
  isTotal: false,
  slope: null,
  // Term 0 of a derivative is that derivative itself.
  range: (x, unit, n) => matanTerms({ x, h: unit, unit, n }, 0)?.[0] ?? null,
  bend: ({ x, unit, n }) => matanTerms({ x, h: unit, unit, n: n + 2n }, 0)?.[0] ?? null,
  keepsSigns: true,
  terms: matanTerms,
};
