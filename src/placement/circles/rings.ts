import { angleAfter, ROUNDING, stopsShortOf, type PolarDisk } from "./polar.js";

export interface Ring {
  readonly outer: number;
  readonly inner: number;
  /** The packed disks that reach into the ring and that a new disk could meet. */
  readonly obstacles: readonly PolarDisk[];
}

/** The disks in decreasing order, scaled to a container of radius 1. */
export interface Queue {
  /** The radius of the next disk (0), the one after it (1) or the last one packed (-1); 0 if there is none. */
  readonly radius: (offset: number) => number;
  /** Packs the next disk. */
  readonly place: (disk: PolarDisk) => void;
}

export function ringBetween(outer: number, inner: number, packed: readonly PolarDisk[]): Ring {
  const reachesIn = ({ radius, distance }: PolarDisk): boolean =>
    distance - radius < outer && distance + radius > inner;
  return { outer, inner, obstacles: packed.filter(reachesIn) };
}

/**
 * Ring Packing: a zipper of disks that touch the outer and the inner boundary in turn. The ring is closed
 * when two successive disks could pass one another, and full when a disk does not fit.
 */
export function ringPacking(
  { outer, inner, obstacles }: Ring,
  queue: Queue,
): { readonly zipper: PolarDisk[]; readonly state: "open" | "closed" | "full" } {
  const zipper: PolarDisk[] = [];
  const width = outer - inner;
  const tail = [...obstacles];
  for (let radius = queue.radius(0); radius > 0; radius = queue.radius(0)) {
    const previous = queue.radius(-1);
    if (previous > 0 && 2 * previous + 2 * radius < width) return { zipper, state: "closed" };
    if (2 * radius > width + ROUNDING) return { zipper, state: "full" };
    const distance = zipper.length % 2 === 0 ? outer - radius : inner + radius;
    // At the angle of an earlier disk on its own side, this disk would lie within that one. So the last
    // two disks shield it from all before them, and the first two from all after them.
    const angle = angleAfter(radius, distance, zipper.length < 2 ? tail : zipper.slice(-2));
    const disk = { radius, distance, angle };
    if (angle === Infinity || !stopsShortOf(disk, tail)) return { zipper, state: "full" };
    if (zipper.length < 2) tail.push(disk);
    zipper.push(disk);
    queue.place(disk);
  }
  return { zipper, state: "open" };
}

/** Phase 4: the outer part of a ring, `width` wide, and the rest. */
export function splitRing(ring: Ring, zipper: readonly PolarDisk[], width: number): [Ring, Ring] {
  const { outer, inner } = ring;
  const packed = [...ring.obstacles, ...endsOf(zipper, ring)];
  return [ringBetween(outer, outer - width, packed), ringBetween(outer - width, inner, packed)];
}

/**
 * The disks of a zipper that a later disk of its ring can meet. Any two successive ones bar the ring's
 * whole width, so later disks stay past the last but one, and short of the second.
 */
function endsOf(zipper: readonly PolarDisk[], { outer, inner }: Ring): readonly PolarDisk[] {
  if (zipper.length <= 4) return zipper;
  const reach = 2 * Math.asin((outer - inner) / (outer + inner));
  const [start, end] = [zipper[1].angle + reach, zipper[zipper.length - 2].angle - reach];
  return zipper.filter(({ angle }) => angle <= start || angle >= end);
}
