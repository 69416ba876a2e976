/** Finds a small container: the one that the paper guarantees, or a smaller one where some method succeeds. */
import { asDouble, compare, over, rational, type Rational, times } from "../numbers/rational.js";
import { type Container, triangleWithSides } from "./containers.js";
import { exactText, rounded } from "./decimals.js";
import { type Instance, weightOf } from "./instance.js";
import { densityOf, type Method, methodFor } from "./methods.js";
import { type Attempt, exactFits, fewItems, layOut, padded, usualPadding } from "./place.js";
import type { Found } from "./practical/index.js";

export type PackingContainer = "square" | "disk" | "triangle";

/** Of all right and obtuse triangles, the isosceles right one has the highest critical density. */
function containerOf(into: PackingContainer, length: Rational, unit: Rational): Container {
  const text = exactText(times(length, unit));
  if (into !== "triangle")
    return into === "square" ? { shape: into, side: text } : { shape: into, radius: text };
  // Rounded up, so that the triangle is not acute.
  const hypotenuse = rounded(asDouble(length) * Math.SQRT2 * (1 + 1e-14), 13, "up");
  return triangleWithSides([exactText(times(hypotenuse, unit)), text, text]);
}

export interface Candidate {
  readonly method: Method;
  readonly attempts?: readonly Attempt[];
}

type MethodAt = (length: Rational) => Method;

/** The paper's method for the container whose side, radius or legs have a length, in the instance's unit. */
export const methodsByLength =
  (shape: Method["shape"], into: PackingContainer, instance: Instance): MethodAt =>
  (length) =>
    methodFor(shape, containerOf(into, length, instance.unit));

/** The last is the guaranteed container, with room for the padding. `toBeat` is a length that is known to do. */
function byPaper(methodAt: MethodAt, instance: Instance, toBeat?: number): Candidate[] {
  const model = methodAt(rational(1n));
  const sizes = instance.relativeTo(model.scale);
  const weight = weightOf(sizes);
  const room = 2e-11 + 10 * usualPadding * Math.sqrt(sizes.length);
  const guaranteed = rounded(Math.sqrt(weight / model.criticalWeight) * (1 + room), 12, "up");
  const succeedsAt = (length: Rational): boolean => {
    const method = methodAt(length);
    return layOut(method, instance.relativeTo(method.scale), padded) !== undefined;
  };
  if (sizes.length > fewItems && toBeat !== undefined && !succeedsAt(rounded(toBeat, 12, "up")))
    return [{ method: methodAt(guaranteed) }];

  // Success is not monotone in the container's size, so bisection finds a small one, not always the smallest.
  let best = guaranteed;
  let tooSmall = Math.max(Math.sqrt(densityOf(model, weight)), sizes[0] / model.largestSize);
  for (let round = 0; round < (sizes.length <= fewItems ? 12 : 5); round++) {
    const length = rounded((tooSmall + asDouble(best)) / 2, 4, "up");
    if (asDouble(over(length, best)) >= 1) break;
    if (succeedsAt(length)) best = length;
    else tooSmall = asDouble(length);
  }
  // An exact fit has no room for padding: where 2.001 works, 2 often does.
  const shorter = {
    method: methodAt(rounded(asDouble(best) * (1 - 1e-14), 4, "down")),
    attempts: exactFits,
  };
  return [
    ...(sizes.length <= fewItems ? [shorter] : []),
    ...(best === guaranteed ? [] : [{ method: methodAt(best), attempts: [padded] }]),
    { method: methodAt(guaranteed) },
  ];
}

function byArrangement(methodAt: MethodAt, { growth, room, within }: Found, count: number): Candidate[] {
  const roomy = { method: within(methodAt(rounded(growth * (1 + room), 12, "up"))), attempts: [padded] };
  // A length with few digits suggests an exact fit. A failed check of many items is costly, so they need fewer.
  const short = rounded(growth * (1 + 1e-11), count <= fewItems ? 10 : 6, "down");
  if (asDouble(short) < growth * (1 - 1e-11)) return [roomy];
  return [{ method: within(methodAt(short)), attempts: [exactFits[0]] }, roomy];
}

/** Containers to try in turn, smallest first, and the paper's first among equals. `found` is for length 1. */
export function smallContainers(methodAt: MethodAt, instance: Instance, found?: Found): Candidate[] {
  const practical = found ? byArrangement(methodAt, found, instance.sizes.length) : [];
  return [...byPaper(methodAt, instance, found?.growth), ...practical].sort((a, b) =>
    compare(a.method.scale, b.method.scale),
  );
}
