import { expect, it } from "vitest";
import { readStatement } from "../../checker/kernel/language/statement.js";
import { hintFor } from "../../src/read/lemma/hints/index.js";
import { tidy } from "../../src/read/lemma/tidy.js";
import { written } from "../checker/language/read.js";

const lemma = (text) =>
  `var x in [0, 1] var y in [0, 1] def f(t) = t + 1\n${/^(var|claim)\b/.test(text) ? text : `claim c: ${text}`}`;
const meaning = (text) =>
  readStatement({ path: "a.lemma", text }).constraints.map(({ node }) => written(node));

function hintAt(text) {
  try {
    meaning(text);
  } catch (error) {
    return hintFor(error, [error.token.source]) ?? { text: "" };
  }
}

/** The text after doing what each hint says, until it is accepted. */
function followed(text, hintsLeft = 10) {
  const hint = hintAt(text);
  if (!hint) return text;
  expect(hint.edit, `${text}: ${hint.text}`).toBeDefined();
  expect(hintsLeft).toBeGreaterThan(0);
  const { from, to, text: mend } = hint.edit;
  return followed(text.slice(0, from) + mend + text.slice(to), hintsLeft - 1);
}

it.each([
  ["sin x < 1", "sin(x) < 1", "write sin(x)"],
  ["sin 2x + cos x^2 < 1", "sin(2*x) + cos(x^2) < 1", "write sin(2*x)"],
  ["sin x cos y < 1", "sin(x)*cos(y) < 1", "write sin(x)"],
  ["f x < ln y", "f(x) < log(y)", "write f(x)"],
  ["sinx < 1", "sin(x) < 1", "write sin(x)"],
  ["sin^2(x) + cos²(x + y) < 2", "sin(x)^2 + cos(x + y)^2 < 2", "write sin(x)^2"],
  ["sin^2 x < 2", "sin(x)^2 < 2", "write sin(x)^2"],
  ["x > 0.5 implies y > 0", "not x > 0.5 or y > 0", "write => instead of implies"],
  ["x > 0.5 -> y > 0", "not x > 0.5 or y > 0", "write =>"],
  ["x > 0.5 ==> y > 0", "not x > 0.5 or y > 0", "write =>"],
  ["x => y", "x >= y", "write >="],
  ["x =< y", "x <= y", "write <="],
  ["x <> y && x == 1 || y > 0", "x != y and x = 1 or y > 0", "write and"],
  ["2x + 3(y + 1)(x - 1) < 2sin(x)", "2*x + 3*(y + 1)*(x - 1) < 2*sin(x)", "write 2*x"],
  ["2xy + (x)(y) < 3", "2*x*y + x*y < 3", "write 2*xy"],
  ["2|x| < 3", "2*abs(x) < 3", "write 2*abs(...)"],
  ["1/xy < pix", "1/(x*y) < pi*x", "write (x*y)"],
  ["xsin(x) < x(1 + y)", "x*sin(x) < x*(1 + y)", "write x*sin(x)"],
  ["1/cot(x) < log10(y)", "1/(cos(x)/sin(x)) < log(y)/log(10)", "def cot(t) = cos(t)/sin(t)"],
  ["arcsinh(x) < atan(y, x)", "asinh(x) < atan2(y, x)", "write asinh"],
  ["$x < y$", "x < y", "leave out the $"],
  [
    "$\\frac{1}{x + 1}^2 \\le \\sqrt{y} \\cdot e^{2x}$",
    "(1/(x + 1))^2 <= sqrt(y)*exp(2*x)",
    "leave out the $",
  ],
  ["\\sin\\left(x\\right) \\geq +1", "sin(x) >= 1", "write sin"],
  ["claim x < 1", "x < 1", "give it a label"],
  ["claim: x < 1", "x < 1", "give it a label"],
  ["claim sin(x) < 1", "sin(x) < 1", "give it a label"],
  ["claim small x < 1", "x < 1", "with a colon"],
  ["var z > 0", "var z in (0, inf)", "write var z in (0, inf)"],
  ["var z ≤ x + 1", "var z in (-inf, x + 1]", "write var z in (-inf, x + 1]"],
  ["var 0 < z <= pi/2", "var z in (0, pi/2]", "write var z in (0, pi/2]"],
  ["var 1 >= z > x", "var z in (x, 1]", "write var z in (x, 1]"],
  ["var x < z < 1", "var z in (x, 1)", "write var z in (x, 1)"],
  ["var 0 <= z", "var z in [0, inf)", "write var z in [0, inf)"],
  ["var z in ]0, 1[", "var z in (0, 1)", "write var z in (0, 1)"],
  ["var z in [0..1]", "var z in [0, 1]", "write var z in [0, 1]"],
  ["var z in R", "var z in (-inf, inf)", "write var z in (-inf, inf)"],
])("following the hints for %j gives %j", (typed, meant, first) => {
  const text = tidy(lemma(typed));
  expect(hintAt(text).text).toContain(first);
  expect(meaning(followed(text))).toEqual(meaning(lemma(meant)));
});

it.each([
  ["1/2x < 1", "write /(2*x) or /2*x"],
  ["1/(x + 1)(y + 1) < 1", "write /((x + 1)*(...)) or /(x + 1)*(...)"],
  ["1/sin(x)cos(x) < 1", "write /(sin(x)*cos(...)) or"],
  ["x => 0 and y => 0", "write >="],
  ["var z in [0,1], w in [0,1]", "a `var` of its own"],
  ["var z in {0, 1}", "no sets"],
  ["var z in [inf, 0]", "reversed"],
  ["x < 1 if y > 0", "Q => P"],
  ["e^2x < 1", "write ^(2*x) or ^2*x"],
  ["sin x/2 < 1", "put all of the argument in brackets"],
  ["sin^-1(x) < 1", "asin(...) for the inverse function, or sin(...)^-1"],
  ["log(x, 2) < 1", "log(a)/log(b)"],
  ["x < 1 000", "without spaces"],
  ["x < 3!", "no factorial"],
  ["x < 50%", "percentage"],
  ["x < 1 <=> y < 1", "(P => Q) and (Q => P)"],
  ["if x < 1 then y < 1", "P => Q"],
  ["x < 1 for y > 0", "`assume`"],
  ["z < 1", "var z in"],
  ["floor(x) < 1", "no such function"],
  ["f'(x) < 1", "def f'(t) = diff(f(t), t)"],
])("where %j leaves a choice, the hint makes none", (typed, words) => {
  const hint = hintAt(tidy(lemma(typed)));
  expect(hint.text).toContain(words);
  expect(hint.edit).toBeUndefined();
});

it.each(["x mod 2 < 1", "x < 1 xor y < 1", "x < 1 unless y < 1"])(
  "takes no word of %j for a factor",
  (typed) => {
    expect(hintAt(lemma(typed)).text).not.toContain("*");
  },
);
