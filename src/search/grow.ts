import { limits } from "../../checker/limits.js";
import { codes } from "../../checker/tree.js";
import type { Gauge } from "./gauge.js";
import { examine, Plan } from "./plan.js";
import { openCodes } from "./tree-codes.js";

/** Fills in the look-ahead of up to `batchSize` plans at once. */
export interface Scout<B> {
  readonly batchSize: number;
  lookAhead(plans: readonly Plan<B>[]): void | Promise<void>;
}

/** How much a search may still do. Several searches can draw on one. */
export class Budget {
  private readonly deadline: number;

  constructor(
    public boxes: number,
    seconds: number,
  ) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  get isSpent(): boolean {
    return this.boxes <= 0 || performance.now() > this.deadline;
  }
}

interface Branch<B> {
  code: number;
  children: readonly Branch<B>[];
  readonly box: B;
  readonly depth: number;
  /** The cases that its ancestors have not ruled out. */
  readonly active: readonly number[];
}

export interface Growth<B> {
  readonly gauge: Gauge<B>;
  readonly scout: Scout<B>;
  readonly budget: Budget;
  readonly breadthFirst?: boolean;
  /** The code for a box that the budget did not reach; `waiting` by default. */
  readonly unreached?: (box: B) => number;
}

function flatten<B>(root: Branch<B>): number[] {
  const tree: number[] = [];
  for (let waiting = [root], branch; (branch = waiting.pop());) {
    tree.push(branch.code);
    waiting.push(...branch.children.toReversed());
  }
  return tree;
}

/**
 * Proposes a tree for each root, with the linear rule at its leaves. The harder half of a box goes first,
 * so that a counterexample or a tight point is met early.
 */
export async function grow<B>(
  roots: readonly { box: B; depth: number }[],
  growth: Growth<B>,
): Promise<number[][]> {
  const { gauge, scout, budget, breadthFirst, unreached } = growth;
  const leafCode = (index: number) => codes.firstSplit + gauge.variables + 2 * index + 1;
  const branch = (box: B, depth: number, active: readonly number[]): Branch<B> => ({
    code: openCodes.waiting,
    children: [],
    box,
    depth,
    active,
  });
  const everyCase = gauge.cases.map((_, index) => index);
  const trees = roots.map(({ box, depth }) => branch(box, depth, everyCase));
  const waiting = breadthFirst ? [...trees] : trees.toReversed();

  function settle(parent: Branch<B>): Plan<B> | undefined {
    const found = examine(gauge, parent.box, parent.active);
    if (typeof found === "number") parent.code = leafCode(found);
    else if (parent.depth >= limits.treeDepth) parent.code = openCodes.critical;
    else if (found instanceof Plan) return found;
    else {
      const finer = gauge.sharpen(parent.box);
      parent.code = typeof finer === "number" ? finer : codes.sharpen;
      if (typeof finer !== "number")
        waiting.push(...(parent.children = [branch(finer, parent.depth + 1, everyCase)]));
    }
    return undefined;
  }

  function split(parent: Branch<B>, plan: Plan<B>): void {
    const variable = plan.choose();
    const lower = 2 * variable;
    parent.code = codes.firstSplit + variable;
    parent.children = [false, true].map((upper) =>
      branch(gauge.half(parent.box, variable, upper), parent.depth + 1, plan.active),
    );
    for (const side of plan.cost(lower) < plan.cost(lower + 1) ? [0, 1] : [1, 0]) {
      const killer = plan.killers[lower + side];
      if (killer >= 0) parent.children[side].code = leafCode(killer);
      else waiting.push(parent.children[side]);
    }
  }

  // The first batch always runs, so that every call makes progress.
  do {
    const batch = breadthFirst ? waiting.splice(0, scout.batchSize) : waiting.splice(-scout.batchSize);
    budget.boxes -= batch.length;
    const plans = batch.map(settle);
    const pending = scout.lookAhead(plans.filter((plan) => plan !== undefined));
    if (pending) await pending;
    plans.forEach((plan, index) => plan && split(batch[index], plan));
  } while (waiting.length > 0 && !budget.isSpent);

  if (unreached) for (const left of waiting) left.code = unreached(left.box);
  return trees.map(flatten);
}
