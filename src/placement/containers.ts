/** Exact containers, as certificates and JSON output state them. */
import type { Container } from "../../checker/api/placement.js";
import { compare, lcm, rational, type Rational } from "../numbers/rational.js";
import { exactText, exactValue, floorSqrt, magnitude } from "./decimals.js";
import { refuse } from "./input/size.js";

export type { Container };
export type ContainerOf<Shape extends Container["shape"]> = Extract<Container, { shape: Shape }>;

/** Exact where the root is rational, and otherwise rounded down to about 20 digits. */
function rootOrLess({ p, q }: Rational): Rational {
  const root = floorSqrt(p * q);
  if (root * root === p * q) return rational(root, q);
  const scale = 10n ** BigInt(Math.max(0, 20 - Math.floor(magnitude({ p, q }) / 2)));
  return rational(floorSqrt((p * scale * scale) / q), scale);
}

/** The longest side lies on the x axis. The apex is rounded down, so the vertices stay within the true triangle. */
export function triangleWithSides(given: readonly string[]): ContainerOf<"triangle"> {
  const longest = given.findIndex((a) => given.every((b) => compare(exactValue(a), exactValue(b)) >= 0));
  const sides = [given[longest], ...given.toSpliced(longest, 1)];
  const unit = sides.map((side) => exactValue(side).q).reduce(lcm);
  const [base, left, right] = sides.map(exactValue).map(({ p, q }) => (p * unit) / q);
  if (base >= left + right)
    refuse(
      `no triangle has the sides ${given.join(", ")}: the longest must be shorter than the other two together`,
    );
  const [foot, divisor] = [base ** 2n + left ** 2n - right ** 2n, 2n * base * unit];
  const height = rootOrLess(rational((2n * base * left) ** 2n - foot ** 2n, divisor ** 2n));
  const apex = [exactText(rational(foot, divisor)), exactText(height)] as const;
  return { shape: "triangle", sides, vertices: [["0", "0"], [sides[0], "0"], apex] };
}

/** Every number that describes the container. */
export function numbersOf(container: Container): string[] {
  switch (container.shape) {
    case "square":
      return [container.side];
    case "disk":
      return [container.radius];
    case "triangle":
      return [...container.sides, ...container.vertices[2]];
    case "rectangle":
      return [container.width, container.height];
  }
}

export function describeContainer(container: Container): string {
  switch (container.shape) {
    case "square":
      return `a square of side ${container.side}`;
    case "disk":
      return `a disk of radius ${container.radius}`;
    case "triangle":
      return `a triangle with sides ${container.sides.join(", ")}`;
    case "rectangle":
      return `a rectangle of ${container.width} by ${container.height}`;
  }
}
