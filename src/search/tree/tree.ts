import { codes, type Cell, type Domain } from "../../../checker/api/trees.js";
import { endOfCodes } from "./wire.js";

/** Open leaves as the producer tells them apart. A certificate writes all three as `open`. */
export const openCodes = {
  /** Not searched yet. */
  waiting: codes.open,
  /** Given up at the highest precision. */
  critical: -1,
  /** Needs exact arithmetic. */
  hard: -2,
} as const;

export const isOpen = (code: number): boolean => code <= codes.open;

/** The way from the root to a cell: for each inner node, twice its code plus the number of the child. */
export type Path = readonly number[];

export const cellAt = (domain: Domain, path: Path): Cell =>
  path.reduce((cell, step) => domain.children(cell, step >> 1)[step & 1], domain.root);

/** The share of the domain's volume that lies at the end of a path. */
export const volumeAt = (path: Path): number =>
  2 ** -path.filter((step) => step >> 1 !== codes.sharpen).length;

export const childCount = (code: number, firstLeaf: number): number =>
  isOpen(code) || code >= firstLeaf ? 0 : code === codes.sharpen ? 1 : 2;

/** Visits the leaves of a whole tree in order. `path` is reused from one call to the next. */
export function forEachLeaf(
  tree: ArrayLike<number>,
  start: Path,
  firstLeaf: number,
  visit: (code: number, path: Path) => void,
): void {
  const path = [...start];
  for (let at = 0; at < tree.length; at++) {
    if (childCount(tree[at], firstLeaf) > 0) {
      path.push(2 * tree[at]);
      continue;
    }
    visit(tree[at], path);
    const isLastChild = (step: number) => step % 2 === 1 || step >> 1 === codes.sharpen;
    while (path.length > start.length && isLastChild(path[path.length - 1])) path.pop();
    if (path.length > start.length) path[path.length - 1]++;
  }
}

/** Whether untrusted codes are exactly one tree, all of whose leaves name a case or are open. */
export function isWholeTree(tree: readonly number[], domain: Domain): boolean {
  const end = endOfCodes(domain);
  let missing = 1;
  for (const code of tree) {
    if (missing === 0 || code < openCodes.hard || code >= end) return false;
    missing += childCount(code, domain.firstLeaf) - 1;
  }
  return missing === 0;
}
