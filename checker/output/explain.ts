import { intervalRule, type Ranges } from "../kernel/rules/interval-rule.js";
import { greatest, type Interval } from "../kernel/arithmetic/interval.js";
import { limits } from "../kernel/limits.js";
import { linearBound, linearRule } from "../kernel/rules/linear-rule.js";
import type { Node } from "../kernel/language/tape.js";
import { StatementError } from "../kernel/language/tokens.js";
import { Models } from "../kernel/rules/taylor-rule.js";
import type { Cell, Domain, Leaf } from "../kernel/rules/domain.js";
import { decimal, describeBox } from "./numbers.js";

/** The innermost operation that leaves `node` without a range. */
export function undefinedPart(ranges: Ranges, node: Node): Node {
  const test = node.op === "if" ? ranges.of(node.args[0]) : null;
  const needed = test && test.lo === test.hi ? [node.args[test.lo === 1n ? 1 : 2]] : node.args;
  const cause = needed.find((arg) => ranges.of(arg) === null);
  return cause ? undefinedPart(ranges, cause) : node;
}

/** A remark behind the file, line and column of a node. */
export const located = (node: Node, remark: string): string => new StatementError(node.token, remark).message;

function margin(ranges: Ranges, greater: Node, lesser: Node, rule: Leaf["rule"]): string {
  const { unit } = ranges;
  if (ranges instanceof Models) return decimal((ranges.gap(greater, lesser) as Interval).lo, unit);
  const byIntervals = ((ranges.of(greater) as Interval).lo - (ranges.of(lesser) as Interval).hi) * unit;
  const linear = rule === "linear" ? linearBound(ranges, greater, lesser) : byIntervals;
  return decimal(greatest(byIntervals, linear), unit * unit);
}

function shortfall(ranges: Ranges, node: Node, want: boolean, rule: Leaf["rule"]): string {
  const { op, args } = node;
  if (op === "not") return shortfall(ranges, args[0], !want, rule);
  const holds = rule === "linear" ? linearRule : intervalRule;
  if (op === "and" || op === "or")
    return shortfall(ranges, holds(ranges, args[0], want) ? args[1] : args[0], want, rule);
  if (ranges.of(node) === null) {
    const part = undefinedPart(ranges, node);
    return located(
      part,
      `${part.token.text} may be undefined, or past the limit of 2^${limits.magnitudeBits}`,
    );
  }
  const [greater, lesser] = want ? [args[1], args[0]] : args;
  if (op !== "lt" && op !== "le") return located(node, `this is not shown to be ${want}`);
  const needed = (op === "le") === want ? "at least 0" : "above 0";
  return located(
    node,
    `the lower bound on the margin is ${margin(ranges, greater, lesser, rule)}, and must be ${needed}`,
  );
}

export function explainLeaf(domain: Domain, cell: Cell, code: number): string {
  const { named, rule, order } = domain.meaning(code);
  const reason = shortfall(
    rule === "taylor" ? domain.models(cell, order) : domain.ranges(cell),
    named.node,
    named.want,
    rule,
  );
  const by = `${named.label} and the ${rule === "taylor" ? `Taylor rule of order ${order}` : `${rule} rule`}`;
  return `is not killed by ${by} on the box ${describeBox(domain, cell) || "without variables"}: ${reason}`;
}
