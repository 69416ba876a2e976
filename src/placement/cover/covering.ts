import type { Rectangle, Trace } from "../layout.js";
import { Disks, type Group } from "./disks.js";

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** The paper's results that a recursion can call. */
export type Result = "Theorem 1" | "Lemma 3" | "Lemma 4";

/** Neighbouring boxes share their edges as doubles, so the rounding of a cut opens no gap. */
export interface Job {
  readonly box: Box;
  readonly group: Group;
  readonly result: Result;
}

/** A covering under construction, in the container's coordinates. */
export class Covering {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly disks: Disks;
  readonly pending: Job[] = [];
  /** The coarsest spacing of doubles in the container. */
  readonly grain: number;
  /** Set when a disk is too small for its place, or a box gets no routine or no disks. */
  failed = false;

  constructor(
    private readonly radii: Float64Array,
    { width, height }: Rectangle,
    readonly trace: Trace,
  ) {
    this.x = new Float64Array(radii.length);
    this.y = new Float64Array(radii.length);
    this.disks = new Disks(radii);
    this.grain = Number.EPSILON * Math.max(width, height);
  }

  radius(position: number): number {
    return this.radii[this.disks.numbers[position]];
  }

  /** Fails unless `radius` is at least `reach`, up to rounding. */
  demand(reach: number, radius: number): void {
    if (!(reach <= radius + 16 * this.grain)) this.failed = true;
  }

  /** Centres a disk that must have the radius `reach`. */
  put(position: number, x: number, y: number, reach: number): void {
    const number = this.disks.numbers[position];
    this.x[number] = x;
    this.y[number] = y;
    this.demand(reach, this.radii[number]);
  }

  /** Centres a disk on a box that it must cover. */
  putOn(position: number, box: Box): void {
    this.put(position, (box.left + box.right) / 2, (box.bottom + box.top) / 2, circumradius(box));
  }

  /** Disks that are not needed lie at the centre of the box that they were meant for. */
  waste({ from, to }: Group, box: Box): void {
    for (let position = from; position < to; position++)
      this.put(position, (box.left + box.right) / 2, (box.bottom + box.top) / 2, 0);
  }

  schedule(job: Job): void {
    const { left, right, bottom, top } = job.box;
    this.pending.push(job);
    this.trace.guide?.({
      shape: "polygon",
      corners: [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ],
    });
  }
}

export const isEmpty = (box: Box): boolean => box.right <= box.left || box.top <= box.bottom;

/** A box without area asks nothing of a disk. */
export const circumradius = (box: Box): number =>
  isEmpty(box) ? 0 : Math.hypot(box.right - box.left, box.top - box.bottom) / 2;

/** The longer side and the shorter one. */
export function sides({ left, right, bottom, top }: Box): [long: number, short: number] {
  return [Math.max(right - left, top - bottom), Math.min(right - left, top - bottom)];
}
