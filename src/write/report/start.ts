import type { Legend } from "./legend.js";
import type { Slice } from "./page/data.js";
import { centreOf, isLeaf, kindOf, nodeCodes, wholeWindow, type Tree } from "./page/tree.js";

const [pointsTried, variablesTried, previewSide] = [24, 4, 48];

function entropy(values: Int32Array): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.values()].reduce((sum, n) => sum - (n / values.length) * Math.log2(n / values.length), 0);
}

/** Leaves taken evenly by their number lie mostly where the proof was hard. */
function samplePoints(tree: Tree): number[][] {
  return Array.from({ length: pointsTried }, (_, sample) => {
    let node = Math.floor(((sample + 0.5) / pointsTried) * tree.nodes.length);
    while (!isLeaf(tree.nodes[node])) node++;
    return centreOf(tree.boxOf(node));
  });
}

/**
 * Among slices over the variables that are split most, one with a great variety of boxes and colours, and with
 * some room where the claim is at work.
 */
export function informativeSlice(
  tree: Tree,
  variables: number,
  legend: Legend,
  through?: readonly number[],
): Slice {
  if (variables <= 2) return { x: 0, y: variables === 2 ? 1 : -1, point: through ?? centreOf(tree.boxOf(0)) };
  const uses = new Uint32Array(256);
  for (let at = 0; at < tree.nodes.length; at++) uses[tree.nodes[at]]++;
  const busiest = Array.from({ length: variables }, (_, at) => at)
    .sort((a, b) => uses[nodeCodes.firstSplit + b] - uses[nodeCodes.firstSplit + a])
    .slice(0, variablesTried);
  const slices = (through ? [through] : samplePoints(tree)).flatMap((point) =>
    busiest.flatMap((x) => busiest.filter((y) => x < y).map((y) => ({ x, y, point }))),
  );
  const scores = slices.map((slice) => {
    const leaves = tree.raster(slice, wholeWindow, previewSide, previewSide);
    const kinds = leaves.map((leaf) => kindOf(tree.nodes[leaf]));
    const claimed = kinds.filter(legend.isClaim).length / kinds.length;
    return entropy(leaves) + entropy(kinds) + 3 * Math.min(Math.sqrt(claimed), 0.5);
  });
  return slices[scores.indexOf(Math.max(...scores))];
}
