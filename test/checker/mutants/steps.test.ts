import { expect, test } from "vitest";
import { readStatement } from "../../../checker/kernel/language/statement.js";
import { product } from "../../../checker/kernel/steps/polynomial.js";
import { Terms } from "../../../checker/kernel/steps/terms.js";
import { stepsUsed } from "../../../checker/output/contents.js";
import { name, slope } from "../steps/forge.js";

// Each of these kills a mutant that all other tests let live. See test/mutation/README.md.

test("a copied if is one node with any equal one, seamless or not", () => {
  const terms = new Terms();
  const copy = (formula) => {
    const { names } = readStatement({ path: "a", text: `var x in (-inf, inf) let it = ${formula}` });
    return terms.copier()(names.get("it"));
  };
  const writtenOut = "if x < 100 then 1 - 2/(exp(2*x) + 1) else 2/(1 + exp(-2*x)) - 1";
  expect(copy("tanh(x)").id).toBe(copy(writtenOut).id);
  expect(copy("diff(abs(x), x)").id).toBe(terms.derivative(copy("abs(x)"), copy("x")).id);
});

test("the steps inside a slope count as used", () =>
  expect(stepsUsed({ steps: [slope("t", "0", "1", [name("t")])] })).toEqual(["name", "slope"]));

test("a product of polynomials may be as large as the limit", () => {
  const ones = (length) => Array.from({ length }, () => ({ symbols: [], p: 1n, q: 1n }));
  expect(product(ones(500), ones(500))).toEqual([{ symbols: [], p: 250_000n, q: 1n }]);
  expect(() => product(ones(500), ones(501))).toThrow("past the limit");
});
