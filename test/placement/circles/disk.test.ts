import { describe, expect, it } from "vitest";
import {
  familyNames,
  randomCount,
  relativeSizes,
  scaledToWeight,
  seededRandom,
  sumOfSquares,
} from "../instances.js";
import { disk, expectPacked } from "./judge.js";

const nudges = [-1e-3, -1e-9, -1e-15, 0, 1e-15, 1e-9, 1e-3];
const repeated = (count, radius) => Array(count).fill(radius);

/** The large disks, and then smaller ones of one family up to the critical density. */
function filledUp(large: number[], seed: number): number[] {
  const random = seededRandom(seed);
  const left = disk.critical * (1 - 1e-11) - sumOfSquares(large);
  const least = large[large.length - 1];
  const sizes = relativeSizes(familyNames[seed % familyNames.length], randomCount(150, random), random);
  const copies = Math.ceil(left / (least ** 2 * sumOfSquares(sizes)));
  return [...large, ...scaledToWeight(repeated(copies, [...sizes]).flat(), left)];
}

describe("the worst case", () => {
  it("packs two disks of half the radius, and nothing larger", () => {
    expect(expectPacked(disk, [0.5, 0.5])).toEqual(["recursion"]);
    expect(disk.pack(Float64Array.of(0.5 + 1e-13, 0.5 + 1e-13))).toBeUndefined();
  });
});

describe("the routines", () => {
  it("recurses into the largest disk beside two large ones", () => {
    expectPacked(disk, [0.5, 0.5, 1 / 3 - 1e-13]);
    expect(disk.pack(Float64Array.of(0.5, 0.5, 1 / 3 + 1e-9))).toBeUndefined();
  });

  it("recurses again and again", () => {
    // By Descartes' theorem, the largest disk beside two of radius 0.499.
    const step = 1 / (2 / 0.499 - 1 - (2 * Math.sqrt(0.002)) / 0.499);
    const radii = Array.from({ length: 10 }, (_, index) => 0.499 * step ** Math.floor(index / 2));
    expect(expectPacked(disk, radii)).toEqual(repeated(5, "recursion"));
  });

  it("recurses from a radius of 0.495 up", () => {
    expect(expectPacked(disk, [0.495, 0.495, 0.09])).toContain("recursion");
    expect(expectPacked(disk, [0.495, 0.495 - 1e-15, 0.09])).not.toContain("recursion");
  });

  it("uses Disk Packing from a quarter of the radius up, and Ring Packing below", () => {
    expect(expectPacked(disk, repeated(8, 0.25))).toEqual(repeated(8, "disk packing"));
    expect(expectPacked(disk, repeated(8, 0.25 - 1e-15))).toEqual(["ring packing"]);
  });

  it("lowers that threshold where a disk covers the centre", () => {
    expect(expectPacked(disk, [0.6, 0.21])).toEqual(["disk packing", "disk packing, centre covered"]);
  });

  it("goes on inside a full ring", () => {
    expect(expectPacked(disk, repeated(12, 0.2))).toEqual(["ring packing"]);
    expect(expectPacked(disk, repeated(13, 0.2))).toEqual(["ring packing", "ring full", "disk packing"]);
  });

  it("closes and splits a ring once two disks can pass one another", () => {
    expect(expectPacked(disk, [0.2, 0.1001, 0.1001, 0.1001])).toEqual(["ring packing"]);
    expect(expectPacked(disk, [0.2, 0.0999, 0.0999, 0.0999])).toEqual([
      "ring packing",
      "ring closed",
      "split ring",
      "ring packing",
    ]);
  });

  it("draws the inner boundary of each ring", () => {
    const radii = [];
    disk.pack(Float64Array.of(0.125, 0.03125, 0.03125), { guide: (guide) => radii.push(guide.radius) });
    expect(radii).toEqual([0.75, 0.9375]);
  });

  it("gives up at once when one disk leaves no room", () => {
    expect(disk.pack(Float64Array.of(1, 1e-12))).toBeUndefined();
  });
});

describe("at the critical density, around", () => {
  const thresholds = {
    "the recursion": (nudge) => [0.496, 0.495 + nudge],
    "a largest disk of 0.495": (nudge) => [0.495 + nudge],
    "a largest disk of 1/2": (nudge) => [0.5 + nudge],
    "the largest single disk": (nudge) => [0.706 + nudge],
    "the end of Disk Packing": (nudge) => repeated(5, 0.25 + nudge),
    "the end of Disk Packing with the centre covered": (nudge) => [0.6, 0.2 + nudge],
    "the closing of a ring": (nudge) => [0.2, 0.12, 0.08 + nudge],
    "the splitting of a ring": (nudge) => [0.2, ...repeated(3, 0.1 + nudge)],
  };
  it.each(Object.entries(thresholds))("%s", (_, large) => {
    for (const nudge of nudges)
      for (let seed = 0; seed < 10; seed++) expectPacked(disk, filledUp(large(nudge), seed));
  });
});
