import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { prove } from "../../src/run/prove/prove.js";
import { verify } from "../../src/verify/verify.js";
import { scratch } from "../support/cli.js";

const folder = "test/fixtures/notation";

async function statusOf(lemma) {
  const [{ status, certificate }] = await prove(lemma, {
    out: scratch(),
    jobs: 1,
    backend: "cpu",
    timeLimit: 60,
  });
  return status === "proved" ? (await verify(certificate, { jobs: 1 }))[0].status : status;
}

it.each(readdirSync(folder))("%s is as its first line says", async (name) => {
  const isTrue = readFileSync(join(folder, name), "utf8").startsWith("# expect: true");
  expect(await statusOf(join(folder, name))).toBe(isTrue ? "verified" : "refuted");
});

// Each constant pair lies on both sides of the optimum.
it.each([
  ["x in [0, 1]", "x^(x + 0.1) + (1 - x)^pi > C", 0.7555, 0.7556],
  ["x in [-30, 30]", "sinc(x) > C", -0.21724, -0.21723],
  ["x in [-9, 9]", "diff(sinc(x), x) > C", -0.43619, -0.43618],
  ["x in [0, 40]", "x*(erf(x) - 1) > C", -0.2404, -0.2403],
  ["x in [0, 2]", "xlogx(x) > C", -0.36788, -0.367879],
  ["x in [-1000, 1000]", "tanh(x) - asinh(x)/10 > C", -0.8231, -0.823],
  ["x in [-1, 1]", "diff(atan2(1, x), x) > C", -1.0001, -0.9999],
])("for %s, %s holds with %d and fails with %d", async (range, claim, below, above) => {
  const lemma = (constant) => ({ text: `var ${range} claim c: ${claim.replace("C", constant)}` });
  expect([await statusOf(lemma(below)), await statusOf(lemma(above))]).toEqual(["verified", "refuted"]);
});

it("names a reversed range", async () => {
  const [{ message }] = await prove({ text: "var x in [2, 1] claim c: x < 0" }, { out: scratch(), jobs: 1 });
  expect(message).toContain("the range of x is reversed");
});
