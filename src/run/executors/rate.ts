import type { Domain } from "../../../checker/api/trees.js";
import type { Outcome } from "../../search/searcher.js";
import { isOpen } from "../../search/tree/tree.js";

/** About how many boxes were examined: half of the nodes that are not open. */
export function boxesIn({ trees }: Outcome): number {
  let nodes = 0;
  for (const tree of trees) for (const node of tree) if (!isOpen(node)) nodes++;
  return nodes / 2;
}

/** Boxes times the length of their tape, so that the work on different lemmas can be added up. */
export const workIn = (domain: Domain, outcome: Outcome): number =>
  boxesIn(outcome) * domain.statement.nodes.length;

const secondsRemembered = 10;

/** Work per second, in which recent jobs count most. */
export class Rate {
  private work = 0;
  private seconds = 0;

  add(work: number, seconds: number): void {
    const kept = Math.exp(-seconds / secondsRemembered);
    this.work = kept * this.work + work;
    this.seconds = kept * this.seconds + seconds;
  }

  /** 0 until it has been measured. */
  get perSecond(): number {
    return this.seconds > 0 ? this.work / this.seconds : 0;
  }
}
