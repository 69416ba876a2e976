/** t log t, which is 0 at 0 (SPEC.md, section 4, "xlogx, erf and sinc"). */
import { atEnds, expAt, logAt } from "../arithmetic/elementary.js";
import { add, div, hull, mul, neg, point, scale, type Interval, type Range } from "../arithmetic/interval.js";
import { continued } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

const xlogxAt = (p: bigint, q: bigint, fine: bigint): Interval =>
  p === 0n ? point(0n) : scale(logAt(p, q, fine), p, q);

/** It falls until 1/e, where it is -1/e, and then rises. */
function range(x: Interval, unit: bigint): Range {
  if (x.lo < 0n) return null;
  const ends = atEnds(x, unit, xlogxAt) as Interval;
  const turn = atEnds(point(-unit), unit, expAt) as Interval;
  return x.hi < turn.lo || x.lo > turn.hi ? ends : hull(ends, neg(turn));
}

export const xlogx: RealFunction = {
  since: 2,
  isTotal: false,
  slope: "log(x) + 1",
  range,
  // The second derivative is 1/t, so no part of it is negative.
  bend: ({ x, unit }, w) => (w > 0n ? div(point(unit), x, unit) : point(0n)),
  keepsSigns: true,
  // From t f'' = 1.
  terms({ x, h, unit }, last) {
    const ratio = div(point(h), x, unit);
    if (!ratio) return null;
    const slope = add(atEnds(x, unit, logAt) as Interval, point(unit));
    return continued([range(x, unit) as Interval, scale(slope, h, unit)], last, (j, previous) =>
      j === 2n ? scale(ratio, h, 2n * unit) : scale(mul(previous, ratio, unit), 2n - j, j),
    );
  },
};
