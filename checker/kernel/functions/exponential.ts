/** exp and log. Both rise, so their values at the ends of an interval enclose them (SPEC.md, sections 4 and 6). */
import { atEnds, expAt, logAt } from "../arithmetic/elementary.js";
import { div, mul, point, scale, square, type Interval } from "../arithmetic/interval.js";
import { continued } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

export const exp: RealFunction = {
  since: 1,
  isTotal: true,
  slope: "exp(x)",
  // Beyond 710 the value is past the magnitude limit.
  range: (x, unit) => (x.hi > 710n * unit ? null : atEnds(x, unit, expAt)),
  bend: ({ y }) => y,
  keepsSigns: true,
  // From f' = f.
  terms: ({ x, h, unit }, last) =>
    continued([atEnds(x, unit, expAt) as Interval], last, (j, previous) => scale(previous, h, j * unit)),
};

export const log: RealFunction = {
  since: 1,
  isTotal: false,
  slope: "1/x",
  range: (x, unit) => (x.lo <= 0n ? null : atEnds(x, unit, logAt)),
  bend: ({ x, unit }) => div(point(-unit), square(x, unit), unit),
  keepsSigns: true,
  // From t f' = 1.
  terms({ x, h, unit }, last) {
    const ratio = x.lo > 0n && div(point(h), x, unit);
    if (!ratio) return null;
    const start = [atEnds(x, unit, logAt) as Interval, ratio];
    return continued(start, last, (j, previous) => scale(mul(previous, ratio, unit), 1n - j, j));
  },
};
