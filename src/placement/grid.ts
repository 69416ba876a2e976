/** Turns an algorithm's doubles into exact coordinates, by rounding them to a grid. */
import { fraction } from "../../checker/api/placement.js";
import { asDouble, lcm, over, rational, times } from "../numbers/rational.js";
import { numbersOf } from "./containers.js";
import { decimalText, exactText, magnitude, nonDecimalPart, powerOfTen } from "./decimals.js";
import type { Method } from "./methods.js";

export interface Grid {
  readonly coordinate: (value: number) => string;
  /** Of every coordinate, and of the container's numbers. */
  readonly denominator: string;
}

/** Steps of 10^exponent / parts. */
function gridOf({ container, scale }: Method, exponent: number, parts: bigint): Grid {
  const step = over(powerOfTen(exponent), rational(parts));
  const stepsAcross = asDouble(over(scale, step));
  const steps = (value: number) => BigInt(Math.round(value * stepsAcross));
  const denominators = numbersOf(container).map((text) => fraction(text)[1]);
  return {
    coordinate: (value) =>
      parts === 1n ? decimalText(steps(value), exponent) : exactText(times({ p: steps(value), q: 1n }, step)),
    denominator: String(denominators.reduce(lcm, step.q)),
  };
}

/** Loses nothing that matters of a double. */
export const fineGrid = (method: Method): Grid => gridOf(method, magnitude(method.scale) - 17, 1n);

const mostParts = 100_000n;

/**
 * Far coarser than an algorithm's rounding errors, so that it recovers an exact fit such as 0.25 or 1/6.
 * Its steps divide the thirds, sevenths and so on that occur in the sizes and the container.
 */
export function coarseGrid(method: Method, sizes: readonly string[]): Grid {
  let parts = 1n;
  for (const text of [...numbersOf(method.container), ...sizes]) {
    const finer = text.includes("/") ? lcm(parts, nonDecimalPart(fraction(text)[1])) : parts;
    if (finer <= mostParts) parts = finer;
  }
  return gridOf(method, magnitude(method.scale) - 11 + String(parts).length, parts);
}
