/** From what a column measures to radii or side lengths. */
import { over, rational, type Rational, times } from "../../numbers/rational.js";
import { exactText, exactValue, floorSqrt, magnitude, powerOfTen } from "../decimals.js";
import { refuse } from "./size.js";

export type Items = "circles" | "squares";
export type Rounding = "up" | "down";

export const measures = ["radius", "diameter", "side", "diagonal", "area", "perimeter"] as const;
export type Measure = (typeof measures)[number];

export const measuresOf: Record<Items, readonly Measure[]> = {
  circles: ["radius", "diameter", "area", "perimeter"],
  squares: ["side", "diagonal", "area", "perimeter"],
};

const digits = 12;
/** Dividing by the lower bound rounds up. */
const piFor = { up: exactValue("3.14159265358979323846"), down: exactValue("3.14159265358979323847") };

function exactRoot({ p, q }: Rational): Rational | undefined {
  const whole = floorSqrt(p * q);
  return whole * whole === p * q ? rational(whole, q) : undefined;
}

/** The square root, to `digits` digits. */
function root(square: Rational, rounding: Rounding): Rational {
  const step = powerOfTen(Math.floor(magnitude(square) / 2) - digits + 1);
  const inSteps = over(square, times(step, step));
  const steps = floorSqrt(inSteps.p / inSteps.q);
  const isExact = steps * steps * inSteps.q === inSteps.p;
  return times(rational(rounding === "up" && !isExact ? steps + 1n : steps), step);
}

export interface Conversion {
  /** What to tell the user. */
  readonly note: string;
  readonly convert: (size: string) => string;
}

/** Undefined for radii and sides, which stay as they are. */
export function conversionOf(measure: Measure, items: Items, rounding: Rounding): Conversion | undefined {
  if (!measuresOf[items].includes(measure))
    refuse(`the measure of ${items} is one of ${measuresOf[items].join(", ")}, not "${measure}"`);
  const by = (note: string, formula: (value: Rational) => Rational): Conversion => ({
    note,
    convert: (size) => exactText(formula(exactValue(size))),
  });
  const rounded = `rounded ${rounding} to ${digits} digits`;
  const pi = piFor[rounding];
  const isRound = items === "circles";
  switch (measure) {
    case "diameter":
      return by("the diameters are halved, to give radii", (value) => over(value, rational(2n)));
    case "diagonal":
      return by(`the diagonals are turned into sides, ${rounded}`, (value) =>
        root(over(times(value, value), rational(2n)), rounding),
      );
    case "area":
      return isRound
        ? by(`the areas are turned into radii, ${rounded}`, (value) => root(over(value, pi), rounding))
        : by(
            `the areas are turned into sides, ${rounded} unless exact`,
            (value) => exactRoot(value) ?? root(value, rounding),
          );
    case "perimeter":
      if (!isRound)
        return by("the perimeters are quartered, to give sides", (value) => over(value, rational(4n)));
      return by(`the circumferences are turned into radii, ${rounded}`, (value) => {
        const radius = over(value, times(rational(2n), pi));
        return root(times(radius, radius), rounding);
      });
    default:
      return undefined;
  }
}
