/** Covers a rectangle with disks (Fekete, Gupta, Keldenich, Scheffer and Shah). See docs/covering.md. */
import type { Algorithm, Rectangle } from "../layout.js";
import { Covering } from "./covering.js";
import { finish } from "./induction.js";
import { cheapest } from "./recursion.js";
import { criticalWeight } from "./theorem-1.js";

export { criticalWeight };

export const coverRectangle: Algorithm<Rectangle> = (radii, rectangle, trace = {}) => {
  const { width, height } = rectangle;
  const covering = new Covering(radii, rectangle, trace);
  const group = { from: 0, to: radii.length };
  const weight = covering.disks.tail(group, 1);
  if (weight === 0) return undefined;
  const long = Math.max(width, height);
  const guaranteed = weight >= long ** 2 * criticalWeight(Math.min(width, height) / long);
  const result = guaranteed ? "Theorem 1" : cheapest(width, height, radii[0] ** 2).result;
  covering.pending.push({ box: { left: 0, right: width, bottom: 0, top: height }, group, result });
  return finish(covering);
};
