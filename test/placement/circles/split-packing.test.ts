import { describe, expect, it } from "vitest";
import { Group } from "../../../src/placement/circles/group.js";
import { randomCount, seededRandom } from "../instances.js";
import { atCriticalDensity, expectPacked, square, triangle } from "./judge.js";

const nudges = [-1e-3, -1e-9, -1e-15, 0, 1e-15, 1e-9, 1e-3];

describe("the greedy split", () => {
  it("puts each circle in turn on the relatively emptier side, split after split", () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = seededRandom(seed);
      // Whole numbers, so that ties are exact.
      const radii = Float64Array.from({ length: randomCount(200, random) }, () => randomCount(30, random));
      radii.sort().reverse();
      const ratio = randomCount(50, random);
      const group = new Group(radii, Array.from(radii.keys()));
      while (group.count > 1) {
        const sides: number[][] = [[], []];
        const sums = [0, 0];
        for (const item of group.members) {
          const side = sums[0] <= ratio * sums[1] ? 0 : 1;
          sides[side].push(item);
          sums[side] += radii[item] ** 2;
        }
        const light = group.splitOff(ratio);
        expect([group.members, light.members]).toEqual(sides);
        expect([group.radius, light.radius]).toEqual(sums.map(Math.sqrt));
      }
    }
  });
});

describe("Split Packing", () => {
  const twin = 1 / (2 + Math.SQRT2);

  it("packs the twincircles, and nothing larger", () => {
    expect(expectPacked(square, [twin, twin])).toEqual(["split square", "incircle", "incircle"]);
    expect(square.pack(Float64Array.of(twin + 1e-13, twin + 1e-13))).toBeUndefined();
  });

  it("packs around the ties between halves, where every hat is tight", () => {
    for (const nudge of nudges)
      for (let depth = 1; depth <= 40; depth += 3) {
        const halves = Array.from({ length: depth }, (_, level) => (Math.SQRT1_2 + nudge) ** level);
        const routines = expectPacked(square, atCriticalDensity(square, [...halves, halves[depth - 1]]));
        expect(routines.filter((name) => name === "split hat")).toHaveLength(depth - 1);
      }
  });

  it("accepts hats that stick out while their circles do not", () => {
    expectPacked(square, [0.5, 0.08]);
  });

  it("draws every hat, with the incircle of its group", () => {
    const guides = [];
    square.pack(new Float64Array(4).fill(twin * Math.SQRT1_2), { guide: (guide) => guides.push(guide) });
    const areas = guides.map(({ corners: [a, b, c] }) => {
      const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
      return area.toFixed(9);
    });
    expect(areas.map(Number)).toEqual([0.5, 0.25, 0.25, 0.5, 0.25, 0.25]);
  });
});

describe("Weighted Split Packing", () => {
  it.each([
    [5, 4, 3],
    [5, 3, 4],
    [7, 3, 5],
    [1, 1, 1],
  ])("packs the incircle of the triangle %i, %i, %i, and nothing larger", (...sides) => {
    const target = triangle(...sides);
    const inradius = Math.sqrt(target.critical);
    expect(expectPacked(target, [inradius])).toEqual(["split triangle", "incircle"]);
    expect(target.pack(Float64Array.of(inradius + 1e-13))).toBeUndefined();
  });

  it("packs around the split key, where both hats are tight", () => {
    const target = triangle(5, 4, 3);
    for (const nudge of nudges) {
      expectPacked(target, atCriticalDensity(target, [4, 3 + nudge]));
      expectPacked(target, atCriticalDensity(target, [16, 12, 12 + nudge, 9]));
    }
  });

  it("packs around the right angle, from the obtuse side", () => {
    const target = triangle(5_000_001, 4_000_000, 3_000_000);
    expectPacked(target, atCriticalDensity(target, [4, 3]));
  });

  it("packs a needle whose apex rounds to above the end of its base", () => {
    const target = triangle(4e15, 4e15 - 1, 8e7);
    expectPacked(target, atCriticalDensity(target, [5, 4, 3, 2, 1]));
    const sharper = triangle(4e15, 4e15, 4e6);
    expectPacked(sharper, atCriticalDensity(sharper, [5, 4, 3, 2, 1]));
  });

  it("tries acute triangles, and refuses where the circles of the two hats collide", () => {
    const target = triangle(1, 1, 1);
    expectPacked(target, [0.18, 0.18]);
    expect(target.pack(atCriticalDensity(target, [1, 1]))).toBeUndefined();
  });
});
