import type { Node } from "../kernel/language/tape.js";
import { StatementError } from "../kernel/language/tokens.js";
import { limits } from "../kernel/limits.js";
import type { Domain } from "../kernel/rules/domain.js";
import type { Ranges } from "../kernel/rules/interval-rule.js";
import { ruleOf, type Applied } from "../kernel/rules/table.js";
import type { Cell, Leaf } from "../kernel/rules/tree.js";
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

function shortfall(rule: Applied, node: Node, want: boolean): string {
  const { op, args } = node;
  const { ranges } = rule;
  if (op === "not") return shortfall(rule, args[0], !want);
  if (op === "and" || op === "or")
    return shortfall(rule, rule.holds(args[0], want) ? args[1] : args[0], want);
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
  const margin = decimal(rule.margin(greater, lesser), ranges.unit * ranges.unit);
  return located(node, `the lower bound on the margin is ${margin}, and must be ${needed}`);
}

export function explainLeaf(domain: Domain, cell: Cell, leaf: Leaf): string {
  const { label, node, want } = domain.caseOf(leaf);
  const rule = ruleOf(leaf);
  const reason = shortfall(rule.on(domain, cell, leaf), node, want);
  const box = describeBox(domain, cell) || "without variables";
  return `is not killed by ${label} and the ${rule.title(leaf)} on the box ${box}: ${reason}`;
}
