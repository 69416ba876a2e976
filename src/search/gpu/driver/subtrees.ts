import { encodeBranch } from "../../../../checker/api/trees.js";
import { branchAt, childAt } from "../../tree/path.js";
import { splitAlong } from "../../tree/tree.js";
import { wireCodes } from "../../tree/wire.js";
import type { CompiledLemma } from "../compile/lemma.js";
import { Result, Row, Step } from "../kernel/layout.js";
import type { PackedLists } from "../packed-lists.js";

/** Where one job's boxes lie in a batch's rows or results. */
export interface Place {
  readonly words: Float32Array;
  readonly start: number;
  readonly stride: number;
}

function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * length);
  larger.set(array);
  return larger;
}

/** The trees of one job as they grow. This is all that the host does for a box, so it allocates nothing for one. */
export class Subtrees {
  /** Boxes that have not been examined. */
  waiting = 0;
  handedOn = 0;
  hasKilled = false;
  /** For each node its code, and the first of its two children or else 0. The roots come first. */
  private nodes = new Int32Array(1024);
  private nodeCount = 0;
  private readonly roots: number;
  /** A stack of the waiting boxes: for each its node, its inert variables, its mask, and its ends. */
  private stack = new Float64Array(1024);
  private readonly endsAt: number;
  private readonly entrySize: number;

  constructor(
    readonly lemma: CompiledLemma,
    { items, ends }: PackedLists,
  ) {
    this.endsAt = 2 + lemma.mask.length;
    this.entrySize = this.endsAt + 2 * lemma.variables;
    this.roots = this.nodeCount = ends.length;
    this.reserve(this.roots);
    for (let root = this.roots - 1; root >= 0; root--)
      this.plant(root, items.subarray(ends[root - 1] ?? 0, ends[root]));
  }

  private reserve(children: number): void {
    this.nodes = grown(this.nodes, 2 * (this.nodeCount + children));
    this.stack = grown(this.stack, (this.waiting + children) * this.entrySize);
  }

  private handOn(node: number): void {
    this.nodes[2 * node] = wireCodes.hard;
    this.handedOn++;
  }

  private plant(node: number, path: Int32Array): void {
    const { stack, lemma } = this;
    const at = this.waiting * this.entrySize;
    stack[at] = node;
    stack[at + 1] = 0;
    stack.set(lemma.mask, at + 2);
    stack.set(lemma.root, at + this.endsAt);
    for (let depth = 0; depth < path.length; depth++) {
      const branch = branchAt(path[depth]);
      if (branch.kind === "sharpen") return this.handOn(node);
      this.halve(at, branch.variable, childAt(path[depth]));
    }
    this.waiting++;
  }

  private halve(at: number, variable: number, side: number): void {
    const { stack } = this;
    const low = at + this.endsAt + 2 * variable;
    stack[low + 1 - side] = (stack[low] + stack[low + 1]) / 2;
  }

  /** Writes the latest boxes as rows whose masks have `maskWords`, and gives them for `settle`. */
  take(
    count: number,
    { words, start, stride }: Place,
    lemmaAddress: number,
    maskWords: number,
  ): Float64Array {
    const { entrySize, endsAt } = this;
    const taken = this.stack.slice((this.waiting - count) * entrySize, this.waiting * entrySize);
    this.waiting -= count;
    for (let from = 0, row = start; from < taken.length; from += entrySize, row += stride) {
      words[row + Row.lemma] = lemmaAddress;
      for (let at = 1; at < endsAt; at++) words[row + Row.inert + at - 1] = taken[from + at];
      const ends = row + Row.mask + maskWords - endsAt;
      for (let at = endsAt; at < entrySize; at++) words[ends + at] = taken[from + at];
    }
    return taken;
  }

  settle(taken: Float64Array, { words, start, stride }: Place): void {
    const { entrySize } = this;
    this.reserve((2 * taken.length) / entrySize);
    for (let from = 0, result = start; from < taken.length; from += entrySize, result += stride) {
      const step = words[result + Result.step];
      this.hasKilled ||= words[result + Result.lower] > 0 || (step >= 0 && words[result + Result.upper] > 0);
      if (step === Step.killed) this.nodes[2 * taken[from]] = words[result + Result.lower];
      else if (step === Step.handOn) this.handOn(taken[from]);
      else this.split(taken, from, words, result);
    }
  }

  /** The harder half goes on the stack last, so that a counterexample or a tight point is met early. */
  private split(taken: Float64Array, from: number, results: Float32Array, result: number): void {
    const { nodes, stack, entrySize, endsAt } = this;
    const step = results[result + Result.step];
    const children = this.nodeCount;
    this.nodeCount += 2;
    nodes[2 * taken[from]] = encodeBranch(splitAlong(step >> 1));
    nodes[2 * taken[from] + 1] = children;
    for (let turn = 1; turn >= 0; turn--) {
      const side = (step & 1) ^ turn;
      const killer = results[result + Result.lower + side];
      nodes[2 * (children + side)] = killer;
      if (killer > 0) continue;
      const to = this.waiting++ * entrySize;
      stack[to] = children + side;
      for (let at = 1; at < endsAt; at++) stack[to + at] = results[result + Result.inert + at - 1];
      for (let at = endsAt; at < entrySize; at++) stack[to + at] = taken[from + at];
      this.halve(to, step >> 1, side);
    }
  }

  /** Each tree in pre-order. A box that has not been examined is open. */
  trees(): PackedLists {
    const { nodes } = this;
    const items = new Int32Array(this.nodeCount);
    const ends = new Int32Array(this.roots);
    const ahead: number[] = [];
    let length = 0;
    for (let root = 0; root < this.roots; root++) {
      for (let node: number | undefined = root; node !== undefined;) {
        items[length++] = nodes[2 * node];
        const children: number = nodes[2 * node + 1];
        if (children > 0) ahead.push(children + 1);
        node = children > 0 ? children : ahead.pop();
      }
      ends[root] = length;
    }
    return { items, ends };
  }
}
