/** The shape of a container, whose size is left open: it is scaled about the origin. */
import type { Container } from "../containers.js";
import { asDouble, over } from "../../numbers/rational.js";
import { exactValue } from "../decimals.js";

/** At scale s, the container's points have x * normalX + y * normalY <= s * offset. */
export interface Wall {
  readonly normalX: number;
  readonly normalY: number;
  readonly offset: number;
}

export class Outline {
  /** The walls through the origin, which stay where they are at every scale. */
  readonly fixedWalls: readonly Wall[];
  private readonly movingWalls: readonly Wall[];

  constructor(
    readonly shape: "disk" | "square" | "triangle",
    readonly walls: readonly Wall[],
    /** At scale 1. */
    readonly area: number,
  ) {
    this.fixedWalls = walls.filter(({ offset }) => offset === 0);
    this.movingWalls = walls.filter(({ offset }) => offset > 0);
  }

  /** The least scale that holds a circle which is clear of the fixed walls. */
  reach(x: number, y: number, radius: number): number {
    if (this.shape === "disk") return Math.sqrt(x * x + y * y) + radius;
    let scale = 0;
    for (const { normalX, normalY, offset } of this.movingWalls)
      scale = Math.max(scale, (x * normalX + y * normalY + radius) / offset);
    return scale;
  }

  /** How far a point is inside the container. */
  depth(x: number, y: number, scale: number): number {
    if (this.shape === "disk") return scale - Math.sqrt(x * x + y * y);
    let depth = Infinity;
    for (const { normalX, normalY, offset } of this.walls)
      depth = Math.min(depth, scale * offset - x * normalX - y * normalY);
    return depth;
  }
}

const floor: Wall = { normalX: 0, normalY: -1, offset: 0 };

/** Scale 1 is the disk's radius, the square's side, or the triangle's longest side. */
export function outlineOf(container: Container): Outline {
  if (container.shape === "disk") return new Outline("disk", [], Math.PI);
  if (container.shape !== "triangle") {
    const left = { normalX: -1, normalY: 0, offset: 0 };
    const right = { normalX: 1, normalY: 0, offset: 1 };
    const top = { normalX: 0, normalY: 1, offset: 1 };
    return new Outline("square", [floor, left, right, top], 1);
  }
  const base = exactValue(container.sides[0]);
  const [x, y] = container.vertices[2].map((text) => asDouble(over(exactValue(text), base)));
  const [leftLength, rightLength] = [Math.hypot(x, y), Math.hypot(1 - x, y)];
  const left = { normalX: -y / leftLength, normalY: x / leftLength, offset: 0 };
  const right = { normalX: y / rightLength, normalY: (1 - x) / rightLength, offset: y / rightLength };
  return new Outline("triangle", [floor, left, right], y / 2);
}
