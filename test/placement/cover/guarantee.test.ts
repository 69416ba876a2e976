import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coverRectangle, criticalWeight } from "../../../src/placement/cover/index.js";
import {
  familyNames,
  randomCount,
  relativeSizes,
  scaledToWeight,
  seededRandom,
  spanningSizes,
} from "../instances.js";
import { criticalRadii, fault, margin, rectangleOf, run, runCritical } from "./judge.js";
import { firstStep, randomInstance } from "./steps.js";

const lambda2 = Math.sqrt(Math.sqrt(7) / 2 - 1 / 4);
const lambdaBar = (195 + Math.sqrt(5257)) / 128;
const equalDisk = (lambda) => lambda ** 2 / 16 + 5 / 32 + 9 / (256 * lambda ** 2);
const circumcircle = (lambda) => (lambda ** 2 + 1) / 4;
const dust = (weight, count) => Array(count).fill(weight / count);
const radiiOf = (weights) => weights.map(Math.sqrt);

describe("the critical weight", () => {
  test("has the paper's values", () => {
    expect(criticalWeight(1)).toBeCloseTo(195 / 256, 15);
    expect(criticalWeight(1.02)).toBeCloseTo(3 * equalDisk(1.02), 15);
    expect(criticalWeight(2)).toBe(1.5);
    expect(criticalWeight(lambdaBar) / lambdaBar).toBeCloseTo(195 / 256, 14);
  });

  test("of an upright rectangle is that of the turned one", () => {
    expect(criticalWeight(1 / 2)).toBe(1.5 / 4);
    expect(criticalWeight(1e-300)).toBeCloseTo(1 / 4, 15);
  });

  test.each([0, -1, NaN, Infinity])("refuses the side %s", (lambda) => {
    expect(() => criticalWeight(lambda)).toThrow(/must be a positive number/);
  });
});

describe("the worst cases", () => {
  test.each([1, 1.01, 1.03, lambda2])("three equal disks just cover the skew %s", (lambda) => {
    const { fault, routines } = runCritical([1, 1, 1], lambda);
    expect(fault).toBeUndefined();
    expect(routines[0]).toBe("three-disk region");
    expect(runCritical([1, 1, 1], lambda, 1 - 1e-12).layout).toBeUndefined();
  });

  test.each([lambda2, 1.5, 2, lambdaBar, 3, 50])("two disks just cover the skew %s", (lambda) => {
    const sizes = radiiOf([circumcircle(lambda) - 1e-7, 1 / 4 + 1e-7]);
    const { fault, routines } = runCritical(sizes, lambda);
    expect(fault).toBeUndefined();
    if (lambda !== lambdaBar) expect(routines[0]).toBe(lambda < lambdaBar ? "two-disk region" : "W-I.2");
    expect(runCritical(radiiOf([circumcircle(lambda), 1 / 4]), lambda, 1).fault).toBeUndefined();
    expect(runCritical(radiiOf([circumcircle(lambda), 1 / 4]), lambda, 1 - 1e-9).layout).toBeUndefined();
  });

  test("dust fills the pockets next to them, at every scale", () => {
    for (let order = 3; order <= 18; order += 0.5)
      for (const count of [1, 3, 40])
        for (const factor of [1, margin]) {
          const lack = 10 ** -order;
          const three = [...dust(criticalWeight(1.01) - lack, 3), ...dust(lack, count)];
          expect(runCritical(radiiOf(three), 1.01, factor).fault).toBeUndefined();
          for (const lambda of [1.2, 4, 1e4]) {
            const two = [circumcircle(lambda) - lack, 1 / 4, ...dust(lack, count)];
            expect(runCritical(radiiOf(two), lambda, factor).fault).toBeUndefined();
          }
        }
  });

  test.each([
    ["its criteria have the least slack", [...dust(5 * 0.0737, 5), 0.0716, 0.0716]],
    ["the paper's routines that we keep all fail", [0.14, ...dust(5 * 0.038, 5), 0.035]],
  ])("Lemma 4 holds where %s", (_, first) => {
    const left = 0.61 - first.reduce((sum, weight) => sum + weight);
    for (const count of [8, 9, 30, 500]) {
      const radii = scaledToWeight(radiiOf([...first, ...dust(left, count)]), 0.61 * margin ** 2);
      expect(run(radii, rectangleOf(1)).fault).toBeUndefined();
    }
  });
});

describe("at the critical weight", () => {
  const between = (min, max) =>
    fc.integer({ min: 0, max: 2 ** 30 }).map((n) => min + ((max - min) * n) / 2 ** 30);
  const skews = fc.oneof(
    fc.constantFrom(1, lambda2, Math.SQRT2, lambdaBar, 2.5),
    between(1, 1.06),
    between(1, 2.6),
    between(0.3, 1),
    between(-2, 2).map((order) => 10 ** order),
    between(-25, 25).map((order) => 10 ** order),
  );

  test.each(familyNames)("%s disks cover any skew", (family) => {
    const covers = (seed, lambda) => {
      const random = seededRandom(seed);
      const sizes = relativeSizes(family, randomCount(150, random), random);
      expect(runCritical(sizes, lambda).fault).toBeUndefined();
    };
    fc.assert(fc.property(fc.nat(), skews, covers), { seed: 6, numRuns: 300 });
  });

  test.each([1, 1.7, 12])("radii over 12 orders of magnitude cover the skew %s", (lambda) => {
    expect(runCritical(spanningSizes(12, 5000, seededRandom(1)), lambda).fault).toBeUndefined();
  });

  test("radii whose squares underflow get a centre", () => {
    expect(runCritical(spanningSizes(300, 2000, seededRandom(2)), 1.1).fault).toBeUndefined();
  });

  test("a rectangle far thinner than rounding is covered", () => {
    expect(run(scaledToWeight([1, 1, 1], margin / 4), { width: 1e-200, height: 1 }).fault).toBeUndefined();
  });

  test("every centre lies in the rectangle, those of surplus disks too", () => {
    const { layout, fault } = run(new Float64Array(50).fill(0.3), { width: 1, height: 0.4 });
    expect(fault).toBeUndefined();
    expect(layout.x.every((x) => x > 0 && x < 1) && layout.y.every((y) => y > 0 && y < 0.4)).toBe(true);
  });
});

describe("long chains of steps", () => {
  const count = (routines, name) => routines.filter((routine) => routine.startsWith(name)).length;

  test("Lemma 5 cuts 10,000 pieces off one strip, with no weight to spare", () => {
    const lambda = 12_500;
    const radii = scaledToWeight(dust(1, 56_000), 0.61 / lambda);
    const { fault, routines } = run(radii, rectangleOf(lambda));
    expect(fault).toBeUndefined();
    expect(count(routines, "Lemma 5")).toBeGreaterThan(10_000);
  });

  test("thin walls go up one after another beside a large disk", () => {
    const weights = [0.12, 0.02, 0.018, 0.01, 0.004, 0.003, 0.002, 0.002, ...dust(0.431, 20_000)];
    const { fault, routines } = run(scaledToWeight(radiiOf(weights), 0.61), rectangleOf(1));
    expect(fault).toBeUndefined();
    expect(count(routines, "S-III.1")).toBeGreaterThan(10);
  });
});

describe("below the critical weight", () => {
  test.each([
    [2, 2],
    [3, 2],
    [10, 1],
  ])("a grid of %s by %s circumcircles is found", (across, up) => {
    const radii = new Float64Array(across * up).fill((margin * Math.SQRT1_2) / across);
    expect(run(radii, { width: 1, height: up / across }).fault).toBeUndefined();
  });

  test("a layout is right or withheld", () => {
    const random = seededRandom(3);
    const outcomes = Array.from({ length: 1000 }, (_, index) => {
      const instance = randomInstance(index % 2 ? "Theorem 1" : "Lemma 4", random);
      const { radii, rectangle } = firstStep(instance, 1 - 0.2 * random() ** 4);
      return run(radii, rectangle).fault ?? "covered";
    });
    expect(new Set(outcomes)).toEqual(new Set(["covered", "no layout"]));
  });

  test("a column gets no width from the rounding of a missing disk", () => {
    for (let lambda = 1.1; lambda < 3; lambda += 0.01)
      for (const lack of [1e-8, 1e-9, 1e-10])
        expect(runCritical(radiiOf([circumcircle(lambda), 1 / 4]), lambda, 1 - lack).fault).toBe("no layout");
  });

  test("no disks cover nothing", () => {
    expect(coverRectangle(new Float64Array(0), rectangleOf(1))).toBeUndefined();
  });
});

test("the exact check of these tests sees a disk that is moved by 1e-12", () => {
  const radii = criticalRadii([1, 1, 1], 1, 1);
  const layout = coverRectangle(radii, rectangleOf(1));
  expect(fault(radii, rectangleOf(1), layout)).toBeUndefined();
  layout.y[0] += 1e-12;
  expect(fault(radii, rectangleOf(1), layout)).toMatch(/a gap/);
});

test("the guides are the rectangles of the recursion", () => {
  const guides = [];
  coverRectangle(criticalRadii([1, 1], 4), rectangleOf(4), { guide: (guide) => guides.push(guide) });
  // prettier-ignore
  expect(guides).toEqual([
    { shape: "polygon", corners: [[0, 0], [0.5, 0], [0.5, 0.25], [0, 0.25]] },
    { shape: "polygon", corners: [[0.5, 0], [1, 0], [1, 0.25], [0.5, 0.25]] },
  ]);
});
