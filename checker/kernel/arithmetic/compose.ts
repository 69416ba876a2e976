/**
 * A function of a Taylor model: its Taylor polynomial of that model, plus a remainder (SPEC.md, section 6,
 * "compose").
 */
import { abs, add, hull, point, scale, sub, widen, type Interval, type Range } from "./interval.js";
import { constant, product, sum, type Model } from "./model.js";
import type { Monomials } from "./monomials.js";
import type { Smooth } from "./taylor-terms.js";

/** Derivative n of a function, on a grid. */
export interface Application {
  readonly f: Smooth;
  readonly n: bigint;
  readonly unit: bigint;
}

/** A function's Taylor polynomial about `centre`, in powers of (t - centre) / radius. */
interface TaylorPolynomial {
  readonly centre: bigint;
  readonly radius: bigint;
  readonly terms: readonly Interval[];
}

/** By how much the function differs from its Taylor polynomial at the point t. */
function remainderAt(
  t: bigint,
  { f, n, unit }: Application,
  { centre, radius, terms }: TaylorPolynomial,
): Range {
  const polynomial = terms.reduceRight((later, term) => add(term, scale(later, t - centre, radius)));
  const value = f.range(point(t), unit, n);
  return value && sub(value, polynomial);
}

/** Encloses that difference on all of `x`. */
function remainder(x: Interval, application: Application, taylor: TaylorPolynomial): Range {
  const { f, n, unit } = application;
  const order = taylor.terms.length - 1;
  if (!f.keepsSigns) {
    const next = f.terms({ x, h: taylor.radius, unit, n }, order + 1)?.[order + 1];
    if (!next) return null;
    // By Lagrange's form, as |t - centre| <= radius.
    if (next.lo < 0n && next.hi > 0n) return widen(point(0n), abs(next).hi);
  }
  // The next derivative keeps its sign, so the remainder is monotone on each side of the centre, where it is 0.
  const left = remainderAt(x.lo, application, taylor);
  const right = remainderAt(x.hi, application, taylor);
  return left && right && hull(point(0n), hull(left, right));
}

/** A model of f(a), if one is found. The values of `a` lie in `x`, on which f has a range. */
export function compose(application: Application, a: Model, x: Interval, monomials: Monomials): Model | null {
  const { f, n, unit } = application;
  const { coefficients, error: radius } = constant(x);
  const [centre] = coefficients;
  const terms = radius > 0n && f.terms({ x: point(centre), h: radius, unit, n }, monomials.order);
  const rest = terms && remainder(x, application, { centre, radius, terms });
  if (!terms || !rest) return null;
  const offset = sum(a, constant(point(-centre)));
  const horner = (later: Model, term: Model) => sum(product(later, offset, radius, monomials), term);
  return sum(terms.map(constant).reduceRight(horner), constant(rest));
}
