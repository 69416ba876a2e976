import { describe, expect, it } from "vitest";
import { bound } from "../../src/run/bound/bound.js";
import { verify } from "../../src/verify/verify.js";
import { boxcert, jsonLines, scratch } from "../support/cli.js";
import { lemmaFile } from "../support/lemmas.js";

const disk = "var x in [0, 2]\nvar y in [0, 2]\nassume disk: x^2 + y^2 <= 1\nclaim ignored: false\n";
const valueOf = (text) =>
  text
    .split("/")
    .map(Number)
    .reduce((p, q) => p / q);

describe("bound", () => {
  it.each([
    ["on a curved rim", disk, { maximize: "x + y" }, Math.SQRT2, ({ x, y }) => x + y],
    ["inside", "var x in [0.1, 2]", { minimize: "x*log(x)" }, -1 / Math.E, ({ x }) => x * Math.log(x)],
    [
      "in a well that sampling misses",
      "var x in [0, 1]",
      { minimize: "x - 5/(1 + 1e16*(x - 0.777)^2)" },
      0.777 - 5,
      ({ x }) => x - 5 / (1 + 1e16 * (x - 0.777) ** 2),
    ],
  ])("encloses an optimum %s", async (_, text, goal, optimum, expression) => {
    const result = await bound(lemmaFile(text), { ...goal, tolerance: "0.001", jobs: 1 });
    const [lower, upper] = [Number(result.lower), Number(result.upper)];
    expect(result.status).toBe("proved");
    expect(lower <= optimum + 1e-12 && optimum <= upper + 1e-12 && upper - lower <= 0.001 + 1e-12).toBe(true);
    const reached = expression(
      Object.fromEntries(Object.entries(result.point).map(([name, x]) => [name, valueOf(x)])),
    );
    expect(lower <= reached + 1e-9 && reached <= upper + 1e-9).toBe(true);

    const [{ status, statement }] = await verify(result.certificate);
    expect(status).toBe("verified");
    expect(statement.at(-1)).toBe(
      `claim objective: objective ${goal.minimize ? `>= ${result.lower}` : `<= ${result.upper}`}`,
    );
  });

  it.each([
    [disk, {}, "exactly one of"],
    [disk, { minimize: "x", tolerance: "0" }, "positive number"],
    [disk, { minimize: "x + lg(y)" }, "--minimize:1:5: unknown name lg"],
    [disk, { minimize: "x < 1" }, "needs a number"],
    [disk, { minimize: "x assume sly: x > 0.5" }, "one expression and nothing after it"],
    ["var x in [0, 1]\nassume a: x > 2", { minimize: "x" }, "allow no point"],
  ])("refuses a senseless request (%#)", async (text, options, message) => {
    expect(await bound(lemmaFile(text), options)).toMatchObject({
      status: "error",
      message: expect.stringContaining(message),
    });
  });

  it("gives no bound where the expression is undefined", async () => {
    const result = await bound(lemmaFile("var x in [-1, 1]"), { minimize: "sqrt(x)" });
    expect([result.status, result.lower, result.upper]).toEqual(["refuted", undefined, undefined]);
  });

  it("gives only the point's end when time runs out", async () => {
    const result = await bound(lemmaFile(disk), { maximize: "x + y", timeLimit: 1e-9 });
    expect([result.status, result.upper]).toEqual(["undecided", undefined]);
    expect(Number(result.lower)).toBeCloseTo(Math.SQRT2, 3);
  });

  it("finds the density that the binding edge of the disks paper allows", async () => {
    const ratio = "(disk(lambda, x1) + disk(lambda, x2)/2) / (ring(lambda) * max(t1 + a12, t2))";
    const file = "certificates/disks-in-disk/t1-diagonal-start.lemma";
    const { code, stdout } = await boxcert([
      "bound",
      file,
      "--minimize",
      ratio,
      "--out",
      scratch(),
      "--json",
    ]);
    expect([code, jsonLines(stdout)[0].upper]).toEqual([0, expect.stringMatching(/^0\.5665/)]);
  });
});

describe("a lemma given as text", () => {
  const text = "var x in [0, 1]\nvar y in [0, 1]\nlet ratio = x/y\nclaim any: ratio >= 0\n";

  it("is bounded like a file", async () => {
    const result = await bound(
      { text, name: "mix" },
      { maximize: "x^(1/3)*cosh(y)", tolerance: 0.01, out: scratch({}), jobs: 1 },
    );
    expect(result).toMatchObject({ file: "mix.lemma", status: "proved" });
    expect(Number(result.lower)).toBeLessThanOrEqual(Math.cosh(1));
    expect(Number(result.upper)).toBeGreaterThanOrEqual(Math.cosh(1));
  });

  it.each([
    ["ratio", "lemma.lemma:3:14: this division"],
    ["1/(x - y)", "--minimize: this division"],
  ])("cites only the division where %s has no value", async (minimize, place) => {
    const { message } = await bound({ text }, { minimize, out: scratch({}), jobs: 1 });
    expect(message.split("\n")).toEqual([
      expect.stringContaining("has no value at x = "),
      expect.stringContaining(place),
    ]);
  });
});

it("bounds over an infinite range, or says that there seems to be no bound", async () => {
  const over = (options) =>
    bound({ text: "var x in (0, inf)" }, { ...options, tolerance: 0.01, out: scratch(), jobs: 1 });
  expect(await over({ minimize: "x + 900/x" })).toMatchObject({
    status: "proved",
    lower: "59.99",
    upper: "60",
  });
  expect(await over({ maximize: "x" })).toMatchObject({
    status: "undecided",
    message: expect.stringContaining("no bound"),
  });
});
