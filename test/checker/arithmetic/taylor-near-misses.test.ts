import { describe, expect, it } from "vitest";
import { linearRule } from "../../../checker/kernel/rules/linear-rule.js";
import { taylorRule } from "../../../checker/kernel/rules/taylor-rule.js";
import { Domain } from "../../../checker/kernel/rules/domain.js";
import { statementOf } from "./cells.js";

// A row is a box, an order, a condition that a model of that order shows on the whole box and the linear rule
// does not, and near misses that are wrong somewhere in the box.
const [near, small, square] = ["x in [0.9, 1.1]", "x in [-0.1, 0.1]", "x in [0, 1] y in [0, 1]"];

const rows = {
  polynomials: [
    [square, 2, "(x + y)^2 - x^2 - y^2 - 2*x*y < 1e-9", "(x + y)^2 - x^2 - y^2 - 2*x*y < 0"],
    [square, 2, "x*(1 - x) + y*(1 - y) < 0.500001", "x*(1 - x) + y*(1 - y) < 0.5"],
    [square, 2, "x*x + y*y + x*y - 4*x - 4*y > -5.000001", "x*x + y*y + x*y - 4*x - 4*y > -5"],
    [small, 5, "(1 + x)^5 - (1 + x)^2*(1 + x)^3 > -1e-9", "(1 + x)^5 - (1 + x)^2*(1 + x)^3 > 0"],
  ],
  "terms past the order": [
    [small, 2, "(1 + x)^3 - 3*x - 3*x^2 > 0.998999", "(1 + x)^3 - 3*x - 3*x^2 > 0.999"],
    [small, 2, "1/(1 + x) + x - x^2 < 1.001112", "1/(1 + x) + x - x^2 < 1.001111"],
    [near, 3, "(x^2 - 1)/(x + 1) - x > -1.000001", "(x^2 - 1)/(x + 1) - x > -1"],
  ],
  "the remainder from the ends": [
    [small, 2, "exp(x) - x - x^2/2 < 1.000171", "exp(x) - x - x^2/2 < 1.00017"],
    [small, 2, "log(1 + x) - x + x^2/2 > -0.000361", "log(1 + x) - x + x^2/2 > -0.00036"],
    [small, 2, "sqrt(1 + x) - x/2 + x^2/8 > 0.999933", "sqrt(1 + x) - x/2 + x^2/8 > 0.999934"],
    [small, 2, "sin(x) - x < 0.000167", "sin(x) - x < 0.000166"],
    [small, 3, "cos(x) + x^2/2 < 1.0000042", "cos(x) + x^2/2 < 1.0000041"],
    [small, 2, "atan(x) - x < 0.000332", "atan(x) - x < 0.000331"],
    [small, 2, "matan(x) + x/3 - x^2/5 < 1.000155", "matan(x) + x/3 - x^2/5 < 1.000154"],
    [near, 4, "abs(x^x - exp(x*log(x))) < 0.0001", "x^x - exp(x*log(x)) < 0"],
  ],
  "Lagrange's remainder": [
    [small, 3, "sin(x) - x + x^3/6 < 5e-7", "sin(x) - x + x^3/6 < 8e-8"],
    [small, 3, "tan(x) - x - x^3/3 < 8e-6", "tan(x) - x - x^3/3 < 1.3e-6"],
    [small, 3, "asin(x) - x - x^3/6 < 5e-6", "asin(x) - x - x^3/6 < 7.5e-7"],
    [small, 3, "acos(x) + x + x^3/6 - pi/2 < 5e-6", "acos(x) + x + x^3/6 - pi/2 < 7.5e-7"],
  ],
  "what narrowing decides": [
    [square, 2, "sqrt(x*x - x + 0.251) < 1", "sqrt(x*x - x + 0.249) < 1"],
    [square, 2, "1/(x*x - x + 0.251) > 0", "1/(x*x - x + 0.25) > 0"],
    [square, 2, "log(x*x - x + 0.251) < 0", "log(x*x - x + 0.25) < 0"],
    [square, 2, "(if x*x - x > -0.251 then 1 else 1/0) > 0", "(if x*x - x > -0.25 then 1 else 1/0) > 0"],
    [square, 2, "abs(x*x - x + 0.251) - x*x + x < 0.2511", "abs(x*x - x + 0.24) - x*x + x < 0.2599"],
    [square, 2, "max(x*x, x - 0.251) - x*x < 0.0001", "max(x*x, x - 0.24) - x*x < 0.0099"],
    [square, 2, "min(x - 0.251, x*x) - x > -0.2511", "min(x - 0.24, x*x) - x > -0.2499"],
  ],
  "kinks and jumps": [
    [square, 2, "max(x*x, x*x + y/50 - 0.015) - x*x < 0.0051", "max(x*x, x*x + y/50 - 0.015) - x*x < 0.005"],
    [
      square,
      2,
      "min(x*x + y/50 - 0.005, x*x) - x*x > -0.0051",
      "min(x*x + y/50 - 0.005, x*x) - x*x > -0.005",
    ],
    [
      square,
      2,
      "(if y < 0.5 then x*x + 0.01 else x*x) - x*x < 0.0101",
      "(if y < 0.5 then x*x + 0.01 else x*x) - x*x < 0.01",
      "(if y < 0.5 then x*x + 0.01 else x*x) - x*x > 0",
    ],
  ],
};

function on(variables, condition) {
  const statement = statementOf(`${variables.replace(/\w in/g, "var $&")} let c = ${condition}`);
  return { domain: new Domain(statement, 1000n, 50), node: statement.names.get("c") };
}

describe.each(Object.entries(rows))("%s", (_, table) => {
  it.each(table)("on %s, order %i shows %s", (variables, order, condition, ...misses) => {
    const { domain, node } = on(variables, condition);
    expect(linearRule(domain.ranges(domain.root), node, true)).toBe(false);
    expect(taylorRule(domain.models(domain.root, order), node, true)).toBe(true);
    for (const miss of misses) {
      const wrong = on(variables, miss);
      const holds = (k) => taylorRule(wrong.domain.models(wrong.domain.root, k), wrong.node, true);
      expect([1, 2, 3, 4, 5, 9].filter(holds), miss).toEqual([]);
    }
  });
});
