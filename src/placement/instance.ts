import { compare, type Fraction, fraction, magnitude, over, powerOfTen, toDouble } from "./exact.js";

/** Exact sizes in the user's order, with the decreasing doubles that the algorithms take. */
export class Instance {
  /** The index in `sizes` of the largest, the second largest, and so on. */
  readonly order: Uint32Array;
  /** A power of ten near the largest size, so that no double overflows. */
  readonly unit: Fraction;
  private readonly decreasing: Float64Array;

  constructor(readonly sizes: readonly string[]) {
    const largest = sizes.reduce<Fraction>(
      (most, size) => (compare(fraction(size), most) > 0 ? fraction(size) : most),
      [0n, 1n],
    );
    this.unit = powerOfTen(magnitude(largest));
    const doubles = new Float64Array(sizes.length).map((_, at) =>
      toDouble(over(fraction(sizes[at]), this.unit)),
    );
    this.order = new Uint32Array(sizes.length)
      .map((_, at) => at)
      .sort((a, b) => doubles[b] - doubles[a] || a - b);
    this.decreasing = doubles.map((_, rank) => doubles[this.order[rank]]);
  }

  /** The sizes in decreasing order, in units of `scale`. */
  relativeTo(scale: Fraction): Float64Array {
    const factor = Math.min(toDouble(over(this.unit, scale)), 1e100);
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
