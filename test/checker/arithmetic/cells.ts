import { intervalRule, Ranges } from "../../../checker/kernel/rules/interval-rule.js";
import { linearBound, linearRule } from "../../../checker/kernel/rules/linear-rule.js";
import { readStatement } from "../../../checker/kernel/language/statement.js";
import { Domain } from "../../../checker/kernel/rules/domain.js";

export const statementOf = (text) => readStatement({ path: "test.lemma", text });

/** Expressions in x and y, on a box whose ends count steps of 1 / unit. */
export function onGrid(expressions, sides, unit) {
  const lets = expressions.map((text, index) => `let e${index} = ${text}`);
  const { nodes, names } = statementOf(["var x in [0, 1]", "var y in [0, 1]", ...lets].join("\n"));
  const box = sides.map(([lo, hi]) => ({ lo: BigInt(lo), hi: BigInt(hi) }));
  const ranges = new Ranges(nodes, BigInt(unit)).setBox(box);
  return { ranges, nodes: expressions.map((_, index) => names.get(`e${index}`)) };
}

export function rangeOf(text, sides, unit) {
  const { ranges, nodes } = onGrid([text], sides, unit);
  const range = ranges.of(nodes[0]);
  return range && [range.lo, range.hi];
}

/** The linear rule's bounds on the expression from below and above, in steps of 1 / unit^2. */
export function boundsOf(text, sides, unit) {
  const { ranges, nodes } = onGrid([text, "0"], sides, unit);
  const [node, zero] = nodes;
  return ranges.of(node) && [linearBound(ranges, node, zero), -linearBound(ranges, zero, node)];
}

/** What each rule shows a condition to be on the whole root box: "true", "false" or "open". */
export function verdicts(variables, condition, precision = 20, denominator = 1000n) {
  const statement = statementOf(`${variables.replace(/\w in/g, "var $&")} let c = ${condition}`);
  const domain = new Domain(statement, denominator, precision);
  const shown = (rule) =>
    [true, false].filter((want) => rule(domain.ranges(domain.root), statement.names.get("c"), want));
  return [intervalRule, linearRule].map((rule) => shown(rule).join() || "open");
}
