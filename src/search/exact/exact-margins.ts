import type { Node } from "../../../checker/api/language.js";
import type { Applied } from "../../../checker/api/trees.js";
import { toDouble } from "../../numbers/rational.js";
import { Margins } from "../margins.js";

/** Positive exactly where the checker's rules succeed. */
export class ExactMargins extends Margins {
  constructor(
    public rule: Applied,
    uses: Int32Array,
  ) {
    super(uses);
  }

  protected truth(node: Node): number {
    const range = this.rule.ranges.of(node);
    return range ? Number(range.lo + range.hi) / 2 : NaN;
  }

  protected comparison({ op, args }: Node, want: boolean): number {
    const { ranges } = this.rule;
    const [greater, lesser] = want ? args.toReversed() : args;
    if (!ranges.of(greater) || !ranges.of(lesser)) return -Infinity;
    const bound = this.rule.margin(greater, lesser);
    const size = toDouble(bound, ranges.unit * ranges.unit);
    return bound > 0n || (bound === 0n && (op === "le") === want) ? Math.max(size, Number.MIN_VALUE) : size;
  }
}
