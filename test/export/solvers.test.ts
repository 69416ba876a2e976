import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ExactPoint } from "../../src/numbers/exact/point.js";
import { rational } from "../../src/numbers/rational.js";
import { toCoq } from "../../src/write/export/coq.js";
import { toSmt2 } from "../../src/write/export/smt2.js";
import { parseLemma } from "../../src/read/lemma/load.js";
import { solve } from "../smt/support.js";
import { scratch, start } from "../support/cli.js";
import { has } from "../support/tools.js";

const statement = (text) => parseLemma(text, "a.lemma");
const z3 = (text) => execFileSync("z3", ["-in"], { input: toSmt2(statement(text)), encoding: "utf8" }).trim();
const coqc = (source) => start("coqc", ["-q", "a.v"], { cwd: scratch({ "a.v": source }) }).done;

const awkward = `lemma "*) (assert false) (*) Axiom no : False. (*"  cite "a | b ; c"
  var exists in [0, 1]  var R in [1, 2]  var α in [0, exists]  var alpha in [3, 4]  var x' in [0, 1]
  let root1 = R + x'  let PI = sqrt(root1)  claim Qed: α + PI < alpha`;

const laterFunctions = `def s(t) = diff(diff(sinc(t), t), t) def m(t) = diff(matan(t), t)
  claim c: abs(xlogx(0.5) + sinc(2) + s(2) + matan(-0.5) + m(3) + (1 + 1)^(1/3) + sinh(0x1p-1) - 3.05719106)`;

describe.runIf(has("z3"))("Z3", () => {
  it.each([
    ["var x in [0, 1] claim c: x * (1 - x) <= 0.25", "unsat"],
    ["var x in [0, 1] claim c: x * (1 - x) < 0.25", "sat"],
    ["claim c: 0.1 + 0.2 = 0.3 and 1e-2 = 0.010 and -2^2 = -4 and 2^-1 = .5 and 0^0 = 1", "unsat"],
    ["var x in [0, 4] var y in [0, sqrt(x)] claim c: y <= 2", "unsat"],
    ["var x in [0, 4] var y in [0, sqrt(x)] claim c: y < 2", "sat"],
    ["var x in [-1, 1] claim a: min(x, 0) < 0 otherwise b: max(x, 0) = abs(x)", "unsat"],
    ["var x in [-1, 1] assume a: x != 0 claim c: x / x = 1", "unsat"],
    ["var x in [-1, 1] claim c: (if x > 0 then 1 / x else 1) >= 1", "unsat"],
    ["var x in [-1, 1] claim c: x < 0 or sqrt(x) >= 0", "unsat"],
    ["var x in [-1, 1] assume a: x >= 0 and sqrt(x) < 2 claim c: x >= 0", "unsat"],
    // Each of these would hold if what is undefined had a value, or ruled its point out.
    ["var x in [-1, 1] claim c: 1 / x = 1 / x", "sat"],
    ["var x in [-1, 1] claim c: sqrt(x) >= 0", "sat"],
    ["var x in [-1, 1] claim c: not sqrt(x) < 0", "sat"],
    ["var x in [-1, 1] claim c: (1 / x)^0 = 1", "sat"],
    ["var x in [-1, 1] claim c: (if sqrt(x) < 2 then 1 else 1) = 1", "sat"],
    ["var x in [-1, 1] claim c: if 1 / x > 0 then true else true", "sat"],
    ["var x in [-1, 1] assume a: sqrt(x) < 0 claim c: false", "sat"],
    ["var x in [-1, 1] assume a: if 1 / x > 0 then false else false claim c: false", "sat"],
    [awkward, "unsat"],
    [awkward.replace("< alpha", "> alpha"), "sat"],
  ])("%s is %s", (text, answer) => expect(z3(text)).toBe(answer));
});

it.runIf(has("z3"))("agrees with the checker at random points, defined or not", () => {
  const form = (write, ...parts) => fc.tuple(...parts).map((texts) => `(${write(...texts)})`);
  const { condition } = fc.letrec((tie) => {
    const [number, truth] = [tie("number"), tie("condition")];
    const choice = (branch) =>
      form((p, a, b) => `if ${p} then ${a} else ${b}`, tie("comparison"), branch, branch);
    const infix = (side, ...signs) =>
      form((a, sign, b) => `${a} ${sign} ${b}`, side, fc.constantFrom(...signs), side);
    const leaf = fc.constantFrom("x", "0", "1", "-1", "sqrt(x)", "(1 / x)");
    return {
      number: fc.oneof({ maxDepth: 2 }, leaf, infix(number, "-", "*", "/"), choice(number)),
      comparison: infix(number, "<", "<=", "=", "!="),
      condition: fc.oneof(
        { maxDepth: 2 },
        tie("comparison"),
        infix(truth, "and", "or", "and not"),
        choice(truth),
      ),
    };
  });
  const samples = fc.sample(fc.tuple(fc.constantFrom(-1n, 0n, 4n), condition, condition), {
    seed: 3,
    numRuns: 60,
  });
  const statements = samples.map(([x, a, c]) =>
    statement(`var x in [${x}, ${x}] assume a: ${a} claim c: ${c}`),
  );
  const input = statements.map(toSmt2).join("(reset)\n");
  const expected = statements.map((each, at) =>
    new ExactPoint(each, [rational(samples[at][0])]).holds ? "unsat" : "sat",
  );
  expect(execFileSync("z3", ["-in"], { input, encoding: "utf8" }).trim().split("\n")).toEqual(expected);
  expect(new Set(expected).size).toBe(2);
});

describe("our own reader, on dReal's functions", () => {
  it.each([
    ["var x in [1, 2] claim c: log(x) + sqrt(x) + asin(x / 4) + tan(x / 2) + cos(pi) < 3.2", "proved"],
    ["var x in [1, 2] claim c: log(x) + sqrt(x) + asin(x / 4) + tan(x / 2) + cos(pi) < 3.1", "refuted"],
    ["var x in [0, 1] claim c: log(x) < 1", "refuted"],
    [`${laterFunctions} < 1e-6`, "proved"],
    [`${laterFunctions} > 1e-6`, "refuted"],
    ["var x in [0, 1] claim c: x^(x - 0.5) < 1e99", "refuted"],
    ["claim c: abs(erf(0.5) - 0.5205) < 1e-6", "proved"],
    ["var x in [0, 2] claim c: acos(x) < 4", "refuted"],
  ])("%s is %s", async (text, status) =>
    expect(await solve(toSmt2(statement(text)))).toMatchObject({ status }),
  );
});

describe.runIf(has("coqc"))("Coq with Interval", () => {
  const wide = `var x in [1, sqrt(4)] var y in [0, x]
    claim c: log(x) + asin(x / 4) * acos(y / 4) - -x^2 / (1 + x) + max(y, 1) < 5 and min(x, pi) / 2 / 3 < 0.4
      and (if y < 1 and x > 0 then sin(y) else 1 - (2 - 1)) < 1.1`;

  it.each([wide, awkward, `${laterFunctions} < 1e-6 and erf(0.5) < 0.5205`])("proves %s", async (text) => {
    const source = toCoq(statement(text));
    expect(await coqc(source)).toMatchObject({ code: 0, stderr: "" });
  });

  it("fails on a false statement, in the proof", async () => {
    const { code, stderr } = await coqc(toCoq(statement("var x in [0, 1] claim c: exp(x) < 2.7")));
    expect([code, stderr]).toEqual([1, expect.stringMatching(/No applicable tactic|Tactic failure/)]);
  });

  it("can refute statements that only Coq's values for sqrt(-1), 1/0 and ln(0) would make true", async () => {
    const cases = [
      ["claim c: sqrt(x) >= 0", "(-1)"],
      ["claim c: 0 * (1 / x) = 0", "0"],
      ["claim c: 0 * log(x) = 0", "0"],
      ["assume a: sqrt(x) < 0 claim c: false", "(-1)"],
    ];
    const refutations = cases.map(([text, point], at) => {
      const lemma = /Lemma statement :([^]*)\.\nProof/.exec(toCoq(statement(`var x in [-1, 1] ${text}`)))[1];
      return `Lemma no${at} : ~ (${lemma}). Proof. intro H; specialize (H ${point}); lra. Qed.`;
    });
    const source = ["From Coq Require Import Reals Lra. Open Scope R_scope.", ...refutations].join("\n");
    expect(await coqc(source)).toMatchObject({ code: 0, stderr: "" });
  });
});
