import { regionOf } from "../../../checker/placement/container.js";
import { findOverlap } from "../../../checker/placement/overlap.js";
import type { Guide, Layout, Trace } from "../../../src/placement/layout.js";
import { squaresIntoDisk, squaresIntoSquare } from "../../../src/placement/squares/index.js";

export type Shape = "square" | "disk";

/** The guaranteed area in the unit square and disk, with sizes a factor 1e-11 below it. */
export const critical = { square: 0.5 * (1 - 1e-11) ** 2, disk: 1.6 * (1 - 1e-11) ** 2 };

const ROUNDING = 1e-14;
const units = (value: number | string) => BigInt(Math.round(Number(value) * 2 ** 64));

/** What the exact check finds wrong once each side is shortened by the rounding allowance. */
function fault(shape: Shape, size: number, sides: Float64Array, layout: Layout): string | undefined {
  const container = shape === "disk" ? { shape, radius: String(size) } : { shape, side: String(size) };
  const region = regionOf(container, units, false);
  const items = Array.from(sides, (side, index) => {
    const [x, y, radius] = [layout.x[index], layout.y[index], (side - ROUNDING) / 2].map(units);
    const box = { left: x - radius, right: x + radius, bottom: y - radius, top: y + radius };
    return { number: index + 1, x, y, radius, ...box };
  }).filter((item) => item.radius > 0n);
  const outside = items.find((item) => !region.holds(item));
  if (outside) return `square ${outside.number} sticks out`;
  const pair = findOverlap(region.bounds, items, false);
  return pair && `squares ${pair[0].number} and ${pair[1].number} overlap`;
}

export const run = (shape: Shape, sides: Float64Array, size = 1, trace?: Trace) =>
  shape === "disk"
    ? squaresIntoDisk(sides, { radius: size }, trace)
    : squaresIntoSquare(sides, { side: size }, trace);

/** Packs, and has the exact check judge. `verdict` is "packed", "failed" or what is wrong with the layout. */
export function pack(shape: Shape, sizes: ArrayLike<number>, size = 1) {
  const sides = Float64Array.from(sizes);
  const routines = new Set<string>();
  const guides: Guide[] = [];
  const layout = run(shape, sides, size, {
    routine: (name) => routines.add(name),
    guide: (guide) => guides.push(guide),
  });
  const verdict = layout ? (fault(shape, size, sides, layout) ?? "packed") : "failed";
  const centres = layout ? Array.from(layout.x, (x, index) => [x, layout.y[index]]) : [];
  return { verdict, centres, routines: [...routines], guides };
}

export const repeat = (count: number, side: number): number[] => Array(count).fill(side);
