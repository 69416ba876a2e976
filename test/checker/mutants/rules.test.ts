import { expect, test } from "vitest";
import { Monomials } from "../../../checker/kernel/arithmetic/monomials.js";
import { Domain } from "../../../checker/kernel/rules/domain.js";
import { ruleOf } from "../../../checker/kernel/rules/table.js";
import { highestOrder, Models } from "../../../checker/kernel/rules/taylor-rule.js";
import { childCount } from "../../../checker/kernel/rules/tree.js";
import { leafCode, nodeOf } from "../../support/codes.js";
import { onGrid, statementOf } from "../arithmetic/cells.js";

// Each of these kills a mutant that all other tests let live. See test/mutation/README.md.

/** The range that the Taylor rule of order 2 gives, for x from -1 to 1, in thousandths. */
function taylorRange(text) {
  const { ranges, nodes } = onGrid([text], [], 1000);
  const models = new Models(ranges.nodes, ranges.unit, new Monomials(2, 2));
  const range = models.setBox([{ lo: -1000n, hi: 1000n }]).of(nodes[0]);
  return range && [Number(range.lo), Number(range.hi)];
}

test.each([
  ["a condition is not narrowed like a number", "not x < 0", [0, 1]],
  ["an operand without a range is not narrowed", "sqrt(1/x)", null],
  ["a strict comparison takes the gap", "x < x + 0.1", [1, 1]],
  ["a sum takes its operands as they are", "(x - x) + 1", [-1000, 3000]],
  ["a function takes its operand narrowed", "abs(x - x)", [0, 0]],
  ["a divisor's model may have no constant term", "1/max(x^2, 0.001)", [1000, 1_000_000]],
])("in the Taylor rule, %s", (_, text, range) => expect(taylorRange(text)).toEqual(range));

test("the highest order may use all the coefficients of the limit, and is 0 in version 1", () => {
  const statement = statementOf("var x in [0, 1] claim c: x < 2");
  const withNodes = (count) => ({
    ...statement,
    nodes: Array.from({ length: count }, (_, id) => statement.nodes[id] ?? statement.nodes[0]),
  });
  expect([80_000, 80_001].map(withNodes).map(highestOrder)).toEqual([24, 23]);
  expect(() => nodeOf({ statement }, leafCode({ statement }, 0, 1), 1)).toThrow("names no constraint");
});

test("each rule's margin is the lower bound that it has found", () => {
  const domain = new Domain(statementOf("var x in [0, 1] claim c: x*x < 2*x + 3"), 1n, 20);
  const [lesser, greater] = domain.statement.cases.at(-1).node.args;
  const marginBy = (use) =>
    Number(ruleOf(use).on(domain, domain.root, use).margin(greater, lesser)) / 2 ** 40;
  const uses = [{ rule: "interval" }, { rule: "linear" }, { rule: "taylor", order: 2 }];
  expect(uses.map(marginBy)).toEqual([2, expect.closeTo(3), expect.closeTo(3)]);
});

test("only a branch has children", () =>
  expect(["open", "leaf", "sharpen", "split"].map((kind) => childCount({ kind }))).toEqual([0, 0, 1, 2]));
