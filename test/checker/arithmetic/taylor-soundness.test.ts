import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Monomials } from "../../../checker/kernel/arithmetic/monomials.js";
import { narrow } from "../../../checker/kernel/arithmetic/model-bounds.js";
import { Models, taylorRule } from "../../../checker/kernel/rules/taylor-rule.js";
import { onGrid } from "./cells.js";
import { compare, fraction, textOf, valuesAt } from "./oracle.js";
import { along, cell, condition, curves, number, pointsOf } from "./random.js";

// For a longer search: SEED=2 RUNS=20 npx vitest run test/checker/arithmetic/taylor-soundness
const options = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: runs * Number(process.env.RUNS ?? 1),
  endOnFailure: true,
  unbiased: true,
});
const order = fc.constantFrom(1, 2, 2, 3, 4, 7);

function modelled(term, { unit, sides }, k) {
  const { ranges, nodes } = onGrid([textOf(term)], sides, unit);
  const models = new Models(ranges.nodes, ranges.unit, new Monomials(2, k)).setBox(ranges.box);
  return { models, plain: ranges, node: nodes[0] };
}

/** The polynomial of a model at a point, as a fraction of the real line. */
function polynomialAt({ coefficients }, { box, unit, monomials }, at) {
  const scaled = [at.x, at.y].map((value, v) => {
    const middle = (box[v].lo + box[v].hi) >> 1n;
    const radius = box[v].hi - middle;
    return radius && value ? fraction(value.n * unit - middle * value.d, value.d * radius) : fraction(0n);
  });
  const d = (scaled[0].d * scaled[1].d) ** BigInt(monomials.order);
  const term = (c, i) => monomials.factors[i].reduce((n, v) => (n / scaled[v].d) * scaled[v].n, c * d);
  return fraction(
    coefficients.map(term).reduce((a, b) => a + b),
    d * unit,
  );
}

/** Checks the invariant at the points. Tells whether the model is more than a constant. */
function holds(term, on, k, points) {
  const { models, node } = modelled(term, on, k);
  const range = models.of(node);
  if (!range) return false;
  const model = models.models[node.id];
  const narrowed = narrow(range, model, models.monomials);
  for (const at of points)
    for (const value of valuesAt(term, [at])) {
      const { n, d } = polynomialAt(model, models, at);
      const slack = (model.error * d) / models.unit;
      const lows = [fraction(n - slack, d), fraction(narrowed.lo, models.unit)];
      const highs = [fraction(n + slack, d), fraction(narrowed.hi, models.unit)];
      if (!value || lows.some((x) => compare(value, x) < 0) || highs.some((x) => compare(value, x) > 0))
        expect.fail(`${textOf(term)} leaves its model of order ${k} on ${on.sides.join(" ")} / ${on.unit}`);
    }
  return model.coefficients.slice(1).some((c) => c !== 0n);
}

/** The same boxes on a grid where rounding does not hide the remainder. */
const fineCell = fc
  .tuple(cell, fc.constantFrom(1, 2 ** 6, 2 ** 20))
  .map(([{ unit, sides }, k]) => ({ unit: unit * k, sides: sides.map((ends) => ends.map((x) => x * k)) }));

describe("a value is within the error of its model at exact points", () => {
  it("for random expressions", () => {
    let proper = 0;
    const property = fc.property(number(4), fineCell, order, (term, on, k) => {
      proper += holds(term, on, k, pointsOf(on));
    });
    fc.assert(property, options(1000));
    expect(proper).toBeGreaterThan(200);
  });

  it.each([...curves, "matan"])("for %s", (name) => {
    let proper = 0;
    const property = fc.property(fineCell, order, (on, k) => {
      const points = along(on.sides[0], on.unit, 4).map((x) => ({ x }));
      proper += holds([name, "x"], on, k, points);
    });
    fc.assert(property, options(80));
    expect(proper).toBeGreaterThan(5);
  });
});

it("the bounds of random polynomials hold on a lattice, and are exact for a monotone one", () => {
  const monomials = new Monomials(3, 3);
  const wide = { lo: -(10n ** 9n), hi: 10n ** 9n };
  const coefficient = fc.oneof(fc.constant(0n), fc.bigInt(-9n, 9n), fc.bigInt(-999n, 999n));
  const steps = [-2n, -1n, 0n, 1n, 2n];
  const lattice = steps.flatMap((u) => steps.flatMap((v) => steps.map((w) => [u, v, w])));
  const property = fc.property(fc.array(coefficient, { minLength: 4, maxLength: 12 }), (coefficients) => {
    const { lo, hi } = narrow(wide, { coefficients, error: 0n }, monomials);
    const term = (at) => (c, i) => monomials.factors[i].reduce((n, v) => (n / 2n) * at[v], 8n * c);
    const values = lattice.map((at) => coefficients.map(term(at)).reduce((a, b) => a + b));
    expect(values.filter((value) => value < 8n * lo || value > 8n * hi)).toEqual([]);
  });
  fc.assert(property, options(300));
  // 100 u + 100 v + 10 u v is least at (-1, -1), and one rounding is paid.
  const monotone = { coefficients: [0n, 100n, 100n, 0n, 0n, 10n], error: 0n };
  expect(narrow(wide, monotone, monomials)).toEqual({ lo: -191n, hi: 211n });
});

it("the Taylor rule kills no box that holds a counterexample", () => {
  const seen = { kills: 0, beyondIntervals: 0 };
  const property = fc.property(condition(3), fineCell, order, (term, on, k) => {
    const { models, plain, node } = modelled(term, on, k);
    for (const want of [true, false].filter((truth) => taylorRule(models, node, truth))) {
      if (valuesAt(term, pointsOf(on)).some((value) => value !== want))
        expect.fail(`${textOf(term)} is not ${want} everywhere`);
      seen.kills++;
      seen.beyondIntervals += !taylorRule(plain, node, want);
    }
  });
  fc.assert(property, options(1000));
  expect(seen.kills).toBeGreaterThan(300);
  expect(seen.beyondIntervals).toBeGreaterThan(40);
});
