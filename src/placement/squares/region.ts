import type { Point } from "../layout.js";

/** What a square may stick out by, so that rounding does not spoil an exact fit. */
export const SLACK = 2e-15;

export type Range = readonly [from: number, to: number];

/** A rectangle in the coordinates of its shelves: they run `along`, and follow each other `across`. */
export interface Region {
  readonly along: Range;
  readonly across: Range;
  /** Whether the unit circle bounds the region too. */
  readonly curved: boolean;
  /** Only swaps and mirrors the axes, so the unit disk is the same in both systems. */
  readonly toPlane: (along: number, across: number) => Point;
}

export function squareRegion(left: number, bottom: number, side: number): Region {
  return {
    along: [left, left + side],
    across: [bottom, bottom + side],
    curved: false,
    toPlane: (x, y) => [x, y],
  };
}

/** Half the chord of the unit disk at this distance from its centre, or 0 outside. */
export function halfChord(distance: number): number {
  return Math.sqrt(Math.max(0, 1 - distance * distance));
}

const ARC_STEPS = 64;
const ARC_LEVELS = Array.from({ length: ARC_STEPS + 1 }, (_, k) => -Math.cos((Math.PI * k) / ARC_STEPS));

/** The region as a polygon, with its arcs drawn as short chords. */
export function outline({ along: [start, end], across: [low, high], curved, toPlane }: Region): Point[] {
  const farthest = Math.hypot(Math.max(-start, end), Math.max(-low, high));
  if (!curved || farthest <= 1) {
    return [toPlane(start, low), toPlane(end, low), toPlane(end, high), toPlane(start, high)];
  }
  const extent = halfChord(Math.max(0, start, -end));
  const [first, last] = [Math.max(low, -extent), Math.min(high, extent)];
  const kinks = [start, end].flatMap((side) => [-halfChord(side), halfChord(side)]);
  const between = [...ARC_LEVELS, ...kinks].filter((level) => first < level && level < last);
  const levels = [first, ...between.sort((a, b) => a - b), last];
  const ends = levels.map((level) => toPlane(Math.min(end, halfChord(level)), level));
  const starts = levels.map((level) => toPlane(Math.max(start, -halfChord(level)), level));
  return [...ends, ...starts.reverse()];
}
