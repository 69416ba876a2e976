/** Fekete, Keldenich and Scheffer, "Packing Disks into Disks with Optimal Worst-Case Density", Section 3. */
import type { Algorithm, Disk, Layout, Point, Trace } from "../layout.js";
import { angleAfter, separation, stopsShortOf, type PolarDisk } from "./polar.js";
import { ringBetween, ringPacking, splitRing, type Queue, type Ring } from "./rings.js";

const RECURSION_THRESHOLD = 0.495;
/** A disk gets at least this share of the container's radius: a thinner ring would be lost in rounding. */
const LEAST_RADIUS = 1e-14;

/** The container that the recursion has reached, and the disks to go. Its callers see it as the unit disk. */
class Packing implements Queue {
  readonly layout: Layout;
  private next = 0;
  private centre: Point = [0, 0];

  constructor(
    private readonly radii: Float64Array,
    private scale: number,
    readonly trace: Trace | undefined,
  ) {
    this.layout = { x: new Float64Array(radii.length), y: new Float64Array(radii.length) };
  }

  get done(): boolean {
    return this.next === this.radii.length;
  }

  radius(offset: number): number {
    const item = this.next + offset;
    return item >= 0 && item < this.radii.length ? Math.max(this.radii[item] / this.scale, LEAST_RADIUS) : 0;
  }

  place(disk: PolarDisk): void {
    [this.layout.x[this.next], this.layout.y[this.next]] = this.centreOf(disk);
    this.next++;
  }

  recurseInto(disk: PolarDisk): void {
    this.centre = this.centreOf(disk);
    this.scale *= disk.radius;
    this.drawCircle(1);
  }

  drawCircle(radius: number): void {
    this.trace?.guide?.({ shape: "circle", centre: this.centre, radius: radius * this.scale });
  }

  private centreOf({ distance, angle }: PolarDisk): Point {
    const length = distance * this.scale;
    return [this.centre[0] + length * Math.cos(angle), this.centre[1] + length * Math.sin(angle)];
  }
}

/** The place on the boundary of the concentric `container` that comes first after the `packed` disks. */
function alongBoundary(
  radius: number,
  container: number,
  packed: readonly PolarDisk[],
): PolarDisk | undefined {
  const distance = container - radius;
  const disk = { radius, distance, angle: angleAfter(radius, distance, packed) };
  return distance >= 0 && disk.angle < Infinity && stopsShortOf(disk, packed) ? disk : undefined;
}

/** The largest disk beside two that touch each other and the unit circle, by Descartes' theorem. */
function largestBeside(first: PolarDisk, second: PolarDisk): PolarDisk {
  const [a, b] = [first.radius, second.radius];
  const radius = 1 / (1 / a + 1 / b - 1 - 2 * Math.sqrt(Math.max(0, 1 - a - b) / (a * b)));
  const distance = 1 - radius;
  const angle = second.angle + separation(radius, distance, second);
  // That square root magnifies rounding when the two disks span a diameter, so measure the room as well.
  const toFirst = Math.hypot(distance * Math.cos(angle) - first.distance, distance * Math.sin(angle));
  return { radius: Math.min(radius, toFirst - a), distance, angle };
}

/** Phase 1. False if two large disks do not fit together. */
function recursion(packing: Packing): boolean {
  while (packing.radius(1) >= RECURSION_THRESHOLD) {
    packing.trace?.routine?.("recursion");
    const first = alongBoundary(packing.radius(0), 1, []);
    const second = first && alongBoundary(packing.radius(1), 1, [first]);
    if (!first || !second) return false;
    packing.place(first);
    packing.place(second);
    if (!packing.done) packing.recurseInto(largestBeside(first, second));
  }
  return true;
}

/** How deep the container's centre lies inside a packed disk: the paper's d. */
const depthOfCentre = (packed: readonly PolarDisk[]): number =>
  packed.reduce((depth, { radius, distance }) => Math.max(depth, radius - distance), 0);

/** Phase 2, Disk Packing. Adds the disks that it places to `packed`. */
function diskPacking(packing: Packing, container: number, packed: PolarDisk[]): void {
  while (!packing.done) {
    const depth = depthOfCentre(packed);
    if (packing.radius(0) < (container - depth) / 4) return;
    const disk = alongBoundary(packing.radius(0), container, packed);
    if (!disk) return;
    packing.trace?.routine?.(depth > 0 ? "disk packing, centre covered" : "disk packing");
    packed.push(disk);
    packing.place(disk);
  }
}

/** Phases 3 and 4, on a new ring and the rings that it splits into, outermost first. */
function fillRing(packing: Packing, whole: Ring): void {
  const open = [whole];
  packing.drawCircle(whole.inner);
  for (let ring = open.pop(); ring; ring = open.pop()) {
    packing.trace?.routine?.("ring packing");
    const { zipper, state } = ringPacking(ring, packing);
    if (state === "open") return;
    packing.trace?.routine?.(`ring ${state}`);
    if (2 * packing.radius(0) + 2 * packing.radius(1) <= ring.outer - ring.inner && isWider(ring, packing)) {
      packing.trace?.routine?.("split ring");
      const [outer, inner] = splitRing(ring, zipper, 2 * packing.radius(0));
      packing.drawCircle(outer.inner);
      open.push(inner, outer);
    }
  }
}

/** The last disk has no successor to pass; without this test a ring of just its width would split for ever. */
const isWider = (ring: Ring, packing: Packing): boolean =>
  ring.outer - ring.inner > 2 * packing.radius(0) + LEAST_RADIUS;

export const circlesIntoDisk: Algorithm<Disk> = (radii, { radius }, trace) => {
  const packing = new Packing(radii, radius, trace);
  if (!recursion(packing)) return undefined;
  let container = 1;
  let packed: PolarDisk[] = [];
  while (!packing.done) {
    diskPacking(packing, container, packed);
    if (packing.done) break;
    const inner = container - 2 * packing.radius(0);
    if (inner <= depthOfCentre(packed)) return undefined;
    fillRing(packing, ringBetween(container, inner, packed));
    // Phase 5: go on in the disk inside all the rings.
    container = inner;
    packed = packed.filter((disk) => disk.distance - disk.radius < inner);
  }
  return packing.layout;
};
