/** Fekete, Morr and Scheffer, "Split Packing: Algorithms for Packing Circles with Optimal Worst-Case Density". */
import type { Algorithm, Layout, Point, Square, Trace, Triangle } from "../layout.js";
import { groupsCollide } from "./collision.js";
import { Group } from "./group.js";
import { moved, packHat, shapeWithLegs, type Hat, type Shape } from "./hats.js";

/** The rounding error that a layout may show, as a share of the container's width. */
const ROUNDING = 5e-15;

/** One of the two hats of a container, before its size is known. */
interface Slot {
  readonly shape: Shape;
  /** This side's part of the split key. */
  readonly key: number;
  readonly hat: (group: Group) => Hat;
}

interface Container {
  readonly routine: string;
  readonly width: number;
  readonly slots: readonly [Slot, Slot];
  /** A unit vector from the first hat to the second, across the line between them. */
  readonly axis: Point;
  /** The distance from a point inside to the boundary; negative outside. */
  readonly clearance: (x: number, y: number) => number;
}

function splitPack(radii: Float64Array, container: Container, trace: Trace | undefined): Layout | undefined {
  const { slots, clearance, width } = container;
  const layout = { x: new Float64Array(radii.length), y: new Float64Array(radii.length) };
  if (radii.length === 0) return layout;
  // A container too flat for doubles has no split key.
  if (!slots.every(({ shape }) => Number.isFinite(shape.hypotenuse ** 2)) || radii[0] > width)
    return undefined;

  trace?.routine?.(container.routine);
  const heavy = slots[0].key >= slots[1].key ? 0 : 1;
  const all = new Group(radii, Array.from(radii.keys()));
  const light = all.splitOff(slots[heavy].key / slots[1 - heavy].key);
  const groups = heavy === 0 ? [all, light] : [light, all];
  const [first, second] = groups.map((group) => group.members);
  slots.forEach((slot, side) => {
    if (groups[side].count > 0) packHat(slot.hat(groups[side]), slot.shape, layout, trace);
  });

  // Past the guarantee the two hats may stick out or overlap, while their circles still do not.
  const slack = ROUNDING * width;
  const inside = radii.every((radius, item) => clearance(layout.x[item], layout.y[item]) >= radius - slack);
  return inside && !groupsCollide(radii, layout, first, second, container.axis, slack) ? layout : undefined;
}

/** Lemma 8: two isosceles hats with their tips in opposite corners. */
export const circlesIntoSquare: Algorithm<Square> = (radii, { side }, trace) => {
  const shape = shapeWithLegs(1, 1);
  const slot = (tip: Point, inward: number): Slot => ({
    shape,
    key: 1,
    hat: (group) => ({
      group,
      corner: moved(tip, [inward, 0], group.radius * shape.longLeg),
      alongLeg: [-inward, 0],
      alongHypotenuse: [-inward * Math.SQRT1_2, inward * Math.SQRT1_2],
    }),
  });
  const container: Container = {
    routine: "split square",
    width: side,
    slots: [slot([0, 0], 1), slot([side, side], -1)],
    axis: [Math.SQRT1_2, Math.SQRT1_2],
    clearance: (x, y) => Math.min(x, y, side - x, side - y),
  };
  return splitPack(radii, container, trace);
};

/** Lemma 10: two right hats, similar to the parts left and right of the altitude, pushed into the base's corners. */
export const circlesIntoTriangle: Algorithm<Triangle> = (radii, { base, apex: [foot, height] }, trace) => {
  const unit = (x: number): Point => [x / Math.hypot(x, height), height / Math.hypot(x, height)];
  const [left, right] = [unit(foot), unit(foot - base)];
  const slot = (end: Point, inward: number, toFoot: number): Slot => {
    // The base is the longest side, so this bound only acts where rounding put a needle's apex above its end.
    const run = Math.max(toFoot, height ** 2 / (2 * base));
    const up = unit(inward * run);
    const shape = shapeWithLegs(run, height);
    return {
      shape,
      key: (Math.max(run, height) / base / shape.longLeg) ** 2,
      hat: (group) =>
        run >= height
          ? { group, corner: end, alongLeg: [inward, 0], alongHypotenuse: up }
          : {
              group,
              corner: moved(end, up, group.radius * shape.hypotenuse),
              alongLeg: [0, -1],
              alongHypotenuse: [-up[0], -up[1]],
            },
    };
  };
  const container: Container = {
    routine: "split triangle",
    width: base,
    slots: [slot([0, 0], 1, foot), slot([base, 0], -1, base - foot)],
    axis: [1, 0],
    clearance: (x, y) => Math.min(y, x * left[1] - y * left[0], (base - x) * right[1] + y * right[0]),
  };
  return splitPack(radii, container, trace);
};
