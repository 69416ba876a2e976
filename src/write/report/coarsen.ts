import { deflateSync } from "node:zlib";
import { isLeaf, kindOf, leafCode, mostKinds, openKind, Tree } from "./page/tree.js";

export interface PackedTree {
  readonly base64: string;
  /** The most leaves that one box of the picture stands for. */
  readonly mostMerged: number;
}

/** The page takes five bytes of memory for each. */
const mostNodes = 20_000_000;

const compressed = (nodes: Uint8Array): string => deflateSync(nodes, { level: 4 }).toString("base64");

export const packWhole = (nodes: Uint8Array): PackedTree => ({ base64: compressed(nodes), mostMerged: 1 });

/** Replaces each subtree of at most `size` nodes by a leaf of its commonest kind, or an open one if any is open. */
function merge({ nodes, ends }: Tree, size: number): { kept: Uint8Array; mostMerged: number } {
  const kept = new Uint8Array(nodes.length);
  const counts = new Int32Array(mostKinds);
  let [length, mostMerged] = [0, 1];
  for (let at = 0; at < nodes.length;) {
    const end = ends[at];
    if (isLeaf(nodes[at]) || end - at > size) {
      kept[length++] = nodes[at++];
      continue;
    }
    let [commonest, leaves] = [openKind, 0];
    for (counts.fill(0); at < end; at++) {
      if (!isLeaf(nodes[at])) continue;
      const kind = kindOf(nodes[at]);
      if (++counts[kind] > counts[commonest]) commonest = kind;
      leaves++;
    }
    kept[length++] = leafCode(counts[openKind] > 0 ? openKind : commonest, true);
    mostMerged = Math.max(mostMerged, leaves);
  }
  return { kept: kept.subarray(0, length), mostMerged };
}

/** `whole` if it fits into `bytes`, or else the tree with as few boxes merged as will do. */
export function packWithin(nodes: Uint8Array, whole: PackedTree, bytes: number): PackedTree {
  if (whole.base64.length <= bytes && nodes.length <= mostNodes) return whole;
  const tree = new Tree(nodes, []);
  for (let size = 3; ; size = 2 * size + 1) {
    const { kept, mostMerged } = merge(tree, size);
    if (kept.length > mostNodes) continue;
    const base64 = compressed(kept);
    if (base64.length <= bytes || kept.length === 1) return { base64, mostMerged };
  }
}
