import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../../src/io/package.js";
import { scaledToWeight, seededRandom } from "../instances.js";
import { margin, rectangleOf, run, runCritical } from "./judge.js";
import { firstStep, lemmas, randomInstance, threshold } from "./steps.js";

// Many routines are hardly ever the first that applies, so each is run wherever its criterion holds.
describe.each(Object.keys(lemmas))("the routines of %s", (result) => {
  const random = seededRandom(4);
  const pool = Array.from({ length: 5000 }, () => randomInstance(result, random));
  const steps = pool.map((instance) => firstStep(instance));
  const routines = lemmas[result].routines().all;
  function firstFew(wanted) {
    const found = [];
    for (let index = 0; index < pool.length && found.length < 5; index++)
      if (wanted(steps[index])) found.push(pool[index]);
    return found;
  }

  test.each(routines.map((routine) => [routine.name, routine]))(
    "%s covers, up to the edge of its criterion",
    (_, routine) => {
      const holds = (instance) => firstStep(instance).holds(routine);
      const inside = firstFew((step) => step.holds(routine));
      const outside = firstFew((step) => step.admissible && !step.holds(routine));
      expect(inside.length).toBeGreaterThan(0);
      inside.forEach((instance, index) => {
        const [edge] = threshold(instance, outside[index], holds);
        expect(firstStep(instance).force(routine)).toBeUndefined();
        expect(firstStep(edge).force(routine)).toBeUndefined();
      });
    },
  );

  test("cover on both sides of the thresholds between them", () => {
    const firstRoutine = (instance) => {
      const step = firstStep(instance);
      return routines.find(step.holds)?.name;
    };
    const crossed = new Set();
    for (let index = 0; index < 400; index += 2) {
      if (firstRoutine(pool[index]) === firstRoutine(pool[index + 1])) continue;
      const sides = threshold(pool[index], pool[index + 1], firstRoutine);
      if (!sides.every((side) => firstStep(side).admissible)) continue;
      crossed.add(sides.map(firstRoutine).sort().join());
      for (const side of sides) {
        const { radii, rectangle } = firstStep(side, margin);
        expect(run(radii, rectangle).fault).toBeUndefined();
      }
    }
    expect(crossed.size).toBeGreaterThan(5);
  });
});

describe("the cases proved by hand", () => {
  const withRest = (first, total) => [
    ...first,
    ...Array(4).fill((total - first.reduce((a, b) => a + b)) / 4),
  ];
  const instance = (lambda, weights) => ({ result: "Theorem 1", lambda, sizes: weights.map(Math.sqrt) });
  const firstRoutine = ({ sizes, lambda }) => runCritical(sizes, lambda).routines[0];

  test.each([
    ["one disk", "two-disk region", instance(2, [1.26, 0.24]), instance(2, [1.245, 0.255])],
    ["one disk", "W-I.2", instance(3, [2.55, 0.2]), instance(3, [2.4, 0.35])],
    ["W-I.2", "W-I.1", instance(3, withRest([2.4], 2.75)), instance(3, withRest([2], 2.75))],
    ["W-I.1", "W-II.1", instance(2.2, Array(30).fill(1)), instance(2, Array(30).fill(1))],
    ["W-I.2", "W-III.1 (no row)", instance(2.2, [3, 1]), instance(2, [3, 1])],
    ["two-disk region", "W-III.1 (no row)", instance(2, [1.245, 0.255]), instance(2, [1.2, 0.3])],
    ["three-disk region", "W-", instance(1, [1, 1, 1]), instance(1, withRest([0.25, 0.25, 0.25], 195 / 256))],
  ])("both sides of the threshold from %s to %s are covered", (first, second, a, b) => {
    const sides = threshold(a, b, firstRoutine).map(({ sizes, lambda }) => runCritical(sizes, lambda));
    expect(sides.map(({ fault }) => fault)).toEqual([undefined, undefined]);
    expect(sides[0].routines[0]).toBe(first);
    expect(sides[1].routines[0]).toContain(second);
  });

  test.each([
    ["Lemma 3", 195 / 256, 0.86],
    ["Lemma 5", 0.61, 0.14],
  ])("%s covers long rectangles at the weight %s per area", (name, coefficient, heaviest) => {
    for (const lambda of [2.51, 3, 7.3, 40]) {
      const total = coefficient * lambda;
      const weights = [...Array(Math.floor(total / heaviest)).fill(heaviest), total % heaviest];
      const radii = scaledToWeight(weights.map(Math.sqrt), (total * margin) / lambda ** 2);
      const { fault, routines } = run(radii, rectangleOf(lambda));
      expect(fault).toBeUndefined();
      expect(routines[0]).toBe(name);
    }
  });
});

test("the layouts of Lemma 4 are the words in its file, in order", () => {
  const text = readFileSync(packageFile("certificates/cover-rectangle/lemma-4.lemma"), "utf8");
  const inFile = [...text.matchAll(/ # ((?:S[VH] |[VH]\d|[XY]:).*)$/gm)].map(([, word]) => word);
  const inCode = lemmas["Lemma 4"]
    .routines()
    .all.flatMap(({ name }) => /\(([SVHXY].*)\)/.exec(name)?.[1] ?? []);
  expect(inFile).toHaveLength(52);
  expect(inCode).toEqual(inFile);
});
