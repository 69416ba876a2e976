import type { Layout, Point } from "../layout.js";

/**
 * Whether a circle of `first` overlaps one of `second` by more than `slack`. `axis` points from the first
 * group to the second. Only circles in the strip that both groups reach are compared, and within the
 * guarantee that strip is empty.
 */
export function groupsCollide(
  radii: Float64Array,
  { x, y }: Layout,
  first: readonly number[],
  second: readonly number[],
  axis: Point,
  slack: number,
): boolean {
  const along = (item: number): number => x[item] * axis[0] + y[item] * axis[1];
  const across = (item: number): number => y[item] * axis[0] - x[item] * axis[1];
  const firstEnd = first.reduce((end, item) => Math.max(end, along(item) + radii[item]), -Infinity);
  const secondStart = second.reduce((start, item) => Math.min(start, along(item) - radii[item]), Infinity);
  const inStrip = [
    first.filter((item) => along(item) + radii[item] > secondStart + slack),
    second.filter((item) => along(item) - radii[item] < firstEnd - slack),
  ];
  const sweep = inStrip
    .flatMap((items, side) => items.map((item) => ({ item, side, start: across(item) - radii[item] })))
    .sort((a, b) => a.start - b.start);

  const active: number[][] = [[], []];
  for (const { item, side, start } of sweep) {
    const others = active[1 - side].filter((other) => across(other) + radii[other] > start);
    const overlaps = (other: number): boolean =>
      Math.hypot(x[item] - x[other], y[item] - y[other]) < radii[item] + radii[other] - slack;
    if (others.some(overlaps)) return true;
    active[1 - side] = others;
    active[side].push(item);
  }
  return false;
}
