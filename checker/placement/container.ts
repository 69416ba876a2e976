import { reject } from "../kernel/errors.js";
import { type Box, farthest, type Item, normSquared } from "./geometry.js";
import type { Fraction } from "./numbers.js";

type Pair = readonly [x: string, y: string];
export type Container =
  | { readonly shape: "square"; readonly side: string }
  | { readonly shape: "disk"; readonly radius: string }
  | { readonly shape: "triangle"; readonly sides: readonly string[]; readonly vertices: readonly Pair[] }
  | { readonly shape: "rectangle"; readonly width: string; readonly height: string };

export interface Region {
  readonly name: string;
  readonly bounds: Box;
  /** Approximate, for the density in the statement. It decides nothing. */
  readonly area: Fraction;
  readonly holds: (item: Item) => boolean;
}

export const roughPi: Fraction = [3141592653589793n, 10n ** 15n];

function rectangle(name: string, width: bigint, height: bigint): Region {
  if (width <= 0n || height <= 0n) reject("the container has no area");
  const holds = (item: Item) =>
    item.left >= 0n && item.right <= width && item.bottom >= 0n && item.top <= height;
  return {
    name,
    bounds: { left: 0n, right: width, bottom: 0n, top: height },
    area: [width * height, 1n],
    holds,
  };
}

function disk(name: string, radius: bigint, round: boolean): Region {
  if (radius <= 0n) reject("the container has no area");
  const holds = (item: Item) =>
    round
      ? item.radius <= radius && normSquared(item.x, item.y) <= (radius - item.radius) ** 2n
      : farthest({ x: 0n, y: 0n }, item) <= radius ** 2n;
  const bounds = { left: -radius, right: radius, bottom: -radius, top: radius };
  return { name, bounds, area: [roughPi[0] * radius ** 2n, roughPi[1]], holds };
}

/**
 * The true apex is usually irrational. The listed one, (x, y), has to be on the same altitude and no higher,
 * so that the listed triangle lies within the true one.
 */
function triangle(name: string, sides: bigint[], vertices: bigint[][]): Region {
  const [base, leftSide, rightSide] = sides;
  const [origin, end, [x, y]] = vertices;
  const left = normSquared(x, y);
  const right = normSquared(base - x, y);
  const onBase = origin[0] === 0n && origin[1] === 0n && end[0] === base && end[1] === 0n;
  const onAltitude = x >= 0n && x <= base && left - right === leftSide ** 2n - rightSide ** 2n;
  if (!onBase || !onAltitude || left > leftSide ** 2n) reject("the triangle's vertices do not fit its sides");
  // `height` is the centre's distance from a side, times that side's length.
  const clears = (height: bigint, lengthSquared: bigint, item: Item) =>
    height >= 0n && height ** 2n >= item.radius ** 2n * lengthSquared;
  const holds = (item: Item) =>
    item.bottom >= 0n &&
    clears(y * item.x - x * item.y, left, item) &&
    clears(y * (base - item.x) - (base - x) * item.y, right, item);
  return { name, bounds: rectangle(name, base, y).bounds, area: [base * y, 2n], holds };
}

/** `units` gives a number in units of 1/denominator. `round` says that the items are circles. */
export function regionOf(container: Container, units: (text: string) => bigint, round: boolean): Region {
  switch (container.shape) {
    case "square":
      return rectangle(`a square of side ${container.side}`, units(container.side), units(container.side));
    case "rectangle": {
      const { width, height } = container;
      return rectangle(`a rectangle of ${width} by ${height}`, units(width), units(height));
    }
    case "disk":
      return disk(`a disk of radius ${container.radius}`, units(container.radius), round);
    case "triangle": {
      if (!round) reject("a triangle takes only circles");
      const vertices = container.vertices.map((vertex) => vertex.map(units));
      return triangle(
        `a triangle with sides ${container.sides.join(", ")}`,
        container.sides.map(units),
        vertices,
      );
    }
  }
}
