import { describe, expect, it } from "vitest";
import {
  familyNames,
  randomCount,
  relativeSizes,
  scaledToWeight,
  seededRandom,
  spanningSizes,
} from "../instances.js";
import { atCriticalDensity, disk, expectPacked, fault, square, triangle } from "./judge.js";

const guaranteed = {
  square,
  disk,
  "right triangle": triangle(5, 4, 3),
  "mirrored right triangle": triangle(13, 5, 12),
  "nearly isosceles right triangle": triangle(169, 119, 120),
  "right needle": triangle(2_002_001, 2_002_000, 2001),
  "obtuse triangle": triangle(7, 3, 5),
  "flat triangle": triangle(1_000_000, 400_000, 600_001),
};
const acute = { "equilateral triangle": triangle(1, 1, 1), "acute needle": triangle(100, 100, 1) };

describe.each(Object.entries(guaranteed))("at the critical density of the %s", (_, target) => {
  it.each(familyNames)("packs %s sizes", (family) => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seededRandom(seed);
      expectPacked(
        target,
        atCriticalDensity(target, relativeSizes(family, randomCount(300, random), random)),
      );
    }
  });

  it("packs sizes over 12 orders of magnitude", () => {
    expectPacked(target, atCriticalDensity(target, spanningSizes(12, 2000, seededRandom(1))));
  });

  it("packs no circles", () => {
    expect(target.pack(new Float64Array())).toEqual({ x: new Float64Array(), y: new Float64Array() });
  });
});

describe("long inputs", () => {
  it.each(["square", "disk", "right needle"])("keep their precision and the stack in the %s", (name) => {
    const target = guaranteed[name];
    expectPacked(target, atCriticalDensity(target, relativeSizes("nearly equal", 30_000, seededRandom(2))));
  });
});

describe.each(Object.entries({ ...guaranteed, ...acute }))("past the guarantee of the %s", (_, target) => {
  it("gives a sound layout or none, and both happen", () => {
    const outcomes = new Set();
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      const sizes = relativeSizes(familyNames[seed % familyNames.length], randomCount(60, random), random);
      const radii = scaledToWeight(sizes, target.critical * (1 + 1.5 * random() ** 3));
      const layout = target.pack(radii);
      outcomes.add(layout !== undefined);
      if (layout) expect(fault(target, radii, layout), `seed ${seed}`).toBeUndefined();
    }
    expect(outcomes).toEqual(new Set([true, false]));
  });

  it("refuses a circle larger than the container", () => {
    expect(target.pack(Float64Array.of(1.5, 1e-12))).toBeUndefined();
    expect(target.pack(Float64Array.of(1e200))).toBeUndefined();
  });
});

describe("the judge of these tests", () => {
  it("sees an overlap and a protrusion of 1e-13", () => {
    const layout = (left, right) => ({ x: [left, right], y: [0, 0] });
    expect(fault(disk, [0.5, 0.5], layout(-0.5, 0.5))).toBeUndefined();
    expect(fault(disk, [0.5, 0.5], layout(-0.5, 0.5 - 1e-13))).toMatch(/overlap/);
    expect(fault(disk, [0.5, 0.5], layout(-0.5, 0.5 + 1e-13))).toMatch(/sticks out/);
  });
});
