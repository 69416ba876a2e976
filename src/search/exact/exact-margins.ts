import { greatest, type Interval } from "../../../checker/api/arithmetic.js";
import type { Node } from "../../../checker/api/language.js";
import { linearBound, Models, type Ranges } from "../../../checker/api/trees.js";
import { toDouble } from "../../numbers/rational.js";
import { Margins } from "../margins.js";

/** Positive exactly where the checker's rules succeed. */
export class ExactMargins extends Margins {
  constructor(
    public ranges: Ranges,
    uses: Int32Array,
  ) {
    super(uses);
  }

  protected truth(node: Node): number {
    const range = this.ranges.of(node);
    return range ? Number(range.lo + range.hi) / 2 : NaN;
  }

  protected comparison({ op, args }: Node, want: boolean): number {
    const { ranges } = this;
    const [greater, lesser] = want ? args.toReversed() : args;
    const [above, below] = [ranges.of(greater), ranges.of(lesser)];
    if (!above || !below) return -Infinity;
    const bound =
      ranges instanceof Models
        ? (ranges.gap(greater, lesser) as Interval).lo * ranges.unit
        : greatest((above.lo - below.hi) * ranges.unit, linearBound(ranges, greater, lesser));
    const size = toDouble(bound, ranges.unit * ranges.unit);
    return bound > 0n || (bound === 0n && (op === "le") === want) ? Math.max(size, Number.MIN_VALUE) : size;
  }
}
