import { firstTurn, isLastTurn, type Path } from "../../search/tree/path.js";
import { isBranch, isOpen, openLeaves, type Draft, type DraftNode } from "../../search/tree/tree.js";

/** Where a subtree that awaits its replay comes from. An own certificate bears the signature of this run's key. */
export type Origin = "this run" | "checkpoint" | "certificate" | "own certificate";

export interface Piece {
  readonly tree: Draft;
  readonly origin: Origin;
}

/** Subtrees by the `pathKey` of their roots. */
export type Pieces = Map<string, Piece>;

export const pathKey = (path: Path): string => Buffer.from(path).toString("base64");
export const pathFrom = (key: string): Path => [...Buffer.from(key, "base64")];

const nodesPerPiece = 200;

/** Cuts a whole tree at `root` into pieces that are small enough to be replayed side by side. */
export function cutIntoPieces({ tree, origin }: Piece, root: Path): Pieces {
  const pieces: Pieces = new Map();
  const [uncut, path, starts] = [[] as DraftNode[], [...root], [] as number[]];
  for (const node of tree) {
    uncut.push(node);
    if (isBranch(node)) {
      path.push(firstTurn(node));
      starts.push(uncut.length - 1);
      continue;
    }
    while (path.length > root.length && isLastTurn(path[path.length - 1])) {
      path.pop();
      const start = starts.pop() as number;
      if (uncut.length - start >= nodesPerPiece && path.length > root.length)
        pieces.set(pathKey(path), { tree: uncut.splice(start, Infinity, openLeaves.waiting), origin });
    }
    if (path.length > root.length) path[path.length - 1]++;
  }
  return isOpen(uncut[0]) ? pieces : pieces.set(pathKey(root), { tree: uncut, origin });
}
