/**
 * The linear rule (SPEC.md, section 5). Intervals forget that two occurrences of a variable are the same number.
 * This rule bounds the difference of a comparison's sides by a linear function instead, in which they cancel.
 */
import { least } from "../arithmetic/interval.js";
import type { Node } from "../language/tape.js";
import { surely, type Ranges } from "./interval-rule.js";
import { Walk } from "./walk.js";

/** A lower bound on `greater - lesser` over the box, in steps of 1 / unit^2. Both must have a range. */
export function linearBound(ranges: Ranges, greater: Node, lesser: Node): bigint {
  const boundFor = (other: Node, weight: bigint): bigint => {
    const walk = new Walk(ranges);
    walk.give(greater, ranges.unit);
    walk.give(other, weight);
    return walk.finish();
  };
  if (lesser.op !== "abs") return boundFor(lesser, -ranges.unit);
  // g - |x| is the lesser of g - x and g + x.
  return least(boundFor(lesser.args[0], -ranges.unit), boundFor(lesser.args[0], ranges.unit));
}

/** Whether `node` is `want` at every point of the box. */
export function linearRule(ranges: Ranges, node: Node, want: boolean): boolean {
  const { op, args } = node;
  const truth = ranges.of(node);
  if (truth !== null && truth.lo === truth.hi) return surely(truth, want);
  const holds = (arg: Node) => linearRule(ranges, arg, want);
  if (op === "not") return linearRule(ranges, args[0], !want);
  if (op === "and") return want ? args.every(holds) : args.some(holds);
  if (op === "or") return want ? args.some(holds) : args.every(holds);
  // Every branch that the test may take must be `want`.
  if (op === "if") {
    const test = ranges.of(args[0]);
    return test !== null && (surely(test, false) || holds(args[1])) && (surely(test, true) || holds(args[2]));
  }
  // What is left is a comparison. It has a range only if both sides have values on all of the box.
  if (truth === null) return false;
  const bound = want ? linearBound(ranges, args[1], args[0]) : linearBound(ranges, args[0], args[1]);
  // Where the sides are equal, a <= b is true and a < b is false.
  const tieSuffices = want ? op === "le" : op === "lt";
  return tieSuffices ? bound >= 0n : bound > 0n;
}
