import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seededRandom, sumOfSquares, type Random } from "../instances.js";
import { critical, pack, repeat } from "./judge.js";

const [C1, C2, C3] = ["C1: small squares", "C2: four large squares", "C3: layers"];
const near = (points: number[][]) => points.map((point) => point.map((value) => expect.closeTo(value, 12)));
const halfChord = (distance: number) => Math.sqrt(1 - distance ** 2);

describe("Shelf Packing", () => {
  it("starts a new shelf for a square that does not fit, and never goes back", () => {
    const { centres, routines, guides } = pack("square", [0.5, 0.3, 0.3, 0.1]);
    // prettier-ignore
    expect(centres).toEqual(near([[0.25, 0.25], [0.65, 0.15], [0.15, 0.65], [0.35, 0.55]]));
    expect(routines).toEqual(["Shelf Packing"]);
    // prettier-ignore
    expect(guides).toEqual([
      { shape: "polygon", corners: near([[0, 0], [1, 0], [1, 0.5], [0, 0.5]]) },
      { shape: "polygon", corners: near([[0, 0.5], [1, 0.5], [1, 0.8], [0, 0.8]]) },
    ]);
  });

  it("fills the square with a grid, whichever way the side is rounded", () => {
    for (let row = 1; row <= 30; row++)
      expect(pack("square", repeat(row ** 2, 1 / row)).verdict).toBe("packed");
  });
});

describe("Layer Packing", () => {
  const bottom = ["Bottom Packing", "SubContainer Slicing", "Refined Shelf Packing"];

  it.each([
    ["small squares", repeat(18, 0.295), [C1, "Shelf Packing"]],
    ["four large squares", [...repeat(4, 0.625), 0.14, 0.13], [C2, "Shelf Packing"]],
    ["tall pockets", [1, 0.4, 0.4], [C3, "Refined Shelf Packing", "Top Packing: horizontal shelves"]],
    ["flat pockets", [0.4, 0.2, 0.2], [C3, "Refined Shelf Packing", "Top Packing: vertical shelves"]],
    ["squares too large for the pockets", repeat(3, 0.7), [C3, ...bottom, "SubContainer Packing"]],
    ["too many small squares for C1", repeat(240, 0.1), expect.arrayContaining([C3, ...bottom])],
    ["a fifth square too large for C2", [0.7, 0.62, 0.6, 0.58, 0.3], expect.arrayContaining([C3])],
  ])("chooses its routines for %s", (_, sides, expected) => {
    const { verdict, routines } = pack("disk", sides);
    expect(verdict).toBe("packed");
    expect(routines).toEqual(expected);
    expect(routines.filter((name) => [C1, C2, C3].includes(name))).toHaveLength(1);
  });

  it("ignores the part of a pocket below its inscribed square", () => {
    const sigma = (Math.sqrt(20 - 1.2 ** 2) - 2 * 1.2) / 5;
    const [, left, right] = pack("disk", [1.2, sigma, sigma]).centres;
    // prettier-ignore
    expect([left, right]).toEqual(near([[-0.6 - sigma / 2, 0], [0.6 + sigma / 2, 0]]));
  });

  it("moves a square that hits the circle towards the diameter", () => {
    // Four squares share the subcontainer that holds the diameter. On its lower cut the last would stick out.
    const { verdict, routines, centres } = pack("disk", [0.6, 0.6, 0.48, 0.43, 0.4]);
    expect(verdict).toBe("packed");
    expect(routines).toContain("Move towards the diameter");
    const [x, y] = centres[4];
    expect(Math.hypot(x + 0.2, y - 0.2)).toBeCloseTo(1, 12);
  });

  it("draws pockets, subcontainers and shelves inside the disk, at its scale", () => {
    const { guides } = pack("disk", [1.8, 1.6, 0.4], 2);
    const reaches = guides.map((guide) =>
      guide.shape === "polygon" ? Math.max(...guide.corners.map((corner) => Math.hypot(...corner))) : NaN,
    );
    // Two pockets, one subcontainer, and a shelf each for the second and third square: all touch the circle.
    expect(reaches).toEqual(repeat(5, 2).map((radius) => expect.closeTo(radius, 12)));
  });
});

/** Adds smaller and smaller squares to `head` until the area is critical. */
function filledUp(head: number[], random: Random): number[] {
  const sides = [...head];
  const decay = random() ** 3;
  for (let rest = critical.disk - sumOfSquares(head); rest > 1e-15; rest -= sides.at(-1)! ** 2) {
    const next = Math.max(0.05, sides.at(-1)! * (1 - decay * random()));
    sides.push(Math.min(next, sides.at(-1)!, Math.sqrt(rest)));
  }
  return sides;
}

describe("Layer Packing around its thresholds", () => {
  const fourOfArea = (area: number, first: number) => [
    first,
    ...repeat(3, Math.sqrt((area - first ** 2) / 3)),
  ];
  const pocketSide = (s: number) =>
    (2 * (s - halfChord(s / 2)) - s + Math.sqrt(8 - (3 * s - 2 * halfChord(s / 2)) ** 2)) / 4;
  const [vertical, horizontal] = ["vertical", "horizontal"].map((way) => `Top Packing: ${way} shelves`);

  it.each<[string, (offset: number) => number[], string, string]>([
    ["s1 = 0.295", (offset) => [0.295 + offset], C1, C3],
    ["s1 = 1/sqrt(2)", (offset) => fourOfArea(1.58, Math.SQRT1_2 + offset), C2, C3],
    ["four squares of area 39/25", (offset) => fourOfArea(39 / 25 + offset, 0.66), C3, C2],
    ["pockets as wide as high", (offset) => [Math.sqrt(2 / 5) + offset, 0.3], vertical, horizontal],
    ["s1 = s1*", (offset) => [Math.sqrt((2 + Math.SQRT2) / 3) + offset], C3, C3],
    ["the first cut through the centre", (offset) => [2 / Math.sqrt(5) + offset], C3, C3],
    ["s2 = sigma", (offset) => [0.8, pocketSide(0.8) + offset], horizontal, "Bottom Packing"],
  ])("packs at %s", (_, head, below, above) => {
    const offsets = fc.tuple(fc.constantFrom(-1, 0, 1), fc.integer({ min: 3, max: 14 }));
    const property = fc.property(offsets, fc.nat(), ([sign, digits], seed) => {
      const sides = head(sign * 10 ** -digits);
      const { verdict, routines } = pack("disk", filledUp(sides, seededRandom(seed)));
      expect(verdict).toBe("packed");
      if (sign === 0) return;
      expect(routines).toContain(sign < 0 ? below : above);
      expect(pack("disk", sides).routines).toContain(sign < 0 ? below : above);
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });
});
