import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  familyNames,
  randomCount,
  relativeSizes,
  scaledToWeight,
  seededRandom,
  spanningSizes,
} from "../instances.js";
import { critical, pack, repeat, run } from "./judge.js";

const streams = fc.nat().map(seededRandom);

describe.each([
  { shape: "square", worst: 1 / 2, largest: 1 },
  { shape: "disk", worst: 2 / Math.sqrt(5), largest: Math.SQRT2 },
] as const)("squares into a $shape", ({ shape, worst, largest }) => {
  it("packs the worst case, and nothing larger", () => {
    expect(pack(shape, repeat(2, worst)).verdict).toBe("packed");
    expect(pack(shape, repeat(2, worst + 1e-13)).verdict).toBe("failed");
  });

  it("packs the largest single square, and nothing larger", () => {
    expect(pack(shape, [largest]).verdict).toBe("packed");
    expect(pack(shape, [largest + 1e-13]).verdict).toBe("failed");
    expect(pack(shape, [100]).verdict).toBe("failed");
  });

  it("packs no squares", () => {
    expect(pack(shape, []).verdict).toBe("packed");
  });

  it("packs any number of equal squares at the critical density", () => {
    for (let count = 1; count <= 150; count++) {
      expect(pack(shape, scaledToWeight(repeat(count, 1), critical[shape])).verdict).toBe("packed");
    }
  });

  it.each(familyNames)("packs %s sizes at the critical density", (family) => {
    const property = fc.property(streams, (random) => {
      const size = 0.5 + random();
      const relative = relativeSizes(family, randomCount(200, random), random);
      expect(pack(shape, scaledToWeight(relative, critical[shape] * size ** 2), size).verdict).toBe("packed");
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("packs sizes that span 12 orders of magnitude", () => {
    const property = fc.property(streams, (random) => {
      const sides = scaledToWeight(spanningSizes(12, 1 + randomCount(1000, random), random), critical[shape]);
      expect(pack(shape, sides).verdict).toBe("packed");
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it("gives a right layout or none past the guarantee", () => {
    const verdicts = new Set();
    const property = fc.property(streams, fc.constantFrom(...familyNames), (random, family) => {
      const relative = relativeSizes(family, randomCount(200, random), random);
      verdicts.add(pack(shape, scaledToWeight(relative, critical[shape] * (1 + random()))).verdict);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
    expect(verdicts).toEqual(new Set(["packed", "failed"]));
  });

  it("does not drift over a million squares on one shelf", () => {
    const [count, tiny] = [1_000_000, 1e-7 / 3];
    const sides = new Float64Array(count + 1).fill(tiny);
    sides[0] = 0.7;
    const { x } = run(shape, sides)!;
    expect(Math.abs(Math.abs(x[count] - x[1]) - (count - 1) * tiny)).toBeLessThan(1e-15);
  });
});
