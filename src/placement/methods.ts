/** For each kind of item and container: the paper's algorithm, and how far it is guaranteed to succeed. */
import type { Header } from "../../checker/api/placement.js";
import { asDouble, compare, over, plus, times, type Rational } from "../numbers/rational.js";
import { circlesIntoDisk, circlesIntoSquare, circlesIntoTriangle } from "./circles/index.js";
import type { Container, ContainerOf } from "./containers.js";
import { coverRectangle, criticalWeight } from "./cover/index.js";
import { exactValue } from "./decimals.js";
import { refuse } from "./input/size.js";
import type { Algorithm, Layout, Trace } from "./layout.js";
import { squaresIntoDisk, squaresIntoSquare } from "./squares/index.js";

/** An algorithm bound to a container. Its doubles are in units of `scale`. */
export interface Method extends Pick<Header, "claim" | "shape" | "container"> {
  readonly name: string;
  readonly scale: Rational;
  readonly area: number;
  /** The sum of squared sizes up to which a packing must succeed, or from which a covering must. */
  readonly criticalWeight: number;
  /** No greater size fits the container. A covering has no such limit. */
  readonly largestSize: number;
  /** In degrees, for an acute triangle only: there the paper guarantees nothing. */
  readonly acuteAngle?: number;
  readonly run: (sizes: Float64Array, trace?: Trace) => Layout | undefined;
}

type Specifics = Omit<Method, "claim" | "shape" | "container">;

const bound =
  <Shape>(algorithm: Algorithm<Shape>, container: Shape): Method["run"] =>
  (sizes, trace) =>
    algorithm(sizes, container, trace);

function intoSquare({ side }: ContainerOf<"square">, round: boolean): Specifics {
  return {
    name: round ? "Split Packing" : "Shelf Packing",
    scale: exactValue(side),
    area: 1,
    criticalWeight: round ? 1 / (3 + 2 * Math.SQRT2) : 1 / 2,
    largestSize: round ? 1 / 2 : 1,
    run: bound(round ? circlesIntoSquare : squaresIntoSquare, { side: 1 }),
  };
}

function intoDisk({ radius }: ContainerOf<"disk">, round: boolean): Specifics {
  return {
    name: round ? "Disk and Ring Packing" : "Layer Packing",
    scale: exactValue(radius),
    area: Math.PI,
    criticalWeight: round ? 1 / 2 : 8 / 5,
    largestSize: round ? 1 : Math.SQRT2,
    run: bound(round ? circlesIntoDisk : squaresIntoDisk, { radius: 1 }),
  };
}

function intoTriangle({ sides, vertices }: ContainerOf<"triangle">, round: boolean): Specifics {
  if (!round) refuse("squares go into a square or a disk; the papers have no method for a triangle");
  const scale = exactValue(sides[0]);
  const [left, right, x, y] = [...sides.slice(1), ...vertices[2]].map((t) =>
    asDouble(over(exactValue(t), scale)),
  );
  const inradius = y / (1 + left + right);
  const [leftSquared, rightSquared] = sides.slice(1).map((side) => times(exactValue(side), exactValue(side)));
  const acute = compare(plus(leftSquared, rightSquared), times(scale, scale)) > 0;
  return {
    name: "Weighted Split Packing",
    scale,
    area: y / 2,
    criticalWeight: inradius ** 2,
    largestSize: inradius,
    acuteAngle: acute ? ((Math.atan2(x, y) + Math.atan2(1 - x, y)) * 180) / Math.PI : undefined,
    run: bound(circlesIntoTriangle, { base: 1, apex: [x, y] }),
  };
}

/** A thinner rectangle is covered as if it were this thick, which costs less weight than a double shows. */
const thinnest = 1e-9;

function overRectangle({ width, height }: ContainerOf<"rectangle">): Specifics {
  const sides = [exactValue(width), exactValue(height)];
  const scale = sides.toSorted(compare)[1];
  const [across, up] = sides.map((side) => asDouble(over(side, scale)));
  const shorter = Math.max(Math.min(across, up), thinnest);
  return {
    name: "Rectangle Covering",
    scale,
    area: across * up,
    criticalWeight: shorter ** 2 * criticalWeight(1 / shorter),
    largestSize: Infinity,
    run: bound(coverRectangle, { width: Math.max(across, thinnest), height: Math.max(up, thinnest) }),
  };
}

export function methodFor(shape: Header["shape"], container: Container): Method {
  const packing = { claim: "packing", shape, container } as const;
  switch (container.shape) {
    case "square":
      return { ...packing, ...intoSquare(container, shape === "circles") };
    case "disk":
      return { ...packing, ...intoDisk(container, shape === "circles") };
    case "triangle":
      return { ...packing, ...intoTriangle(container, shape === "circles") };
    case "rectangle":
      return { claim: "covering", shape, container, ...overRectangle(container) };
  }
}

/** The area of items whose squared sizes add up to `weight`, over the container's area. */
export const densityOf = (method: Method, weight: number): number =>
  ((method.shape === "circles" ? Math.PI : 1) * weight) / method.area;
