import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Domain } from "../../../checker/kernel/rules/domain.js";
import { intervalRule } from "../../../checker/kernel/rules/interval-rule.js";
import { linearRule } from "../../../checker/kernel/rules/linear-rule.js";
import { firstLeafOf, nodesOf } from "../../support/codes.js";
import { boundsOf, onGrid, rangeOf, statementOf } from "./cells.js";
import { compare, fraction, textOf, valuesAt } from "./oracle.js";
import { along, cell, condition, curves, number, pointsOf } from "./random.js";

// For a longer search: SEED=2 RUNS=20 npx vitest run test/checker/arithmetic/soundness
const options = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: runs * Number(process.env.RUNS ?? 1),
  endOnFailure: true,
  unbiased: true,
});

/** Checks the range and the linear bounds at the points. Tells if there are any, and if the latter gain. */
function encloses(term, { unit, sides }, points) {
  const [text, steps] = [textOf(term), BigInt(unit)];
  const range = rangeOf(text, sides, unit);
  if (!range) return { defined: false, gain: false };
  const bounds = boundsOf(text, sides, unit);
  const [lows, highs] = [0, 1].map((end) => [
    fraction(range[end], steps),
    fraction(bounds[end], steps ** 2n),
  ]);
  for (const value of valuesAt(term, points))
    if (
      !value ||
      lows.some((low) => compare(value, low) < 0) ||
      highs.some((high) => compare(value, high) > 0)
    )
      expect.fail(`${text} leaves [${range}] or [${bounds}] on ${sides.join(" ")} with unit ${unit}`);
  return { defined: true, gain: compare(...lows) < 0 || compare(...highs) > 0 };
}

describe("ranges and linear bounds hold at exact points", () => {
  it("for random expressions", () => {
    const found = [];
    const property = fc.property(
      number(4),
      cell,
      (term, on) => void found.push(encloses(term, on, pointsOf(on))),
    );
    fc.assert(property, options(1500));
    expect(found.filter(({ defined }) => defined).length).toBeGreaterThan(800);
    expect(found.filter(({ gain }) => gain).length).toBeGreaterThan(40);
  });

  // Less its secant, a curve is extreme inside the box, where a wrong `bend` or `gap` shows.
  const powers = ["2", "3", "4", "7", "-1"].map((n) => ["^", "x", n]);
  const shapes = [...curves.map((name) => [name, "x"]), ...powers].map((term) => [textOf(term), term]);
  it.each(shapes)("for %s less its secant", (text, curve) => {
    let gains = 0;
    const property = fc.property(cell, fc.constantFrom("1", "0.3", "7"), (on, factor) => {
      const [lo, hi] = on.sides[0];
      const [left, right] = [lo, hi].map((end) => rangeOf(text, [[end, end]], on.unit));
      const slope = left && right && hi > lo ? Number(right[0] - left[0]) / (hi - lo) : 0;
      const term = [
        "*",
        factor,
        ["-", curve, ["*", slope.toLocaleString("en", { useGrouping: false }), "x"]],
      ];
      const points = along(on.sides[0], on.unit, 4).map((x) => ({ x }));
      gains += encloses(term, on, points).gain;
    });
    fc.assert(property, options(120));
    expect(gains).toBeGreaterThan(5);
  });

  const pairs = [...["*", "/", "min", "max"].map((op) => [op, "x", "y"]), ["if", ["<", "x", "0"], "x", "y"]];
  it.each(pairs.map((term) => [textOf(term), term]))(
    "for %s less a plane, on the coarsest grids",
    (_, pair) => {
      const side = fc
        .tuple(fc.integer({ min: -7, max: 6 }), fc.nat(4))
        .map(([lo, width]) => [lo, lo + width]);
      const coarse = fc.record({ unit: fc.constantFrom(2, 4), sides: fc.tuple(side, side) });
      const slope = fc.constantFrom("-2", "-1", "-0.5", "0", "0.5", "1", "2");
      let gains = 0;
      const property = fc.property(coarse, slope, slope, (on, p, q) => {
        gains += encloses(["-", pair, ["+", ["*", p, "x"], ["*", q, "y"]]], on, pointsOf(on)).gain;
      });
      fc.assert(property, options(300));
      expect(gains).toBeGreaterThan(20);
    },
  );
});

describe("neither rule kills a box that holds a counterexample", () => {
  it("for random conditions", () => {
    const seen = { interval: 0, linearOnly: 0, partlyUndefined: 0, mixed: 0, points: 0 };
    const property = fc.property(condition(3), cell, (term, on) => {
      const { ranges, nodes } = onGrid([textOf(term)], on.sides, on.unit);
      const values = valuesAt(term, pointsOf(on));
      seen.partlyUndefined += values.includes(undefined);
      seen.mixed += values.includes(true) && values.includes(false);
      for (const want of [true, false]) {
        const [interval, linear] = [intervalRule, linearRule].map((rule) => rule(ranges, nodes[0], want));
        if (!interval && !linear) continue;
        if (values.some((value) => value !== want)) expect.fail(`${textOf(term)} is not ${want} everywhere`);
        expect(linear).toBe(true);
        seen[interval ? "interval" : "linearOnly"]++;
        seen.points += values.length;
      }
    });
    fc.assert(property, options(2000));
    expect(seen.interval).toBeGreaterThan(500);
    expect(seen.linearOnly).toBeGreaterThan(150);
    expect(seen.partlyUndefined).toBeGreaterThan(100);
    expect(seen.mixed).toBeGreaterThan(100);
    expect(seen.points).toBeGreaterThan(5000);
  });

  it("for the leaves of random trees, whose cells share remembered ranges", () => {
    const inner = fc.array(fc.constantFrom(1, 2, 2, 2, 3, 3, 3), { minLength: 5, maxLength: 5 });
    let kills = 0;
    const property = fc.property(condition(2), condition(2), inner, (assumed, claimed, levels) => {
      const variables = "var x in [-1, 1.1] var y in [x - 1, 2]";
      const text = `${variables} assume a: ${textOf(assumed)} claim c: ${textOf(claimed)}`;
      const domain = new Domain(statementOf(text), 1n, 3);
      const outside = ["not", ["and", ["<=", "-1", "x"], ["<=", "x", "1.1"]]];
      const settled = ["or", ["or", outside, ["<", "y", ["-", "x", "1"]]], ["or", ["not", assumed], claimed]];
      const tree = levels.reduce(
        (below, code) => (code === 1 ? [code, ...below] : [code, ...below, ...below]),
        [0],
      );
      const leafCodes = Array.from(
        { length: 2 * domain.statement.cases.length },
        (_, k) => firstLeafOf(domain) + k,
      );
      for (const { cell } of domain.leaves(nodesOf(domain, tree))) {
        if (!nodesOf(domain, leafCodes).some((leaf) => domain.kills(cell, leaf))) continue;
        const [xs, ys] = cell.box.map(({ lo, hi }) =>
          [lo, hi].map((end) => fraction(end, domain.unit(cell))),
        );
        const corners = xs.flatMap((x) => ys.map((y) => ({ x, y })));
        if (!valuesAt(settled, corners).every(Boolean))
          expect.fail(`a leaf of ${text} holds a counterexample`);
        kills++;
      }
    });
    fc.assert(property, options(60));
    expect(kills).toBeGreaterThan(300);
  });
});
