import type { Layout, Point, Trace } from "../layout.js";
import type { Group } from "./group.js";

/** A right triangle with an incircle of radius 1. All the hats inside a right hat are similar to it. */
export interface Shape {
  readonly longLeg: number;
  readonly shortLeg: number;
  readonly hypotenuse: number;
}

/** A right hat whose incircle has the area of its group. The directions are unit vectors from its sharpest corner. */
export interface Hat {
  readonly group: Group;
  readonly corner: Point;
  readonly alongLeg: Point;
  readonly alongHypotenuse: Point;
}

export function shapeWithLegs(one: number, other: number): Shape {
  const hypotenuse = Math.hypot(one, other);
  const inradius = (one * other) / (one + other + hypotenuse);
  return {
    longLeg: Math.max(one, other) / inradius,
    shortLeg: Math.min(one, other) / inradius,
    hypotenuse: hypotenuse / inradius,
  };
}

export const moved = (from: Point, direction: Point, length: number): Point => [
  from[0] + direction[0] * length,
  from[1] + direction[1] * length,
];

/** The unit vector at a right angle to `direction`, on the side of `towards`. It is exact, so directions never drift. */
function normal(direction: Point, towards: Point): Point {
  const turnsLeft = direction[0] * towards[1] > direction[1] * towards[0];
  return turnsLeft ? [-direction[1], direction[0]] : [direction[1], -direction[0]];
}

/** Packs a hat's group into it. This always succeeds, because every hat is sized to its group. */
export function packHat(root: Hat, shape: Shape, layout: Layout, trace: Trace | undefined): void {
  const ratio = (shape.longLeg / shape.shortLeg) ** 2;
  const waiting = [root];
  for (let hat = waiting.pop(); hat; hat = waiting.pop()) {
    const { group, corner, alongLeg, alongHypotenuse } = hat;
    const radius = group.radius;
    const offLeg = normal(alongLeg, alongHypotenuse);
    trace?.guide?.({
      shape: "polygon",
      corners: [
        corner,
        moved(corner, alongLeg, radius * shape.longLeg),
        moved(corner, alongHypotenuse, radius * shape.hypotenuse),
      ],
    });
    if (group.count === 1) {
      trace?.routine?.("incircle");
      const item = group.largest;
      const along = radius * (shape.longLeg - 1);
      layout.x[item] = corner[0] + (alongLeg[0] * along + offLeg[0] * radius);
      layout.y[item] = corner[1] + (alongLeg[1] * along + offLeg[1] * radius);
      continue;
    }
    trace?.routine?.("split hat");
    const light = group.splitOff(ratio);
    // The light hat is pushed into the other acute corner, with its hypotenuse on the short leg.
    const otherCorner = moved(corner, alongHypotenuse, radius * shape.hypotenuse);
    const offHypotenuse = normal(alongHypotenuse, alongLeg);
    waiting.push(
      {
        group: light,
        corner: moved(otherCorner, offLeg, -light.radius * shape.hypotenuse),
        alongLeg: [-offHypotenuse[0], -offHypotenuse[1]],
        alongHypotenuse: offLeg,
      },
      // The heavy hat keeps the very same corner, however long the chain of splits is.
      { group, corner, alongLeg: alongHypotenuse, alongHypotenuse: alongLeg },
    );
  }
}
