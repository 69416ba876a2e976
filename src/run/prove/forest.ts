import type { TreeNode } from "../../../checker/api/trees.js";
import { forEachLeaf, volumeAt, type Path } from "../../search/tree/path.js";
import { isOpen, openLeaves, type Draft, type OpenLeaf, type Why } from "../../search/tree/tree.js";
import { OpenBoxes } from "./open-boxes.js";
import { cutIntoPieces, pathKey, type Origin, type Pieces } from "./pieces.js";

/** An open leaf, and later the subtree that fills it. */
export interface Hole {
  /** Emptied once the hole is filled with a replayed subtree. */
  path: Path;
  why: Why | undefined;
  readonly order: number;
  tree?: Draft;
  /** Those of the subtree, in order. */
  holes?: Hole[];
  /** Set while the subtree awaits its replay. */
  origin?: Origin;
}

/** What lies within a box that is too fine for a device is too fine as well. */
const inherited = (around: Hole, { why }: OpenLeaf): Why | undefined => why ?? (around.why && "too fine");

/**
 * A proof in the making: subtrees, and the open leaves between them. The search may go on below a subtree
 * that has not been replayed yet.
 */
export class Forest {
  leaves = 1;
  open = 1;
  /** How many of the open leaves were given up. */
  critical = 0;
  /** The share of the domain that lies in no open leaf. */
  volumeDone = 0;
  /** The first box that was given up. From then on there can be no proof. */
  firstCritical: Path | undefined;
  readonly toSearch = new OpenBoxes<Hole>();
  /** How many nodes await their replay, in a job or not. */
  readonly unreplayed: Record<Origin, number> = {
    "this run": 0,
    checkpoint: 0,
    certificate: 0,
    "own certificate": 0,
  };
  private readonly toReplay = new Map<Origin, Hole[]>();
  private readonly root: Hole;
  private made = 0;

  /** Each of `pieces` fills its hole as soon as that hole exists. */
  constructor(private readonly pieces: Pieces = new Map()) {
    this.root = { path: [], why: undefined, order: this.made++ };
    this.place([this.root]);
  }

  get isReplayed(): boolean {
    return Object.values(this.unreplayed).every((count) => count === 0);
  }

  /** An estimate: about half of a tree's nodes are leaves. */
  get unreplayedLeaves(): number {
    const count = Object.values(this.unreplayed).reduce((sum, part) => sum + part);
    return Math.min(this.leaves, Math.ceil(count / 2));
  }

  /** Whether every leaf was replayed, in this run or before this key signed it. */
  get isVouchedFor(): boolean {
    return Object.entries(this.unreplayed).every(([origin, count]) => !count || origin === "own certificate");
  }

  private place(holes: readonly Hole[]): void {
    for (let unplaced = [...holes], hole; (hole = unplaced.pop());) {
      const piece = this.pieces.size > 0 ? this.pieces.get(pathKey(hole.path)) : undefined;
      if (piece) {
        this.pieces.delete(pathKey(hole.path));
        for (const inner of this.graft(hole, piece.tree)) unplaced.push(inner);
        hole.origin = piece.origin;
        this.unreplayed[piece.origin] += piece.tree.length;
      }
      if (piece || hole.why !== "critical") this.giveBack(hole);
      else if (this.critical++ === 0) this.firstCritical = hole.path;
    }
  }

  /** Puts `tree` in the place of the hole or of its subtree, and returns the holes that are new. */
  private graft(hole: Hole, tree: Draft): Hole[] {
    const kept = new Map<string, Hole>();
    forEachLeaf(hole.tree ?? [openLeaves.waiting], hole.path, (leaf, path) => {
      this.leaves--;
      if (isOpen(leaf) && hole.holes) kept.set(pathKey(path), hole.holes[kept.size]);
    });
    if (!hole.tree) this.countOpen(hole.path, -1);
    const [holes, added] = [[] as Hole[], [] as Hole[]];
    forEachLeaf(tree, hole.path, (leaf, path) => {
      this.leaves++;
      if (!isOpen(leaf)) return;
      const old = kept.size > 0 ? kept.get(pathKey(path)) : undefined;
      holes.push(old ?? { path: [...path], why: inherited(hole, leaf), order: this.made++ });
      if (old) return;
      added.push(holes[holes.length - 1]);
      this.countOpen(path, 1);
    });
    if (holes.length - added.length !== kept.size) throw new Error("a replay has moved an open leaf");
    hole.tree = tree;
    hole.holes = holes;
    return added;
  }

  private countOpen(path: Path, change: 1 | -1): void {
    this.open += change;
    this.volumeDone -= change * volumeAt(path);
  }

  /** Queues a hole for its search or its replay, also after a job has failed to do that. */
  giveBack(hole: Hole): void {
    if (!hole.origin) return this.toSearch.add(hole);
    const queue = this.toReplay.get(hole.origin) ?? [];
    this.toReplay.set(hole.origin, queue);
    queue.push(hole);
  }

  /** Subtrees with about `size` nodes in all. */
  takeToReplay(origin: Origin, size: number): Hole[] {
    const [queue, holes] = [this.toReplay.get(origin) ?? [], [] as Hole[]];
    for (let taken = 0, hole; taken < size && (hole = queue.pop()); taken += hole.tree?.length ?? 0)
      holes.push(hole);
    return holes;
  }

  /** `tree` is whole, and its leaves have been replayed. It is the outcome of a search or of a replay. */
  fill(hole: Hole, tree: Draft): void {
    if (hole.origin) this.unreplayed[hole.origin] -= hole.tree?.length ?? 0;
    hole.origin = undefined;
    if (!hole.tree && isOpen(tree[0])) {
      // A hole that a job did not reach is queued again as it is, so that holes do not nest without end.
      hole.why = inherited(hole, tree[0]);
      return this.place([hole]);
    }
    const added = this.graft(hole, tree);
    hole.path = [];
    this.place(added);
  }

  /** `tree` is whole, and has not been replayed. It returns the pieces that it was cut into. */
  propose(hole: Hole, tree: Draft): Pieces {
    if (isOpen(tree[0])) {
      this.fill(hole, tree);
      return new Map();
    }
    const pieces = cutIntoPieces({ tree, origin: "this run" }, hole.path);
    for (const [key, piece] of pieces) this.pieces.set(key, piece);
    this.place([hole]);
    return pieces;
  }

  /** The whole tree in pre-order, as a certificate holds it. */
  *nodes(): Generator<TreeNode> {
    const trail: { hole: Hole; at: number; next: number }[] = [{ hole: this.root, at: 0, next: 0 }];
    while (trail.length > 0) {
      const top = trail[trail.length - 1];
      const { tree, holes = [] } = top.hole;
      if (!tree) yield openLeaves.waiting;
      if (!tree || top.at === tree.length) trail.pop();
      else if (isOpen(tree[top.at++])) trail.push({ hole: holes[top.next++], at: 0, next: 0 });
      else yield tree[top.at - 1];
    }
  }
}
