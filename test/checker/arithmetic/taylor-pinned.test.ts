import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { Monomials } from "../../../checker/kernel/arithmetic/monomials.js";
import { Models } from "../../../checker/kernel/rules/taylor-rule.js";
import { onGrid } from "./cells.js";
import digests from "./taylor-digests.json" with { type: "json" };

// These numbers are part of format version 2. A sound change to one can still make a stored certificate fail.
// python.test.ts holds the same arithmetic against the second checker.

const ends = [-1.3, -1, -0.7, -0.2, 0, 0.05, 0.3, 0.32, 0.9, 1, 1.4, 3];
const sides = (unit, points) => {
  const steps = points.map((x) => BigInt(Math.round(x * unit)));
  return [
    ...steps.flatMap((lo) => steps.filter((hi) => hi >= lo).map((hi) => ({ lo, hi }))),
    { lo: 0n, hi: 1n },
  ];
};

function digestOf(text) {
  const hash = createHash("sha256");
  for (const unit of [12, 100003]) {
    const { ranges, nodes } = onGrid([text, "0"], [], unit);
    const ys = text.includes("y") ? sides(unit, [-0.6, 0.31, 1]) : [{ lo: 0n, hi: 0n }];
    for (const order of [1, 2, 3, 5]) {
      const models = new Models(ranges.nodes, ranges.unit, new Monomials(2, order));
      for (const box of sides(unit, ends).flatMap((x) => ys.map((y) => [x, y]))) {
        const gap = models.setBox(box).gap(nodes[0], nodes[1]);
        const { coefficients, error } = models.models[nodes[0].id];
        const terms = coefficients.flatMap((c, at) => (c === 0n ? [] : [`${at}:${c}`]));
        hash.update(gap ? `${gap.lo} ${gap.hi} ${error} ${terms}\n` : "null\n");
      }
    }
  }
  return hash.digest("hex").slice(0, 12);
}

const unary = ["sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "matan"];
const expressions = [
  ...unary.flatMap((name) => [`${name}(x)`, `${name}(x*x - x/3)`]),
  "diff(diff(matan(x), x), x)",
  ...[
    "-x^5 + pi",
    "x^1 + x^0 - x^6",
    "(x - y)^2*x - x*y + y*y/3",
    "(x + 1/3)/(y - x*y + 2)",
    "1/(x*x - x)",
    "x^(y + 1/3)",
  ],
  ...["max(x*x, x*y)", "min(x*x, x*y)", "if x*x < x*y then x*x else y/x", "if x*x <= x then x*y else y"],
];

describe("models keep their digests", () => {
  it.each(expressions)("%s", (text) => expect(digestOf(text)).toBe(digests[text]));
});
