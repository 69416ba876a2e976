import { type Box, circumradius, type Covering, isEmpty, type Job, type Result, sides } from "./covering.js";
import type { Group } from "./disks.js";
import { cheapest } from "./recursion.js";

/** A rectangle in a step's own coordinates. It is empty if a side is 0 or less. */
export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const area = (x: number, y: number, width: number, height: number): Area => ({ x, y, width, height });

/** [left, right] x [bottom, top] */
export const between = (left: number, right: number, bottom: number, top: number): Area =>
  area(left, bottom, right - left, top - bottom);

/** Disks are dealt to at most three areas. The unmarked ones go to the last, the others by these marks. */
const placed = 1;
const firstArea = 2;

const nearlyOne = 1 - 4 * Number.EPSILON;
const sliver = 32 * Number.EPSILON;

/**
 * One step of the induction, as the lemma files see it: the box is turned and scaled to [0, length] x [0, 1],
 * and all weights are scaled by one factor to add up to `total`. A box that is thinner than that is stretched,
 * and what sticks out is cut off again. Disks are numbered from 1.
 *
 * Starting afresh from the box and the disks at every step keeps rounding errors from piling up.
 */
export class Step {
  readonly count: number;
  private readonly box: Box;
  private readonly group: Group;
  private readonly turned: boolean;
  private readonly unit: number;
  private readonly scale: number;

  constructor(
    private readonly covering: Covering,
    { box, group }: Job,
    readonly length: number,
    total: number,
  ) {
    this.box = box;
    this.group = group;
    this.count = group.to - group.from;
    this.turned = box.top - box.bottom > box.right - box.left;
    this.unit = sides(box)[0] / length;
    this.scale = total / covering.disks.tail(group, 1);
  }

  /** The spacing of the container's doubles, in this step's coordinates. */
  get grain(): number {
    return this.covering.grain / this.unit;
  }

  /** The factor by which the weights here exceed the real ones. It is at most 1 under the guarantee. */
  get growth(): number {
    return this.scale * this.unit ** 2;
  }

  weight(k: number): number {
    return this.scale * this.covering.disks.weight(this.group, k);
  }

  /** The weight of disks k, k + 1, ... */
  tail(k: number): number {
    return this.scale * this.covering.disks.tail(this.group, k);
  }

  private weightOf(group: Group): number {
    return this.scale * this.covering.disks.tail(group, 1);
  }

  report(routine: string): void {
    this.covering.trace.routine?.(routine);
  }

  fail(): void {
    this.covering.failed = true;
  }

  /** Centres disk k on an area that it covers. */
  place(k: number, target: Area): void {
    const box = this.boxOf(target);
    if (k <= this.count) this.covering.putOn(this.group.from + k - 1, box);
    else this.covering.demand(circumradius(box), 0);
    this.covering.disks.mark(this.group, k, placed);
  }

  /**
   * The thickness of a row, lowered if disk k cannot cover its share of it. The formulas for several disks
   * round relative to the heaviest, which can be more than the whole weight of a far lighter one.
   */
  affordable(k: number, share: number, thickness: number): number {
    const diameter = 2 * Math.sqrt(this.weight(k));
    if (share <= 0 || Math.hypot(share, thickness) <= diameter + 8 * Number.EPSILON) return thickness;
    return Math.sqrt(Math.max(0, (diameter - share) * (diameter + share)));
  }

  /** Centres disk k at a point, for routines that count on more of it than an inscribed rectangle. */
  pin(k: number, x: number, y: number): void {
    if (k > this.count) return;
    const { box, turned, unit } = this;
    this.covering.put(
      this.group.from + k - 1,
      box.left + (turned ? y : x) * unit,
      box.bottom + (turned ? x : y) * unit,
      Math.sqrt(this.weight(k)) * unit,
    );
    this.covering.disks.mark(this.group, k, placed);
  }

  /** Gives disk k to an area other than the last, counting the areas from 0. */
  give(k: number, index: number): void {
    this.covering.disks.mark(this.group, k, firstArea + index);
  }

  /** Gives disks k, k + 1, ... to an area until it lacks nothing, and returns the first one that is left. */
  fill(k: number, index: number, lack: number): number {
    for (let lost = 0; lack > 0 && k <= this.count; k++) {
      const term = this.weight(k) + lost;
      const next = lack - term;
      lost = next - lack + term;
      lack = next;
      this.give(k, index);
    }
    return k;
  }

  /** Covers the areas by recursion, the last with all disks that are neither placed nor given away. */
  recurse(areas: readonly Area[], result?: Result): void {
    const groups = this.deal(Math.max(1, areas.length));
    if (areas.length === 0) this.covering.waste(groups[0], this.box);
    areas.forEach((target, index) => this.recurseOn(target, groups[index], result));
  }

  /** Cuts the length in the ratio of the weight given to area 0 and the rest, and recurses on both parts. */
  cutByWeight(result: Result): void {
    const [first, second] = this.deal(2);
    const cut = this.length * (this.weightOf(first) / (this.weightOf(first) + this.weightOf(second)));
    this.recurseOn(between(0, cut, 0, 1), first, result);
    this.recurseOn(between(cut, this.length, 0, 1), second, result);
  }

  /** Greedy Splitting: each disk in turn joins the lighter of two groups. */
  splitGreedily(result: Result): void {
    for (let k = 1, lead = 0; k <= this.count; k++) {
      if (lead <= 0) this.give(k, 0);
      lead += lead <= 0 ? this.weight(k) : -this.weight(k);
    }
    this.cutByWeight(result);
  }

  private deal(areaCount: number): Group[] {
    const groups = this.covering.disks.deal(this.group, areaCount);
    return [...groups.slice(firstArea), groups[0]];
  }

  private recurseOn(target: Area, group: Group, result: Result | undefined): void {
    const { covering } = this;
    const { width, height } = target;
    const box = this.boxOf(target);
    if (isEmpty(box)) return covering.waste(group, box);
    const heaviest = this.scale * covering.disks.weight(group, 1);
    const weight = this.weightOf(group);
    // Where a routine is tight, rounding can leave a sliver that no disks were set aside for.
    const thin = width <= sliver * this.length || height <= sliver;
    if (thin && weight < nearlyOne * cheapest(width, height, heaviest).weight) covering.waste(group, box);
    else if (weight === 0) this.fail();
    else covering.schedule({ box, group, result: result ?? cheapest(width, height, heaviest).result });
  }

  /** The part of the job's box that an area takes. */
  private boxOf({ x, y, width, height }: Area): Box {
    const { left, right, bottom, top } = this.box;
    const [across, up] = this.turned ? [1, this.length] : [this.length, 1];
    const [u, v, du, dv] = this.turned ? [y, x, height, width] : [x, y, width, height];
    return {
      left: this.edge(u, across, left, right),
      right: this.edge(u + du, across, left, right),
      bottom: this.edge(v, up, bottom, top),
      top: this.edge(v + dv, up, bottom, top),
    };
  }

  private edge(offset: number, extent: number, low: number, high: number): number {
    return offset >= extent * nearlyOne ? high : Math.min(high, low + Math.max(0, offset) * this.unit);
  }
}
