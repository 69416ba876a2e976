/** The disks at positions `from` to `to - 1`, which are in decreasing order. */
export interface Group {
  readonly from: number;
  readonly to: number;
}

/**
 * All disks in one array, in which every group is a range. Taking disks from the front of a group costs
 * nothing for those behind them, so routines that peel off a few disks at a time stay linear.
 */
export class Disks {
  /** The number of the disk at each position. */
  readonly numbers: Int32Array;
  readonly weights: Float64Array;
  /** The weight from each position to the end of its group. */
  private readonly tails: Float64Array;
  /** The part that each position goes to in the next `deal`, or 0 to stay. */
  private readonly parts: Uint8Array;
  private readonly spareNumbers: Int32Array;
  private readonly spareWeights: Float64Array;
  private marksEnd = 0;

  constructor(radii: Float64Array) {
    const count = radii.length;
    this.numbers = new Int32Array(count).map((_, position) => position);
    this.weights = radii.map((radius) => radius * radius);
    this.tails = new Float64Array(count);
    this.parts = new Uint8Array(count);
    this.spareNumbers = new Int32Array(count);
    this.spareWeights = new Float64Array(count);
    this.addUp(0, count, 0);
  }

  /** The weight of the group's k-th disk, counting from 1, and 0 if there are fewer. */
  weight({ from, to }: Group, k: number): number {
    return from + k <= to ? this.weights[from + k - 1] : 0;
  }

  /** The weight of the group's disks k, k + 1, ... */
  tail({ from, to }: Group, k: number): number {
    return from + k <= to ? this.tails[from + k - 1] : 0;
  }

  /** Marks the group's k-th disk, if it exists, for a part numbered from 1. */
  mark({ from, to }: Group, k: number, part: number): void {
    if (from + k > to) return;
    this.parts[from + k - 1] = part;
    this.marksEnd = Math.max(this.marksEnd, from + k);
  }

  /** Splits a group by its marks. Entry 0 of the result holds the unmarked disks, and entry i part i. */
  deal({ from, to }: Group, partCount: number): Group[] {
    const { numbers, weights, parts, spareNumbers, spareWeights } = this;
    const end = Math.max(from, this.marksEnd);
    const groups = new Array<Group>(partCount + 1);
    let next = from;
    for (let part = partCount; part >= 0; part--) {
      const start = next;
      for (let at = from; at < end; at++) {
        if (parts[at] !== part) continue;
        spareNumbers[next] = numbers[at];
        spareWeights[next++] = weights[at];
      }
      groups[part] = { from: start, to: part === 0 ? to : next };
    }
    for (let at = from; at < end; at++) {
      numbers[at] = spareNumbers[at];
      weights[at] = spareWeights[at];
      parts[at] = 0;
    }
    this.marksEnd = 0;
    this.addUp(groups[0].from, end, end < to ? this.tails[end] : 0);
    for (let part = 1; part <= partCount; part++) this.addUp(groups[part].from, groups[part].to, 0);
    return groups;
  }

  /** Compensated, and from the light end: a tail is accurate however light it is beside the first disks. */
  private addUp(from: number, to: number, behind: number): void {
    let sum = behind;
    let lost = 0;
    for (let at = to - 1; at >= from; at--) {
      const term = this.weights[at] - lost;
      const next = sum + term;
      lost = next - sum - term;
      this.tails[at] = sum = next;
    }
  }
}
