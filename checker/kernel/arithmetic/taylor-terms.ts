/**
 * The terms of a function's Taylor series (SPEC.md, section 6, "Terms"). Term j of f encloses f^(j)(t) * h^j / j!
 * for every t in x. With the factor h^j, no term that matters is too small for the grid.
 */
import { scale, type Interval, type Range } from "./interval.js";

/** Where terms are wanted. `h` > 0 counts steps of the grid. */
export interface Site {
  readonly x: Interval;
  readonly h: bigint;
  readonly unit: bigint;
  readonly n: bigint;
}

export type TaylorTerms = Interval[] | null;

/** What the Taylor rule knows of a function of one argument. `n` says which derivative is meant, and is mostly 0. */
export interface Smooth {
  /** Encloses it on `x`. Null unless it is defined and continuous on all of `x`, and smooth inside it. */
  range(x: Interval, unit: bigint, n: bigint): Range;
  /** The terms 0 to `last` >= 1. Null unless it is smooth at the ends too. It is asked only where there is a range. */
  terms(site: Site, last: number): TaylorTerms;
  /** From the second on, no derivative ever changes its sign. */
  readonly keepsSigns?: true;
}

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
