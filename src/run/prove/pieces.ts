import { codes } from "../../../checker/api/trees.js";
import { childCount, type Path } from "../../search/tree/tree.js";

/** Where a subtree that awaits its replay comes from. An own certificate bears the signature of this run's key. */
export type Origin = "this run" | "checkpoint" | "certificate" | "own certificate";

export interface Piece {
  readonly tree: readonly number[];
  readonly origin: Origin;
}

/** Subtrees by the `pathKey` of their roots. */
export type Pieces = Map<string, Piece>;

export const pathKey = (path: Path): string => Buffer.from(path).toString("base64");
export const pathFrom = (key: string): Path => [...Buffer.from(key, "base64")];

const codesPerPiece = 200;

const isLastChild = (step: number) => step % 2 === 1 || step >> 1 === codes.sharpen;

/** Cuts a whole tree at `root` into pieces that are small enough to be replayed side by side. */
export function cutIntoPieces({ tree, origin }: Piece, root: Path, firstLeaf: number): Pieces {
  const pieces: Pieces = new Map();
  const [uncut, path, starts] = [[] as number[], [...root], [] as number[]];
  for (const code of tree) {
    uncut.push(code);
    if (childCount(code, firstLeaf) > 0) {
      path.push(2 * code);
      starts.push(uncut.length - 1);
      continue;
    }
    while (path.length > root.length && isLastChild(path[path.length - 1])) {
      path.pop();
      const start = starts.pop() as number;
      if (uncut.length - start >= codesPerPiece && path.length > root.length)
        pieces.set(pathKey(path), { tree: uncut.splice(start, Infinity, codes.open), origin });
    }
    if (path.length > root.length) path[path.length - 1]++;
  }
  return uncut[0] === codes.open ? pieces : pieces.set(pathKey(root), { tree: uncut, origin });
}
