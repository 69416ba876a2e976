import type { FloatBox } from "./box-ranges.js";

/** The bounding box of some open leaves that lie close together. */
export interface Region {
  readonly box: Readonly<Record<string, readonly [number, number]>>;
  readonly leaves: number;
}

interface Cluster {
  readonly box: FloatBox;
  leaves: number;
}

const [mostWhileMerging, mostShown] = [16, 5];

/** The share of two sides at once that a region may span, as long as there are few regions. */
const widestSlant = 0.3;

/** Merges boxes into a few regions. Distances are relative to the sides of `root`. */
export function mergeIntoRegions(
  boxes: Iterable<FloatBox>,
  root: FloatBox,
  names: readonly string[],
): Region[] {
  const clusters: Cluster[] = [];
  const gap = (a: FloatBox, b: FloatBox): number => {
    let widest = 0;
    for (let lo = 0; lo < a.length; lo += 2)
      widest = Math.max(
        widest,
        Math.max(a[lo] - b[lo + 1], b[lo] - a[lo + 1]) / (root[lo + 1] - root[lo]) || 0,
      );
    // One box around a slanting line would be the whole domain, so such a line is shown piece by piece.
    const spans = names.map(
      (_, at) =>
        (Math.max(a[2 * at + 1], b[2 * at + 1]) - Math.min(a[2 * at], b[2 * at])) /
          (root[2 * at + 1] - root[2 * at]) || 0,
    );
    const second = spans.sort((x, y) => y - x)[1] ?? 0;
    return second > widestSlant ? Math.max(widest, second) : widest;
  };
  const absorb = (into: Cluster, { box, leaves }: Cluster): void => {
    box.forEach((end, at) => (into.box[at] = (at % 2 === 0 ? Math.min : Math.max)(into.box[at], end)));
    into.leaves += leaves;
  };
  const isNear = (distance: number) => distance <= 1e-4;
  function mergeClosest(most: number): boolean {
    let [first, second, least] = [0, 0, Infinity];
    for (let i = 0; i < clusters.length; i++)
      for (let j = 0; j < i; j++) {
        const distance = gap(clusters[i].box, clusters[j].box);
        if (distance < least) [first, second, least] = [j, i, distance];
      }
    if (first === second || (clusters.length <= most && !isNear(least))) return false;
    absorb(clusters[first], clusters.splice(second, 1)[0]);
    return true;
  }

  for (const box of boxes) {
    const near = clusters.find((cluster) => isNear(gap(cluster.box, box)));
    if (near) absorb(near, { box, leaves: 1 });
    else if (clusters.push({ box: box.slice(), leaves: 1 }) > mostWhileMerging)
      mergeClosest(mostWhileMerging);
  }
  while (mergeClosest(mostShown));
  return clusters
    .sort((a, b) => b.leaves - a.leaves)
    .map(({ box, leaves }) => ({
      box: Object.fromEntries(names.map((name, at) => [name, [box[2 * at], box[2 * at + 1]] as const])),
      leaves,
    }));
}
