import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../checker/kernel/errors.js";
import { translate } from "../../src/read/smt/load.js";
import { confirmModel } from "../../src/read/smt/model.js";
import { script } from "./support.js";

const isTrue = (text) => confirmModel(translate(text, "a.smt2").problem, []) !== undefined;
const near = (term, value) => `(assert (< (abs (- ${term} ${value})) 1e-12))`;

describe("values", () => {
  it.each([
    ["(- 10 1 2)", 7],
    ["(/ 12 2 3)", 2],
    ["(+ -2 1e-3 +1 0x1.8p1)", 2.001],
    ["(^ 2 -2.0)", 0.25],
    ["(^ 3 0)", 1],
    ["(^ 0 (/ 1 3))", 0],
    ["(to_real 3)", 3],
    ["(erf 0.5)", 0.5204998778130465],
    ["(pow 4 1.5)", 8],
    ["(^ 8 (/ 1 3))", 2],
    ["(^ 2 real.pi)", 2 ** Math.PI],
    ["(safesqrt -4)", 0],
    ["(let ((|1| 5)) (+ 1 |1|))", 6],
    ["(min 3 1 2)", 1],
    ["(ite (> 1 2) 5 6)", 6],
    ["(let ((a 1)) (let ((a 2) (b a)) (- a b)))", 1],
    ...["sin", "cos", "tan", "exp", "log", "sinh", "cosh", "tanh", "asin", "acos", "atan"].map((name) => [
      `(${name} 0.3)`,
      Math[name](0.3),
    ]),
    ["(arccos 0.3)", Math.acos(0.3)],
    ["(marctan 4)", Math.atan(2) / 2],
    ["(matan -0.25)", Math.atanh(0.5) / 0.5],
    ...[-3, -0.01, 0, 0.01, 3].flatMap((y) =>
      [-2, 0, 2].filter((x) => x || y).map((x) => [`(arctan2 ${y} ${x})`, Math.atan2(y, x)]),
    ),
  ])("%s", (term, value) => {
    expect([isTrue(near(term, value)), isTrue(near(term, value + 1e-9))]).toEqual([true, false]);
  });

  it.each([
    ["(assert (=> false true false))", true],
    ["(assert (xor true true true))", true],
    ["(assert (distinct 1 2 1))", false],
    ["(assert (= (< 1 2) (< 2 1)))", false],
    ["(define-fun pi () Real 3) (assert (= pi 3))", true],
    [
      "(define-fun a () Real 1) (define-fun f ((b Real)) Real (+ a b)) (assert (let ((a 5)) (= (f a) 6)))",
      true,
    ],
    ["(assert (! (< 1 2) :named p)) (assert (not p))", false],
    [
      '(set-info :source |a ( ; \n b|) (echo "a "" )") ; (assert false)\n(check-sat) (get-model) (exit) junk',
      true,
    ],
  ])("%s", (text, truth) => expect(isTrue(text)).toBe(truth));
});

describe("refusals name the cause and the place", () => {
  const x = "(declare-fun x () Real)\n";
  it.each([
    ["(set-logic QF_NIA)\n(declare-const n Int)", "2:18: n has the sort Int"],
    ["(declare-fun p () Bool)", "1:19: p has the sort Bool"],
    ["(declare-fun f (Real) Real)", "1:14: the uninterpreted function f"],
    ["(assert (forall ((y Real)) true))", "1:10: the quantifier forall"],
    [`${x}(assert (> (to_int x) 0))`, "2:13: the function to_int"],
    ["(push 1)", "1:2: the command push"],
    ["(set-logic QF_BV)(check-sat)", "1:12: the logic QF_BV"],
    ["(check-sat)\n(assert false)", "2:2: assert after check-sat"],
    ["(assert (> y 0))", "1:12: y is not declared"],
    ["(assert (> #xff 0))", "1:12: the literal #xff"],
    ["(assert (+ 1 2))", "1:9: expected a term of sort Bool"],
    ["(assert (> (sin 1 2) 0))", "1:13: sin takes 1 arguments, not 2"],
    [x + x, "2:14: x is already declared"],
    ["(define-fun f ((a Real)) Real (f a))(assert (> (f 1) 0))", "1:32: the function f"],
    ["(declare-fun x () Real [0 1])", "1:24: expected a range"],
    ["(assert (> 1 0)", "1:1: this ( is never closed"],
    ["(check-sat))", "1:12: this ) closes nothing"],
    ["", "1:1: there is no assert"],
    [`${x}(assert (> (^ x 5000) 0))`, "2:12: this exponent is past the limit"],
    ["(assert (> 1e999 0))", "1:12: a number here is past the limit"],
    [`(assert ${"(not ".repeat(5000)}`, "nesting limit"],
    ["(assert |\x1b[2J|)", "1:9: \\u001b[2J is not declared"],
  ])("%#: %j", (text, message) => expect(() => translate(text, "a.smt2")).toThrow(message));
});

it.each([
  [["(> x 0)", "(> (sin x) 1)"], "var x in [0, inf)"],
  [["(or (<= 0 x 1) (> x 5))"], "var x in (-inf, inf)"],
  [["(<= y 3)", "(<= y x (exp y))"], "var y in (-inf, 3]\nvar x in [y, exp(y)]"],
  [["(<= 0 x 1)", "(<= 0 y x)", "(<= 0 z 2)", "(= x (* z y))", "(> (* y y) 2)"], "var y in [0, 1]"],
])("gives %j the range %j", (assertions, range) => {
  const { statement } = translate(script({ x: "", y: "", z: "" }, ...assertions), "a.smt2");
  expect(statement.sources[0].text).toContain(range);
});

it("uses the language's functions, and keeps their names free", () => {
  const text = script(
    { matan_: "[1, 2]", inf: "" },
    "(> (+ (marctan inf) (arctan2 inf matan_) (sinh inf) (^ matan_ inf)) 9)",
  );
  const lemma = translate(text, "a.smt2").statement.sources[0].text;
  expect(lemma).toContain("matan(inf_1) + atan2(inf_1, matan_) + sinh(inf_1) + matan_^inf_1");
  expect(lemma).not.toContain("def ");
});

it("shares what the file shares, or writes out twice", () => {
  const lets = Array.from({ length: 200 }, () => "(let ((x (sin (* x (cos x))))) ").join("");
  expect(
    translate(script({ x: "[0, 1]" }, `${lets}(> x 2)${")".repeat(200)}`), "a.smt2").statement.nodes.length,
  ).toBeLessThan(700);
  const twice = script({ x: "[0, 1]", y: "[0, 1]" }, "(> (* (exp (+ x y)) (sin (exp (+ y x)))) 9)");
  expect(translate(twice, "a.smt2").statement.sources[0].text.match(/exp/g)).toHaveLength(1);
});

it("takes nesting up to its limit", () => {
  const deep = `${"(+ 1 ".repeat(990)}x${")".repeat(990)}`;
  expect(
    translate(script({ x: "[0, 1]" }, `(> (sin ${deep}) 0)`), "a.smt2").statement.sources[0].text,
  ).toContain("x + 990");
});

it("gives a lemma or a clear error for any input", () => {
  const word = fc.constantFrom(
    ..."assert let define-fun declare-fun declare-const ! _ x Real Bool 0 1.5 + / ^ = ite not [ ] , :named |".split(
      " ",
    ),
  );
  const { form } = fc.letrec((tie) => ({
    form: fc.oneof(
      { maxDepth: 4 },
      word,
      fc.array(tie("form"), { maxLength: 5 }).map((items) => `(${items.join(" ")})`),
    ),
  }));
  const check = (command) => {
    try {
      translate(`(declare-fun x () Real [0, 1]) ${command}`, "a.smt2");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  fc.assert(
    fc.property(
      fc.oneof(
        form,
        form.map((body) => `(assert ${body})`),
      ),
      check,
    ),
    { seed: 1, numRuns: 2000 },
  );
});
