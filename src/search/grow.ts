import { limits } from "../../checker/api/language.js";
import { codes } from "../../checker/api/trees.js";
import type { OrderChooser } from "./choose-order.js";
import type { Evaluator, Killer } from "./evaluator.js";
import { examine, lookAhead, Plan, type Candidate } from "./plan.js";
import { leafCode } from "./tree/wire.js";
import { openCodes } from "./tree/tree.js";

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

interface Branch {
  code: number;
  children: readonly Branch[];
}

/** A branch that has yet to be examined. Only these hold boxes, so that a large tree stays small in memory. */
interface UnexaminedBox<B> extends Candidate<B> {
  readonly branch: Branch;
}

const childless: readonly Branch[] = [];
const leaf = (code: number): Branch => ({ code, children: childless });

export interface Growth<B> {
  readonly evaluator: Evaluator<B>;
  readonly chooser: OrderChooser<B>;
  readonly budget: Budget;
  readonly breadthFirst?: boolean;
  /** The code for a box that the budget did not reach; `waiting` by default. */
  readonly unreached?: (box: B) => number;
}

function flatten(root: Branch): number[] {
  const tree: number[] = [];
  for (let waiting = [root], branch; (branch = waiting.pop());) {
    tree.push(branch.code);
    waiting.push(...branch.children.toReversed());
  }
  return tree;
}

/**
 * Proposes a tree for each root. The harder half of a box goes first, so that a counterexample or a tight
 * point is met early.
 */
export function grow<B>(roots: readonly { box: B; depth: number }[], growth: Growth<B>): number[][] {
  const { evaluator, chooser, budget, breadthFirst, unreached } = growth;
  const order = chooser.orderFor(roots.map(({ box }) => box));
  const codeOf = (killer: Killer) => leafCode(evaluator.domain, killer.index, killer.order);
  const afresh = { active: evaluator.cases.map((_, index) => index), inert: 0 };
  const starts = roots.map(({ box, depth }) => ({ branch: leaf(openCodes.waiting), box, depth, ...afresh }));
  const waiting: UnexaminedBox<B>[] = breadthFirst ? [...starts] : starts.toReversed();

  function queue(box: B, depth: number, { active, inert }: Pick<Candidate<B>, "active" | "inert">): Branch {
    const branch = leaf(openCodes.waiting);
    waiting.push({ branch, box, depth, active, inert });
    return branch;
  }

  function split({ branch, box, depth }: UnexaminedBox<B>, plan: Plan<B>): void {
    lookAhead(evaluator, plan);
    const variable = plan.choose();
    const child = (side: number): Branch => {
      const killer = plan.killers[2 * variable + side];
      return killer
        ? leaf(codeOf(killer))
        : queue(evaluator.half(box, variable, side === 1), depth + 1, plan);
    };
    branch.code = codes.firstSplit + variable;
    // The half that is queued last is examined first.
    const upperIsHarder = plan.cost(2 * variable) < plan.cost(2 * variable + 1);
    branch.children = upperIsHarder ? [child(0), child(1)] : [child(1), child(0)].reverse();
  }

  function settle(next: UnexaminedBox<B>): void {
    const { branch, box, depth } = next;
    const found = examine(evaluator, next, order);
    if (found && !(found instanceof Plan)) branch.code = codeOf(found);
    else if (depth >= limits.treeDepth) branch.code = openCodes.critical;
    else if (found) split(next, found);
    else {
      const finer = evaluator.sharpen(box);
      branch.code = typeof finer === "number" ? finer : codes.sharpen;
      if (typeof finer !== "number") branch.children = [queue(finer, depth + 1, afresh)];
    }
  }

  // The first box is always examined, so that every call makes progress.
  do {
    settle((breadthFirst ? waiting.shift() : waiting.pop()) as UnexaminedBox<B>);
    budget.boxes--;
    chooser.age();
  } while (waiting.length > 0 && !budget.isSpent);

  if (unreached) for (const left of waiting) left.branch.code = unreached(left.box);
  return starts.map(({ branch }) => flatten(branch));
}
