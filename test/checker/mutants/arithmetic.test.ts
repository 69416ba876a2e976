import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { compose } from "../../../checker/kernel/arithmetic/compose.js";
import { weightedExp } from "../../../checker/kernel/arithmetic/elementary.js";
import { narrow } from "../../../checker/kernel/arithmetic/model-bounds.js";
import { variable } from "../../../checker/kernel/arithmetic/model.js";
import { Monomials } from "../../../checker/kernel/arithmetic/monomials.js";
import { realPower, root } from "../../../checker/kernel/functions/powers.js";
import { functionNames, functions } from "../../../checker/kernel/functions/table.js";

// Each of these kills a mutant that all other tests let live. See test/mutation/README.md.

const side = (lo, hi = lo) => ({ lo: BigInt(lo), hi: BigInt(hi) });

test("xlogx takes in its least value on any side that touches the enclosure of 1/e", () =>
  expect([0, 1].map((x) => functions.xlogx.range(side(x), 1n, 0n))).toEqual([side(-1, 0), side(-1, 0)]));

// The guard bits hide these roundings from every range. The digest is that of the Python checker's numbers.
test("the series of erf keeps its digest on coarse grids", () => {
  const numerators = Array.from({ length: 41 }, (_, index) => BigInt(index - 20));
  const lines = [1n, 5n, 65536n]
    .flatMap((fine) => [1n, 7n].map((q) => [q, fine]))
    .flatMap(([q, fine]) => numerators.map((p) => weightedExp(p, q, fine, (m) => [1n, 2n * m + 1n])))
    .map(({ lo, hi }) => `${lo} ${hi}`);
  expect(createHash("sha256").update(lines.join("\n")).digest("hex").slice(0, 16)).toBe("c1b76025c8786a38");
});

test("on a wide side around 0, a derivative of sinc has only its bound", () =>
  expect(functions.sinc.range(side(-100, 500), 100n, 1n)).toEqual(side(-50, 50)));

test("a remembered range of sinc serves its own side only", () => {
  const range = (lo, hi) => functions.sinc.range(side(lo, hi), 101n, 0n);
  const ranges = [range(10, 200), range(200, 200), range(10, 10)];
  expect(ranges.map(({ lo, hi }) => hi - lo > 1n)).toEqual([true, false, false]);
});

test("a real power from 0 has no range if its top is past the magnitude limit", () =>
  expect(realPower(side(0, 1000), side(200), 1n)).toBeNull());

test("a cubic term of a single step counts in a model's bounds", () => {
  const cube = { coefficients: [0n, 0n, 0n, 1n], error: 0n };
  expect(narrow(side(-5, 5), cube, new Monomials(1, 3))).toEqual(side(-1, 1));
});

test("a root has a model on a side that starts at 0, where it has no derivative", () => {
  const x = side(0, 1000);
  expect(compose({ f: root, n: 0n, unit: 1000n }, variable(0, x), x, new Monomials(1, 2))).not.toBeNull();
});

test("xlogx lies below its chord, even from 0", () =>
  expect(functions.xlogx.bend({ x: side(0, 10), y: side(-4, 0), unit: 10n, n: 0n }, -1n)).toEqual(side(0)));

test("sinc rounds outward even where its value is a hair from the grid", () => {
  const unit = 1n << 40n;
  // At one step it is just below 1, and at three steps its derivative is just above -1 step.
  expect(functions.sinc.range(side(1), unit, 0n).lo).toBeLessThan(unit);
  expect(functions.sinc.range(side(3), unit, 1n).hi).toBeGreaterThan(-1n);
});

test.each(functionNames)("%s is called total just if it has a range on a wide side", (name) =>
  expect(functions[name].isTotal).toBe(functions[name].range(side(-900, 900), 100n, 0n) !== null),
);
