import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prove } from "../../src/run/prove/prove.js";
import { verify } from "../../src/verify/verify.js";
import { scratch } from "../support/cli.js";
import { proveText } from "../support/lemmas.js";

describe("true statements", () => {
  it.each([
    ["no variables", "claim c: pi > 3.14159265358979323846264338327"],
    ["a range that is one point", "var x in [1/3, 1/3]\nclaim c: 3*x = 1"],
    ["an empty range", "var x in [2, 1]\nclaim c: false"],
    ["a tie in a corner", "var x in [0.1, 1]\nvar y in [0.3, 1]\nclaim c: 100*x*y >= 3"],
    ["a tie that only the linear rule sees", "var x in [0, 1]\nclaim c: x - x^2 >= 0"],
    ["cancellation that fools doubles", "var x in [1, 2]\nclaim c: (x + 1e20) - 1e20 > 0.5"],
    ["values beyond single precision", "var x in [1e100, 2e100]\nclaim c: x*x - 3e100*x > -2.3e200"],
    ["tiny values", "var x in [1e-40, 2e-40]\nclaim c: x*x - 3e-40*x > -2.3e-80"],
    ["an undefined region that is excused", "var x in [-1, 1]\nassume a: x >= 0.1\nclaim c: log(x) < x"],
  ])("proves %s", async (_, text) => {
    const result = await proveText(text);
    expect(result).toMatchObject({ status: "proved" });
    expect(await verify(result.certificate)).toMatchObject([{ status: "verified" }]);
  });

  it("says when a lemma is vacuous", async () => {
    expect((await proveText("var r in [0, 1]\nassume a: r > 2\nclaim c: r < 0")).message).toContain(
      "vacuous",
    );
    expect((await proveText("var r in [0, 1]\nclaim c: r < 2")).message).toBeUndefined();
  });

  it("proves a sample of the classics", async () => {
    const names = [
      "caprasse",
      "cos-cos-degree-3",
      "metitarski-damped-oscillation",
      "metitarski-log-ratio-sqrt",
    ];
    const results = await prove(
      names.map((name) => `test/fixtures/classics/${name}.lemma`),
      { out: scratch() },
    );
    expect(results.map(({ status }) => status)).toEqual(Array(4).fill("proved"));
  });
});

describe("false statements", () => {
  it.each([
    ["one rational point", "var x in [0, 1]\nclaim c: (3*x - 1)^2 > 0", { x: "1/3" }],
    ["one pole", "var x in [0, 1]\nclaim c: 1/(7*x - 2)^2 > 0", { x: "2/7" }],
    [
      "the end of a long decimal",
      "var x in [0, 0.300000000000000000001]\nclaim c: x <= 0.3",
      { x: `300000000000000000001/1${"0".repeat(21)}` },
    ],
    ["no variables", "claim c: pi < 3", {}],
  ])("finds %s", async (_, text, point) => {
    expect(await proveText(text)).toMatchObject({ status: "refuted", point });
  });

  it("names the square root that is undefined at the point", async () => {
    const { message, sides } = await proveText("var x in [0, 1]\nclaim c: sqrt(x - 0.5) >= 0");
    expect(message).toMatch(/a\.lemma:2:10: this square root is undefined .* max\(0, \.\.\.\)/);
    expect(sides).toEqual([{ label: "c", place: "a.lemma:2:24", left: null, relation: ">=", right: "0" }]);
  });

  it("tells a parabola just above zero from one just below", async () => {
    const cases = fc.tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 2, max: 24 }), fc.boolean());
    const property = fc.asyncProperty(cases, async ([place, digits, isTrue]) => {
      const claim = `x*x - ${2 * place}/1000*x + (${place}/1000)^2 >= ${isTrue ? "-" : ""}1e-${digits}`;
      const { status } = await proveText(`var x in [0, 1]\nclaim c: ${claim}`);
      expect(status).toBe(isTrue ? "proved" : "refuted");
    });
    await fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

describe("statements that cannot be settled", () => {
  it("says that a square root wants max(0, ...)", async () => {
    const result = await proveText(
      "var x in [0, 1]\nlet one = 2*cos(pi/5) - 2*cos(2*pi/5)\nclaim c: sqrt(one - x) >= -1",
    );
    expect(result.status).toBe("undecided");
    expect(result.message).toMatch(/a\.lemma:3:10: this square root .* wants max\(0, \.\.\.\)/);
  });

  it("ends without a time limit when the claim is tight along a whole line", async () => {
    const result = await proveText("var x, y in [0.5, 1]\nclaim c: x*x + 2*y*y > 2*sqrt(2)*x*y");
    expect(result).toMatchObject({
      status: "undecided",
      message: expect.stringContaining("tight along a line"),
    });
    expect(result.regions.length).toBeLessThanOrEqual(5);
  });

  it("shows two tight points as two regions", async () => {
    const { regions } = await proveText("var x in [-2, 2]\nclaim c: x^4 - 4*x^2 + 4 > 0");
    expect(regions.map(({ box }) => box.x[0].toFixed(3)).sort()).toEqual(["-1.414", "1.414"]);
  });
});
