/** Keeps the square of any radius from vanishing, so that a sum of zero means no circles. */
const LEAST_WEIGHT = 1e-280;

/**
 * Circles in decreasing order, weighted by their squared radii, under a binary tree of sums.
 * A very uneven split key takes off one circle at a time. The tree lets such a split pass over whole runs
 * of circles that stay, and since its sums are rebuilt and never subtracted from, no error piles up.
 */
export class Group {
  count: number;
  private readonly leaves: number;
  /** Node k has the children 2k and 2k + 1; the root is 1. */
  private readonly sums: Float64Array;

  constructor(
    private readonly radii: Float64Array,
    private readonly items: readonly number[],
  ) {
    this.count = items.length;
    let leaves = 1;
    while (leaves < items.length) leaves *= 2;
    const sums = new Float64Array(2 * leaves);
    for (let k = 0; k < items.length; k++) sums[leaves + k] = Math.max(radii[items[k]] ** 2, LEAST_WEIGHT);
    for (let node = leaves - 1; node >= 1; node--) sums[node] = sums[2 * node] + sums[2 * node + 1];
    this.leaves = leaves;
    this.sums = sums;
  }

  /** The radius of one circle with the area of them all. */
  get radius(): number {
    return Math.sqrt(this.sums[1]);
  }

  get largest(): number {
    let node = 1;
    while (node < this.leaves) node = this.sums[2 * node] > 0 ? 2 * node : 2 * node + 1;
    return this.items[node - this.leaves];
  }

  get members(): number[] {
    return this.items.filter((_, k) => this.sums[this.leaves + k] > 0);
  }

  /**
   * WeightedSplit with the key (ratio, 1), for a finite ratio of at least 1: each circle in turn joins the
   * relatively emptier side. The first side stays in this group and wins ties; the second is returned.
   */
  splitOff(ratio: number): Group {
    const { sums, leaves } = this;
    const taken: number[] = [];
    const kept = new CompensatedSum();
    const given = new CompensatedSum();
    let node = 1;
    do {
      const sum = sums[node];
      const isLeaf = node >= leaves;
      if (sum === 0 || kept.value + (isLeaf ? 0 : sum) <= ratio * given.value) {
        kept.add(sum);
      } else if (isLeaf) {
        given.add(sum);
        taken.push(this.items[node - leaves]);
        sums[node] = 0;
      } else {
        node *= 2;
        continue;
      }
      while (node > 1 && node % 2 === 1) {
        node >>= 1;
        sums[node] = sums[2 * node] + sums[2 * node + 1];
      }
      if (node > 1) node++;
    } while (node > 1);
    this.count -= taken.length;
    return new Group(this.radii, taken);
  }
}

/** Kahan's summation. */
class CompensatedSum {
  value = 0;
  private excess = 0;

  add(term: number): void {
    const corrected = term - this.excess;
    const next = this.value + corrected;
    this.excess = next - this.value - corrected;
    this.value = next;
  }
}
