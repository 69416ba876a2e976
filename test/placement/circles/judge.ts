import { expect } from "vitest";
import { regionOf } from "../../../checker/placement/container.js";
import { findOverlap } from "../../../checker/placement/overlap.js";
import {
  circlesIntoDisk,
  circlesIntoSquare,
  circlesIntoTriangle,
} from "../../../src/placement/circles/index.js";
import { scaledToWeight } from "../instances.js";

/** The overlap that two circles may have is twice this. */
const ALLOWANCE = 5e-15;
const BITS = 80;
const ONE = 1n << BigInt(BITS);

// A target joins an algorithm to the checker's view of its container, where length 1 is `multiple * ONE`.
// `critical` is the largest sum of squared radii that the paper guarantees.

export const square = {
  pack: (radii, trace?) => circlesIntoSquare(radii, { side: 1 }, trace),
  region: regionOf({ shape: "square", side: `${ONE}` }, BigInt, true),
  multiple: 1n,
  critical: 1 / (3 + 2 * Math.SQRT2),
};

export const disk = {
  pack: (radii, trace?) => circlesIntoDisk(radii, { radius: 1 }, trace),
  region: regionOf({ shape: "disk", radius: `${ONE}` }, BigInt, true),
  multiple: 1n,
  critical: 1 / 2,
};

/** The triangle with these whole sides, the longest first, scaled to a base of 1. */
export function triangle(...sides: number[]) {
  const [a, b, c] = sides.map(BigInt);
  const multiple = 2n * a * a;
  const foot = a * a + b * b - c * c;
  const height = Math.sqrt(Number((2n * a * b) ** 2n - foot ** 2n));
  const apex = [Number(foot) / Number(multiple), height / Number(multiple)] as const;
  const lowApex = [`${foot * ONE}`, `${BigInt(height * (1 - 2 ** -51) * 2 ** BITS)}`] as const;
  const vertices = [["0", "0"] as const, [`${multiple * ONE}`, "0"] as const, lowApex];
  const exactSides = [a, b, c].map((side) => `${side * 2n * a * ONE}`);
  return {
    pack: (radii, trace?) => circlesIntoTriangle(radii, { base: 1, apex }, trace),
    region: regionOf({ shape: "triangle", sides: exactSides, vertices }, BigInt, true),
    multiple,
    critical: ((apex[1] * sides[0]) / (sides[0] + sides[1] + sides[2])) ** 2,
  };
}

/** What the exact check finds wrong with a layout, if anything. */
export function fault({ region, multiple }, radii, layout) {
  const units = (value) => BigInt(Math.round(value * 2 ** BITS)) * multiple;
  const items = Array.from(radii, (size: number, index) => {
    const [x, y] = [units(layout.x[index]), units(layout.y[index])];
    const radius = units(Math.max(size - ALLOWANCE, 1e-20));
    const box = { left: x - radius, right: x + radius, bottom: y - radius, top: y + radius };
    return { number: index + 1, x, y, radius, ...box };
  });
  const outside = items.find((item) => !region.holds(item));
  if (outside) return `circle ${outside.number} sticks out`;
  const pair = findOverlap(region.bounds, items, true);
  return pair && `circles ${pair[0].number} and ${pair[1].number} overlap`;
}

/** Packs the radii, checks the layout, and returns the names of the routines in the order of their use. */
export function expectPacked(target, sizes: Iterable<number>): string[] {
  const radii = Float64Array.from(sizes);
  const routines: string[] = [];
  const layout = target.pack(radii, { routine: (name) => routines.push(name) });
  const problem = layout ? fault(target, radii, layout) : "no layout";
  expect(problem, `${radii.length} radii from ${radii.slice(0, 12).join(" ")}`).toBeUndefined();
  return routines;
}

export const atCriticalDensity = (target, sizes: ArrayLike<number>) =>
  scaledToWeight(sizes, target.critical * (1 - 1e-11));
