import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { realPower } from "../../../checker/kernel/functions/powers.js";
import { curves as inDoubles } from "../../../src/numbers/operations/index.js";
import { functions } from "../../../checker/kernel/functions/table.js";

const Real = Decimal.clone({ precision: 110 });
const rootPi = Real.acos(-1).sqrt();

/** Derivative k of the sum of coefficient(j) t^(2j + shift), term by term. `ratio` leads from one to the next. */
function powerSeries(t, k, shift, coefficient, ratio) {
  let sum = new Real(0);
  let power;
  for (let j = 0; j < 500; coefficient = coefficient.mul(ratio(j++))) {
    const exponent = 2 * j + shift;
    if (exponent < k) continue;
    power = power ? power.mul(t).mul(t) : t.pow(exponent - k);
    let term = coefficient.mul(power);
    for (let i = 0; i < k; i++) term = term.mul(exponent - i);
    sum = sum.add(term);
    if (term.abs().lt(1e-50) && t.abs().lt(j)) break;
  }
  return sum;
}

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const derivatives = {
  sinc: (t, k) => powerSeries(t, k, 0, new Real(1), (j) => new Real(-1).div((2 * j + 2) * (2 * j + 3))),
  erf: (t, k) =>
    powerSeries(t, k, 1, new Real(2).div(rootPi), (j) => new Real(-2 * j - 1).div((j + 1) * (2 * j + 3))),
  xlogx(t, k) {
    if (k === 0) return t.isZero() ? t : t.ln().mul(t);
    return k === 1 ? t.ln().add(1) : t.pow(1 - k).mul((-1) ** k * factorial(k - 2));
  },
};

const real = (steps, unit) => new Real(`${steps}`).div(`${unit}`);
const holds = ({ lo, hi }, unit, value) =>
  value.gte(real(lo, unit).sub(1e-45)) && value.lte(real(hi, unit).add(1e-45));
const grids = fc.constantFrom(3n, 1000n, 1n << 20n, 5n << 56n, 1n << 100n);
const thousandths = (min, max) =>
  fc.oneof(fc.integer({ min, max }), fc.constantFrom(0, 367, 1000, 4000)).map(BigInt);
const widths = fc.constantFrom(0n, 0n, 1n, 30n, 700n, 2500n);
const side = (start, width, unit) => ({ lo: (start * unit) / 1000n, hi: ((start + width) * unit) / 1000n });

test.each([
  ["sinc", -20_000, 20_000, 3],
  ["erf", -7000, 5000, 0],
  ["xlogx", 0, 3000, 0],
])(
  "%s: its range, bend and terms hold the true values, and are tight at a point",
  (name, min, max, highest) => {
    const curve = functions[name];
    const sites = fc.tuple(grids, thousandths(min, max), widths, fc.nat(highest), fc.bigInt(0n, 4n));
    for (const [unit, start, width, n, quarter] of fc.sample(sites, { seed: 5, numRuns: 50 })) {
      const x = side(start, width, unit);
      const t = real(4n * x.lo + quarter * (x.hi - x.lo), 4n * unit);
      const h = unit / 3n + 1n;
      const place = `${name} ${n} at ${t} on a grid of ${unit}`;
      const y = curve.range(x, unit, BigInt(n));
      expect(holds(y, unit, derivatives[name](t, n)), place).toBe(true);
      if (width === 0n) expect(y.hi - y.lo, place).toBeLessThan(8n);
      const terms = curve.terms({ x, h, unit, n: BigInt(n) }, 4);
      expect(terms === null, place).toBe(name === "xlogx" && x.lo === 0n);
      for (const [j, term] of (terms ?? []).entries()) {
        const derivative = derivatives[name](t, n + j);
        expect(
          holds(term, unit, derivative.mul(real(h, unit).pow(j)).div(factorial(j))),
          `term ${j} of ${place}`,
        ).toBe(true);
        if (j === 2)
          expect(holds(curve.bend({ x, y, unit, n: BigInt(n) }, 1n), unit, derivative), place).toBe(true);
      }
    }
  },
);

test.each(["sinc", "erf", "xlogx"])("%s in doubles follows the checker", (name) => {
  const unit = 1000n << 60n;
  const double = (steps) => Number(steps) / Number(unit);
  const sites = fc.tuple(
    thousandths(name === "xlogx" ? 1 : -9000, 9000),
    widths,
    fc.nat(name === "sinc" ? 2 : 0),
  );
  for (const [start, width, n] of fc.sample(sites, { seed: 6, numRuns: 60 })) {
    const x = side(start || 1n, width, unit);
    const [xl, xh] = [double(x.lo), double(x.hi)];
    const { at, widen, series } = inDoubles[name];
    const close = (found, { lo, hi }) =>
      expect(Math.abs(found.lo - double(lo)) + Math.abs(found.hi - double(hi))).toBeLessThan(
        1e-9 * (1 + Math.abs(found.lo)),
      );
    const y = { lo: Math.min(at(xl, n), at(xh, n)), hi: Math.max(at(xl, n), at(xh, n)) };
    widen?.(y, xl, xh, n);
    close(y, functions[name].range(x, unit, BigInt(n)));
    const termsOn = (on) => functions[name].terms({ x: on, h: unit / 2n, unit, n: BigInt(n) }, 4);
    const found = new Float64Array(5);
    series.terms(found, xl, 0.5, 4, n);
    termsOn({ lo: x.lo, hi: x.lo }).forEach((term, j) => close({ lo: found[j], hi: found[j] }, term));
    series.nextTerm?.(y, xl, xh, 0.5, 4, n);
    if (series.nextTerm) close(y, termsOn(x)[4]);
  }
});

test("the values that are fractions are exact, and erf stays within 1", () => {
  const unit = 1n << 50n;
  const at = (name, x) => functions[name].range({ lo: x, hi: x }, unit, 0n);
  expect(
    [at("sinc", 0n), at("erf", 0n), at("xlogx", 0n), at("xlogx", unit)].map(({ lo, hi }) => [lo, hi]),
  ).toEqual([
    [unit, unit],
    [0n, 0n],
    [0n, 0n],
    [0n, 0n],
  ]);
  expect(at("erf", unit << 900n)).toEqual({ lo: unit - 1n, hi: unit });
  expect(at("xlogx", -1n)).toBeNull();
});

test("a real power has a range exactly on its domain, which holds its corners", () => {
  const boxes = fc.tuple(grids, thousandths(-300, 3000), widths, thousandths(-3000, 3000), widths);
  for (const [unit, baseStart, baseWidth, start, width] of fc.sample(boxes, { seed: 7, numRuns: 100 })) {
    const [a, b] = [side(baseStart, baseWidth, unit), side(start, width, unit)];
    const range = realPower(a, b, unit);
    expect(range !== null).toBe(a.lo > 0n || (a.lo === 0n && b.lo > 0n));
    const Short = Decimal.clone({ precision: 70 });
    for (const base of range ? [a.lo, a.hi] : [])
      for (const exponent of [b.lo, b.hi])
        expect(holds(range, unit, Short.pow(real(base, unit), real(exponent, unit)))).toBe(true);
  }
});
