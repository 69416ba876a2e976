/**
 * What the kernel must know of a function of one argument (SPEC.md, sections 4 to 6). `table.ts` lists the entries
 * that have this shape.
 */
import type { Interval, Range } from "../arithmetic/interval.js";
import type { Smooth } from "../arithmetic/taylor-terms.js";
import type { Version } from "../version.js";

/** A stretch of a function's graph: above `x`, its values lie in `y`. `n` is as for `Smooth`. */
export interface Arc {
  readonly x: Interval;
  readonly y: Interval;
  readonly unit: bigint;
  readonly n: bigint;
}

/** What the linear rule needs for a chord (SPEC.md, section 5, "chord"). */
export interface Bent extends Pick<Smooth, "range"> {
  /** Encloses the second derivative inside the arc, at least wherever that has the sign of `w`. */
  bend(arc: Arc, w: bigint): Range;
}

export interface RealFunction extends Smooth, Bent {
  /** The version that added it. After version 1, a file may give the name a meaning of its own. */
  readonly since: Version;
  /** Whether it has a value at every real number. `diff` then needs no guard for it. */
  readonly isTotal: boolean;
  /**
   * Its derivative, as a formula in x that has no value at an end of the function's domain (SPEC.md, section 1,
   * "Derivatives"). It is null where no formula will do: a node then counts its `derivative`, which is the `n`
   * that `range`, `terms` and `bend` are given.
   */
  readonly slope: string | null;
}
