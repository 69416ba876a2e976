import { findGap } from "../../../checker/placement/gap.js";
import { coverRectangle, criticalWeight } from "../../../src/placement/cover/index.js";
import { scaledToWeight } from "../instances.js";

/** What the algorithm promises: it needs this much more radius, and leaves gaps that this growth closes. */
export const margin = 1 + 1e-11;
const growth = 1e-14;

const unit = 2 ** 70;
const whole = (value) => BigInt(Math.round(value * unit));

/** What the exact check has against a layout, or undefined. */
export function fault(radii, { width, height }, layout) {
  if (!layout) return "no layout";
  if (!layout.x.every(Number.isFinite) || !layout.y.every(Number.isFinite)) return "a centre is not finite";
  const disks = Array.from(radii, (size, index) => {
    const [x, y, radius] = [whole(layout.x[index]), whole(layout.y[index]), whole(size) + whole(growth)];
    const around = { left: x - radius, right: x + radius, bottom: y - radius, top: y + radius };
    return { number: index + 1, x, y, radius, ...around };
  });
  const gap = findGap({ left: 0n, right: whole(width), bottom: 0n, top: whole(height) }, disks);
  return gap && `a gap at (${Number(gap.x / gap.w) / unit}, ${Number(gap.y / gap.w) / unit})`;
}

export const rectangleOf = (lambda) =>
  lambda >= 1 ? { width: 1, height: 1 / lambda } : { width: lambda, height: 1 };

/** Radii in these proportions with the critical weight for `rectangleOf(lambda)`, times `factor`. */
export function criticalRadii(sizes, lambda, factor = margin) {
  const { height } = rectangleOf(lambda);
  return scaledToWeight(sizes, criticalWeight(lambda) * (height * factor) ** 2);
}

/** Covers a rectangle, and gives the exact check's objection, if any, and the routines in order of use. */
export function run(radii, rectangle) {
  const routines = [];
  const layout = coverRectangle(radii, rectangle, { routine: (name) => routines.push(name) });
  return { layout, routines, fault: fault(radii, rectangle, layout) };
}

export const runCritical = (sizes, lambda, factor = margin) =>
  run(criticalRadii(sizes, lambda, factor), rectangleOf(lambda));
