import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { prove } from "../../src/run/prove/prove.js";
import { verify } from "../../src/verify/verify.js";
import { boxcert, scratch } from "../support/cli.js";
import { script, solve } from "./support.js";

const unit = { x: "[0, 1]" };
const square = { x: "[-1, 1]", y: "[-1, 1]" };

describe("unsat is proved", () => {
  it.each([
    ["a polynomial", script(square, "(> (+ (* x x) (* y y)) 2.01)")],
    [
      "strict bounds in and and let",
      script({ x: "" }, "(let ((?v (not (<= x 0)))) (and ?v (and (< x 1) (> (* x x) 1.1))))"),
    ],
    ["a strict bound at the edge", script({ x: "" }, "(< 0 x 1)", "(>= x 1)")],
    ["exact decimals", script({ x: "[0.1, 0.1]" }, "(distinct (+ x 0.2) 0.3)")],
    ["bounds through other variables", script({ x: "", y: "" }, "(<= 0 x y 1)", "(> (* x y) 1.5)")],
    ["bounds from abs and pi", script({ x: "", y: "" }, "(<= (abs x) 2)", "(<= 0 y pi)", "(> (* x y) 7)")],
    ["a variable defined by an equation", script({ ...unit, y: "" }, "(= y (sin x))", "(> y 0.9)")],
    ["a bound through an equation", readFileSync("test/fixtures/smt/bound-through-an-equation.smt2", "utf8")],
    ["to_real", readFileSync("test/fixtures/smt/to-real.smt2", "utf8")],
    ["the power 0 of what is not 0", script(unit, "(> x 0)", "(> (+ (^ x 0) (^ (+ x 1) 0)) 2.5)")],
    ["a real power down to 0", script(unit, "(> (^ x 0.3) 1.1)")],
    ["an empty range", script({ x: "[2, 1]" }, "(> (sin x) 0)")],
    ["an undefined term that another assertion rules out", script(square, "(> x 0.5)", "(< (/ 1 x) 0.9)")],
    [
      "the angle across the positive axis",
      script({ x: "[1, 2]", y: "[-1, 1]" }, "(> (abs (arctan2 y x)) 0.8)"),
    ],
    [
      "the angle across the negative axis",
      script({ x: "[-2, -1]", y: "[-1, 1]" }, "(> (abs (arctan2 y x)) 3.2)"),
    ],
    ["the angle across the vertical", script({ x: "[-1, 1]", y: "[1, 2]" }, "(< (arctan2 y x) 0.78)")],
    ["marctan across 0", script({ x: "[-0.5, 1]" }, "(not (< 0.78 (marctan x) 1.25))")],
    ["marctan near 0", script({ x: "[-0.009, 0.009]" }, "(> (marctan x) 1.003017)")],
    ["false", "(assert false)"],
  ])("%s", async (_, text) => expect(await solve(text)).toMatchObject({ status: "proved" }));
});

describe("sat is refuted, with a model", () => {
  it.each([
    [
      "the file's own names",
      script({ "|a b|": "[1, 2]", "?v": "[3, 3]", if: "[0, 1]" }, "(>= (+ |a b| ?v if) 6)"),
      { "a b": "2", "?v": "3", if: "1" },
    ],
    [
      "names that are alike",
      script({ "a.b": "[0, 1]", a_b: "[0, 1]" }, "(>= (- a.b a_b) 1)"),
      { "a.b": "1", a_b: "0" },
    ],
    ["equations", script({ ...unit, y: "" }, "(= (* 3 x) 1)", "(= y (* x x))"), { x: "1/3", y: "1/9" }],
    [
      "an equation in two halves",
      script({ x: "[1, 1]", y: "[0, 1]" }, "(<= (* 7 y) x)", "(<= (* 2 x) (* y 14))"),
      { x: "1", y: "1/7" },
    ],
    [
      "a slope that vanishes",
      script({ x: "[0, 1]", y: "[1, 2]" }, "(= (* x y) (* 3 x))", "(>= y 2)"),
      { x: "0", y: "2" },
    ],
    ["the negative root", script({ x: "[-2, 2]" }, "(= (* x x) 4)", "(< x 1)"), { x: "-2" }],
    [
      "another disjunct beside an undefined one",
      script({ x: "[0, 0]" }, "(or (> (log x) 1) (< x 1))"),
      { x: "0" },
    ],
    ["marctan at 0", script({ x: "[0, 1]" }, "(>= (marctan x) 1)"), { x: "0" }],
    ["no assertion", script({ x: "" }), { x: "0" }],
  ])("%s", async (_, text, point) => {
    const result = await solve(text);
    expect([result.status, result.point, result.certificate]).toEqual(["refuted", point, undefined]);
  });

  it("gives an irrational value in the message alone", async () => {
    const { status, point, message } = await solve(
      script({ x: "[2, 2]", r: "" }, "(>= r 0)", "(= (* r r) x)"),
    );
    expect([status, point]).toEqual(["refuted", { x: "2" }]);
    expect(message).toContain("r = about 1.41421356237");
  });
});

describe("a point where a term is undefined", () => {
  it("gives way to a real model", async () => {
    const { status, point } = await solve(script({ x: "[-9, 1]" }, "(> (sqrt x) 0.999)"));
    expect([status, point]).toEqual(["refuted", { x: "1" }]);
  });

  it.each([
    ["a value for 1/0", script(unit, "(< (/ 1 x) 0)")],
    ["x/x is not always 1", script({ x: "[-1, 1]" }, "(= (/ x x) 5)")],
    ["a constant", "(assert (= (/ 1 0) 7))"],
    ["0^0", readFileSync("test/fixtures/smt/zero-to-the-zero.smt2", "utf8")],
    ["0^0 through an equation", script({ ...unit, y: "" }, "(= y 0)", "(> (^ x (abs y)) 2)")],
  ])("is a model by a stated choice: %s", async (_, text) => {
    const { status, message } = await solve(text, 1);
    expect([status, message]).toEqual(["refuted", expect.stringContaining("this model takes it to be")]);
  });

  it.each([
    [
      "no value for 1/0 will do",
      script({ x: "[0, 0]" }, "(> (/ 1 x) 1)", "(< (/ 1 x) 0)"),
      "division by zero",
    ],
    [
      "2x/0 need not be twice x/0",
      script({ x: "[0, 0]" }, "(< 1 (* 2 (/ 1 x)) (/ 2 x))"),
      "division by zero",
    ],
    ["a root of a negative number", script({ x: "[-2, -1]" }, "(>= (sqrt x) 0)"), "sqrt outside its domain"],
    ["its square", script({ x: "[-2, -1]" }, "(< (^ (sqrt x) 2) 0)"), "sqrt outside its domain"],
    ["times zero", script({ x: "[-2, -1]" }, "(= (* 0 (log x)) 0)"), "log outside its domain"],
    ["in an equation", script({ x: "[-2, -1]", y: "" }, "(= y (log x))"), "log outside its domain"],
    ["the angle of the origin", "(assert (< (arctan2 0 0) 9))", "undefined"],
  ])("is no model: %s", async (_, text, reason) => {
    const { status, point, message } = await solve(text, 1);
    expect([status, point, message]).toEqual(["undecided", undefined, expect.stringContaining(reason)]);
  });
});

it("finds no model just below the least value of marctan", async () => {
  // marctan(0.009) is 0.99701609....
  const { status } = await solve(script({ x: "[-0.009, 0.009]" }, "(< (marctan x) 0.99701609)"), 1);
  expect(status).not.toBe("refuted");
});

it("writes a certificate of the file's statement, whatever its name, and of no other", async () => {
  const text = script(unit, "(> (* x x) 2)");
  const cwd = scratch({
    "a.smt2": text,
    "copy.smt2": `; a copy\n${text}`,
    "other.smt2": text.replace("2)", "3)"),
  });
  expect((await boxcert(["prove", "a.smt2", "--jobs", "1"], { cwd })).code).toBe(0);
  const verdict = async (lemma) => (await verify(join(cwd, "a.cert"), { lemma: join(cwd, lemma) }))[0].status;
  expect([await verdict("copy.smt2"), await verdict("other.smt2")]).toEqual(["verified", "rejected"]);
});

it("still matches a certificate of the first release with its file, unless 0^0 can occur", async () => {
  const verdict = async (certificate, lemma) =>
    (await verify(`test/fixtures/${certificate}`, { lemma }))[0].status;
  const frozen = "test/fixtures/frozen/smt-1.smt2";
  const changed = join(scratch({ "a.smt2": readFileSync(frozen, "utf8").replace("20", "19") }), "a.smt2");
  expect(await verdict("frozen/smt-1.cert", frozen)).toBe("verified");
  expect(await verdict("frozen/smt-1.cert", changed)).toBe("rejected");
  expect(await verdict("smt/zero-to-the-zero.cert", undefined)).toBe("verified");
  expect(await verdict("smt/zero-to-the-zero.cert", "test/fixtures/smt/zero-to-the-zero.smt2")).toBe(
    "rejected",
  );
});

const outside = "../shared/outside/smt2";
it("agrees with every known answer in dReal's benchmarks", async ({ skip }) => {
  skip(!existsSync(outside), "the benchmark files are absent");
  const rows = readFileSync(join(outside, "index.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  const known = rows.filter((row) => row[4] === "sat" || row[4] === "unsat");
  const results = await prove(
    known.map(([file]) => join(outside, file)),
    { out: scratch(), jobs: 1, backend: "cpu" },
  );
  expect(known.length).toBeGreaterThan(0);
  expect(results.map(({ status }) => status)).toEqual(
    known.map((row) => (row[4] === "sat" ? "refuted" : "proved")),
  );
});
