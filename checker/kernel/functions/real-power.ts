import { curves } from "./table.js";
import { mul, point, type Interval, type Range } from "../arithmetic/interval.js";

/** exp(b * log(a)) for a > 0, and 0 for a = 0 < b. */
export function realPower(a: Interval, b: Interval, unit: bigint): Range {
  if (a.lo > 0n) {
    const log = curves.log.range(a, unit, 0n);
    return log && curves.exp.range(mul(b, log, unit), unit, 0n);
  }
  if (a.lo < 0n || b.lo <= 0n) return null;
  // With a positive exponent it rises with the base.
  const top = a.hi === 0n ? a : realPower(point(a.hi), b, unit);
  return top && { lo: 0n, hi: top.hi };
}
