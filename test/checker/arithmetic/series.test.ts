import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { acosAt, asinAt, atanAt, expAt, logAt, sineAt } from "../../../checker/elementary.js";

// The guard bits would hide a wrong error bound nearly always, so these tests look at the fine grid itself.
const Real = Decimal.clone({ precision: 90 });
const onFineGrid = (phase) => (p, q, fine) => sineAt((p * fine) / q, phase, fine);

const functions = [
  ["atan", atanAt, -5n, 5n],
  ["asin", asinAt, -1n, 1n],
  ["acos", acosAt, -1n, 1n],
  ["exp", expAt, -5n, 2n],
  ["ln", logAt, 0n, 9n],
  ["sin", onFineGrid(0n), -9n, 9n],
  ["cos", onFineGrid(1n), -9n, 9n],
];

describe.each(functions)("%s", (name, at, from, to) => {
  it("is enclosed, to within the 16 guard bits, on fine grids of 17 to 200 bits", () => {
    const places = fc
      .constantFrom(6n, 96n, 3n << 30n)
      .chain((q) =>
        fc.tuple(fc.bigInt({ min: from * q + (name === "ln" ? 1n : 0n), max: to * q }), fc.constant(q)),
      );
    const property = fc.property(places, fc.constantFrom(16n, 40n, 160n), ([p, q], bits) => {
      const { lo, hi } = at(p, q, q << bits);
      const value = Real[name](Real.div(`${p}`, `${q}`)).mul(`${q << bits}`);
      expect(value.gte(`${lo}`) && value.lte(`${hi}`)).toBe(true);
      expect(hi - lo).toBeLessThan(65536n);
    });
    fc.assert(property, { seed: 1, numRuns: 40, unbiased: true, endOnFailure: true });
  });
});
