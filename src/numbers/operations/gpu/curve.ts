import type { Pair, Value } from "./recording.js";

/** Term j of f encloses f^(j)(t) * h^j / j! for every t in `x`, above which f lies in `y`. */
export interface GpuSite {
  readonly x: Pair;
  readonly y: Pair;
  readonly h: Value;
  readonly n: number;
}

export interface GpuSeries {
  /** The terms 0 to `last`, where last >= 1. */
  terms(site: GpuSite, last: number): Pair[];
  /** As in the checker. Then `terms` is asked only about points. */
  readonly keepsSigns?: true;
}

/** A function of one operand in single precision and without NaN. `n` is the `parameterOf` its node. */
export interface GpuFunction {
  /** Its value at a point, kept inside its domain. */
  at(x: Value, n: number): Value;
  /** Whether the operand may leave the domain. An overshoot of `slack` is put down to rounding. */
  outside?(x: Pair, slack: number, n: number): Value;
  /** Corrects `y`, the hull of the values at the ends of `x`, to the range between them. Absent if it is monotone. */
  widen?(y: Pair, x: Pair, n: number): Pair;
  /** The size of this bounds the error of `at` on any conforming device, in units of 2^-23; 4 y by default. */
  error?(x: Value, y: Value, n: number): Value;
  /** Absent for a whole power, which the Taylor rule multiplies out. */
  readonly series?: GpuSeries;
}

export interface GpuCurve extends GpuFunction {
  /** Values between which the second derivative lies, at least on the side where it matters. */
  bends(x: Pair, y: Pair, n: number): readonly Value[];
}

/** Continues `terms` up to `last`. `next` gets j, and the terms j - 1 and j - 2. */
export function continuedTerms(
  terms: Pair[],
  last: number,
  next: (j: number, previous: Pair, before: Pair) => Pair,
): Pair[] {
  for (let j = terms.length; j <= last; j++) terms.push(next(j, terms[j - 1], terms[j - 2]));
  return terms;
}
