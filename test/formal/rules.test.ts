import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Domain } from "../../checker/kernel/rules/domain.js";
import { statementOf } from "../checker/arithmetic/cells.js";
import { textOf } from "../checker/arithmetic/oracle.js";
import { cell, condition, number } from "../checker/arithmetic/random.js";
import { cases } from "../checker/certificate/cases.js";
import { certificate, first, fullTree, low } from "../checker/certificate/forge.js";
import { leafCode, nodeOf } from "../support/codes.js";
import { formally, hasProgram } from "./program.js";

// For a longer search: SEED=2 RUNS=20 npx vitest run test/formal/rules
const sample = (arbitrary, runs) =>
  fc.sample(arbitrary, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: runs * Number(process.env.RUNS ?? 1),
    unbiased: true,
  });

const precision = 12;
const fraction = (n, d) => `(${n})/${d}`;

/** A certificate of one leaf, which names the claim's first case, and whether the TypeScript accepts it. */
function oneLeaf({ unit, sides }, claim, rule) {
  const ranges = sides.map((side, at) => `var ${"xy"[at]} in [${side.map((end) => fraction(end, unit))}]`);
  const text = `${ranges.join("\n")}\nclaim c: ${claim}`;
  const domain = new Domain(statementOf(text), BigInt(unit), precision);
  const code = leafCode(domain, 4, rule);
  const content = () => certificate(text, [code], { version: 2, precision, denominator: `${unit}` });
  return { text, content, kills: domain.kills(domain.root, nodeOf(domain, code)) };
}

/** The two claims `expression >= k`, one step of the grid apart, between which the rule stops working. */
function eitherSideOfBound(box, expression, rule) {
  const unit = BigInt(box.unit) << BigInt(precision);
  const at = (k) => oneLeaf(box, `${expression} >= ${fraction(k, unit)}`, rule);
  let [holds, fails] = [-64n * unit, 64n * unit];
  if (!at(holds).kills || at(fails).kills) return [at(holds)];
  while (fails - holds > 1n) {
    const middle = (holds + fails) >> 1n;
    if (at(middle).kills) holds = middle;
    else fails = middle;
  }
  return [at(holds), at(fails)];
}

async function expectSameVerdicts(leaves, rule) {
  for (const { text, content, kills } of leaves)
    expect(await formally(content()), `${text}\nby the rule ${rule}`).toBe(
      kills ? "agrees" : "rejected: the formal checker does not accept leaf 1",
    );
  expect(new Set(leaves.map(({ kills }) => kills)).size).toBe(2);
}

const argument = fc.constantFrom("x", "x*y", "x - y", "x^2", "3*x");
const laterFunction = fc.oneof(
  fc.tuple(fc.constantFrom("matan", "xlogx", "erf", "sinc"), argument).map(([f, a]) => `${f}(${a})`),
  fc.tuple(fc.constantFrom("matan", "sinc"), argument).map(([f, a]) => `diff(diff(${f}(${a}), x), x)`),
  fc.tuple(argument, fc.constantFrom("y", "0.3", "1 + y")).map(([a, b]) => `(${a})^(${b})`),
);
const expression = fc
  .tuple(fc.constantFrom("", "-"), fc.oneof({ weight: 2, arbitrary: number(4).map(textOf) }, laterFunction))
  .map(([sign, text]) => `${sign}(${text}) - x/3`);

describe.runIf(hasProgram)("the extracted checker alone", () => {
  it.each(["interval", "linear", 1, 2, 5])("reaches the very same bounds by the rule %s", async (rule) => {
    const samples = sample(fc.tuple(cell, expression), 25);
    await expectSameVerdicts(
      samples.flatMap(([box, text]) => eitherSideOfBound(box, text, rule)),
      rule,
    );
  });

  it.each(["interval", "linear", 2])("decides the same conditions by the rule %s", async (rule) => {
    const samples = sample(fc.tuple(cell, condition(3).map(textOf)), 25);
    await expectSameVerdicts(
      samples.map(([box, text]) => oneLeaf(box, `true and (${text})`, rule)),
      rule,
    );
  });

  it("accepts each control, and rejects each damaged certificate at the same leaf", async () => {
    const isMathematical = ({ status, message }) =>
      status === "rejected" && /^leaf \d+ is not|^not killed|2\^1024/.test(message);
    expect(cases.filter(isMathematical).length).toBeGreaterThan(20);
    for (const { name, content, message } of cases.filter(isMathematical))
      expect(await formally(content), name).toMatch(
        `rejected: the formal checker does not accept ${/^leaf \d+/.exec(message) ?? "leaf"}`,
      );
    for (const { name, content, status } of cases)
      if (status === "verified" || status === "partial")
        expect(await formally(content, { open: status === "partial" ? 1 : 0 }), name).toBe("agrees");
  });

  it("does not take an open leaf for a proof", async () => {
    expect(await formally(certificate("var x in [0, 1] claim c: x < 0", [0]))).toMatch("answered 'partial'");
  });

  it.each([0, 16, 47, 63])(
    "finds a fault at leaf %i + 1 when the leaves are dealt to three parts",
    async (bad) => {
      const tree = fullTree(6, (at) => (at === bad ? low : first));
      expect(await formally(certificate("var x in [0, 1] claim c: x < 2", tree), { parts: 3 })).toBe(
        `rejected: the formal checker does not accept leaf ${bad + 1}`,
      );
    },
  );
});
