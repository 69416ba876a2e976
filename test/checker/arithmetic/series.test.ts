import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  acosAt,
  asinAt,
  atanAt,
  expAt,
  logAt,
  mayHold,
  sineAt,
} from "../../../checker/kernel/arithmetic/elementary.js";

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

// Far from 0, the doubt about pi is many steps of the grid, so the wrong end of it would lose the point.
it("mayHold finds each multiple of pi / 2, however far out, and with either sign", () => {
  const halfPi = Real.acos(0);
  for (const j of [1n, 2n, 3n, 4n, 1001n, 10n ** 6n, 10n ** 30n + 3n].flatMap((j) => [j, -j])) {
    const at = BigInt(
      halfPi
        .mul(`${2n * j}`)
        .floor()
        .toFixed(),
    );
    expect(mayHold({ lo: at, hi: at + 1n }, j & 3n, 4n, 2n), `${j}`).toBe(true);
  }
});

it("mayHold rounds each end of a wide interval by its own sign", () => {
  // With a period this long, only j itself counts.
  const [j, period] = [10n ** 6n, 10n ** 9n];
  const at = BigInt(
    Real.acos(0)
      .mul(`${2n * j}`)
      .ceil()
      .toFixed(),
  );
  for (const offset of [j, -j]) expect(mayHold({ lo: -at, hi: at }, offset, period, 2n)).toBe(true);
});
