import type { Node } from "../../checker/api/language.js";

/** The checker's `linearRule` as a number: positive where it holds, and -Infinity where a value may be undefined. */
export abstract class Margins {
  /** A bit for each variable that affects a part of the last condition which does not hold yet. */
  unsettled = 0;

  /** `uses` is that of `BoxRanges`. */
  constructor(private readonly uses: Int32Array) {}

  protected abstract comparison(node: Node, want: boolean): number;
  /** 1 for true, 0 for false, 0.5 for either, and NaN where it may be undefined. */
  protected abstract truth(node: Node): number;

  /** A lower bound on how well `node` is `want` on the whole box. */
  of(node: Node, want: boolean): number {
    this.unsettled = 0;
    return this.part(node, want);
  }

  private part(node: Node, want: boolean): number {
    const before = this.unsettled;
    const margin = this.combine(node, want);
    if (margin > 0) this.unsettled = before;
    return margin;
  }

  private combine(node: Node, want: boolean): number {
    const { op, args } = node;
    if (op === "lt" || op === "le") {
      this.unsettled |= this.uses[node.id];
      return this.comparison(node, want);
    }
    if (op === "not") return this.part(args[0], !want);
    if (op === "and" || op === "or") {
      const a = this.part(args[0], want);
      return (op === "or") === want
        ? Math.max(a, this.part(args[1], want))
        : Math.min(a, this.part(args[1], want));
    }
    if (op !== "if") return (op === "true") === want ? Infinity : -Infinity;
    const test = this.truth(args[0]);
    if (test === 0 || test === 1) return this.part(args[test === 1 ? 1 : 2], want);
    this.unsettled |= this.uses[args[0].id];
    return Number.isNaN(test) ? -Infinity : Math.min(this.part(args[1], want), this.part(args[2], want));
  }
}
