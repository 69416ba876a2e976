import { fraction } from "../../checker/api/placement.js";
import { asDouble, over, rational, toDouble, type Rational } from "../numbers/rational.js";
import { magnitude, powerOfTen } from "./decimals.js";

/** Exact sizes in the user's order, with the decreasing doubles that the algorithms take. */
export class Instance {
  /** The index in `sizes` of the largest, the second largest, and so on. */
  readonly order: Uint32Array;
  /** A power of ten near the largest size, so that no double overflows. */
  readonly unit: Rational;
  private readonly decreasing: Float64Array;

  constructor(readonly sizes: readonly string[]) {
    // The sizes are not brought to lowest terms, which would cost more than placing them.
    let [p, q] = [0n, 1n];
    let roughly = 0;
    for (const size of sizes) {
      if (Number(size) < roughly) continue;
      roughly = Number(size) || roughly;
      const [r, s] = fraction(size);
      if (r * q > p * s) [p, q] = [r, s];
    }
    this.unit = powerOfTen(magnitude(rational(p, q)));
    const doubles = new Float64Array(sizes.length).map((_, at) => {
      const [r, s] = fraction(sizes[at]);
      return toDouble(r * this.unit.q, s * this.unit.p);
    });
    this.order = new Uint32Array(sizes.length)
      .map((_, at) => at)
      .sort((a, b) => doubles[b] - doubles[a] || a - b);
    this.decreasing = doubles.map((_, rank) => doubles[this.order[rank]]);
  }

  /** The sizes in decreasing order, in units of `scale`. */
  relativeTo(scale: Rational): Float64Array {
    const factor = Math.min(asDouble(over(this.unit, scale)), 1e100);
    return this.decreasing.map((size) => size * factor);
  }
}

/** The sum of squares of decreasing sizes. Adding the small ones first, with compensation, keeps every digit. */
export function weightOf(sizes: Float64Array): number {
  let [sum, excess] = [0, 0];
  for (let at = sizes.length - 1; at >= 0; at--) {
    const term = sizes[at] ** 2 - excess;
    const next = sum + term;
    excess = next - sum - term;
    sum = next;
  }
  return sum;
}
