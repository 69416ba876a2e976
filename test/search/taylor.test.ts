import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readStatement } from "../../checker/kernel/language/statement.js";
import { Domain } from "../../checker/kernel/rules/domain.js";
import { domainFor } from "../../src/numbers/exact/grid.js";
import { floatBox, FloatEvaluator } from "../../src/search/doubles/float-evaluator.js";
import { ExactEvaluator } from "../../src/search/exact/exact-evaluator.js";
import { byLinearRule, byModels } from "../../src/search/rules.js";
import { list } from "../../src/verify/inspect.js";
import { verify } from "../../src/verify/verify.js";
import { proveText } from "../support/lemmas.js";

const statementOf = (text) => readStatement({ path: "a.lemma", text });

describe("models in doubles give the checker's margin", () => {
  it.each([
    "x*y^3 - (x - y)^5/(2 + x*y) + x^2*y^-2",
    "sqrt(x + y) - exp(-x*y) + log(y + x^2)",
    "sin(3*y)*cos(x + y) + tan(x)/y",
    "asin(x)*acos(x/2) - atan(3*x*y)",
    "matan(x*y/5) + diff(matan(x), x) + y^(x + 1/3)",
    "abs(x - 0.1)*min(x, y - 1) - max(x^3, y - 2) + (if x < y - 1 then x*y else x^2)",
  ])("for %s", (term) => {
    const text = `var x in [-0.9, 0.8] var y in [0.5, 4] claim c: ${term} > x/3`;
    const domain = new Domain(statementOf(text), 5n, 70);
    const floats = new FloatEvaluator(domain);
    const exact = new ExactEvaluator(domain, floats);
    const step = fc.tuple(fc.nat(1), fc.boolean());
    const walks = fc.tuple(fc.array(step, { minLength: 5, maxLength: 12 }), fc.constantFrom(1, 2, 3, 6));
    const errors = fc.sample(walks, { seed: 1, numRuns: 60 }).map(([path, order]) => {
      const cell = path.reduce((box, [variable, upper]) => exact.half(box, variable, upper), domain.root);
      exact.setBox(cell);
      floats.setBox(floatBox(domain, cell));
      const [wanted, found] = [exact, floats].map((each) =>
        each.bound(domain.statement.cases.length - 1, order === 0 ? byLinearRule : byModels(order)),
      );
      return found === wanted ? 0 : Math.abs(found - wanted) / (1 + Math.abs(wanted));
    });
    // Only where the sign of a derivative is in doubt may the two bound a remainder differently.
    expect(errors.filter((error) => error < 1e-9).length).toBeGreaterThanOrEqual(45);
    expect(errors.filter((error) => !(error < 0.02))).toEqual([]);
  });
});

describe("the producer's choice of rule", () => {
  async function proofOf(text) {
    const { status, certificate } = await proveText(text, { backend: "cpu" });
    expect(status).toBe("proved");
    expect(await verify(certificate, { jobs: 1 })).toMatchObject([{ status: "verified" }]);
    const orders = [];
    for await (const { order = 0 } of list(certificate)) orders.push(order);
    return { version: JSON.parse(readFileSync(certificate, "utf8").split("\n")[0]).version, orders };
  }

  it("keeps to version 1 where the linear rule is cheap", async () =>
    expect(await proofOf("var x in [0, 1] claim c: x*sin(x) - x > -0.263")).toMatchObject({ version: 1 }));

  it("takes models where terms cancel", async () => {
    const { version, orders } = await proofOf(
      "var x, y, z in [1, 2] claim c: (x + y + z)^2/(x + y) - x - y - 2*z - z^2/(x + y) < 1e-4",
    );
    expect(version).toBe(2);
    expect(orders.length).toBeLessThan(500);
  });

  it("takes models of high order at a higher precision, where doubles cannot resolve the margin", async () => {
    const terms = Array.from({ length: 12 }, (_, k) => k + 1).reduceRight(
      (rest, k) => `1 + x/${k}*(${rest})`,
      "1",
    );
    const { orders } = await proofOf(`var x in [0, 1/8] claim c: abs(exp(x) - (${terms})) < 3e-22`);
    expect(orders.length).toBeLessThan(100);
    expect(Math.max(...orders)).toBeGreaterThan(4);
  });

  it("does not keep halving a variable that hardly matters", async () => {
    const claim = "claim c: x*sin(x) - x + y > -0.2629";
    const plain = await proofOf(`def y = 0 var x in [0, 1] ${claim}`);
    const inert = await proofOf(`var y in [0, 1e-13] var x in [0, 1] ${claim}`);
    expect(inert.orders.length).toBeLessThanOrEqual(plain.orders.length + 1);
  });
});

it("rounds a long constant of a large statement only if it occurs once", () => {
  const long = "1.2345678901234567890123";
  const filler = Array.from({ length: 60 }, (_, k) => `${k + 2}*x`).join(" + ");
  const denominator = (rest) =>
    domainFor(statementOf(`var x in [${long}, 2] claim c: ${filler} > ${rest}`)).denominator;
  expect(denominator("0")).toBe(1n);
  expect(denominator(`sqrt(x - ${long})`)).toBe(5n ** 22n);
});
