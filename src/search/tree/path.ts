/** Paths, which name the cells of a tree. Checkpoints store them, and workers and devices are sent them. */
import {
  decodeBranch,
  encodeBranch,
  type Branch,
  type Cell,
  type Domain,
  type Leaf,
} from "../../../checker/api/trees.js";
import { isBranch, sharpen, splitAlong, type Draft, type OpenLeaf } from "./tree.js";

/** The way from the root to a cell, as a turn for each inner node on it. */
export type Path = readonly number[];

/** The turn into a branch's first child. That into its second is one more. */
export const firstTurn = (branch: Branch): number => 2 * encodeBranch(branch);
export const branchAt = (turn: number): Branch => decodeBranch(turn >> 1);
export const childAt = (turn: number): number => turn & 1;

const sharpening = firstTurn(sharpen);

export const isLastTurn = (turn: number): boolean => childAt(turn) === 1 || turn === sharpening;

/** Whether an untrusted whole number is a turn in a tree over the domain. */
export const isTurn = (turn: number, { statement }: Domain): boolean =>
  turn === sharpening ||
  (turn >= firstTurn(splitAlong(0)) && turn < firstTurn(splitAlong(statement.variables.length)));

export const cellAt = (domain: Domain, path: Path): Cell =>
  path.reduce((cell, turn) => domain.children(cell, branchAt(turn))[childAt(turn)], domain.root);

/** The share of the domain's volume that lies at the end of a path. */
export const volumeAt = (path: Path): number => 2 ** -path.filter((turn) => turn !== sharpening).length;

/** Visits the leaves of a whole tree in order. `path` is reused from one call to the next. */
export function forEachLeaf(
  tree: Draft,
  start: Path,
  visit: (leaf: Leaf | OpenLeaf, path: Path) => void,
): void {
  const path = [...start];
  for (const node of tree) {
    if (isBranch(node)) {
      path.push(firstTurn(node));
      continue;
    }
    visit(node, path);
    while (path.length > start.length && isLastTurn(path[path.length - 1])) path.pop();
    if (path.length > start.length) path[path.length - 1]++;
  }
}
