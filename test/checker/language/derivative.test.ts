import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactPoint } from "../../../src/numbers/exact/point.js";
import { parseRational, plus, rational, toDouble } from "../../../src/numbers/rational.js";
import { read } from "./read.js";

const statementOf = (text, definitions = "") => read(`var x, y in [-9, 9] ${definitions} let it = ${text}`);

/** The checker's enclosure of `it` at a point, with y = 2. */
function enclosure(statement, x) {
  const { ranges } = new ExactPoint(statement, [x, rational(2n)], 200);
  const range = ranges.of(statement.names.get("it"));
  return range && rational(range.lo, ranges.unit);
}

function valueAt(text, x, definitions) {
  const value = enclosure(statementOf(text, definitions), parseRational(`${x}`));
  return value && toDouble(value.p, value.q);
}

test.each([
  ["diff(abs(x), x)", 0],
  ["diff(max(x, 0), x)", 0],
  ["diff(min(x, 1 + sqrt(x)), x)", 0],
  ["diff(min(x, if x < 0 then -5 else 5), x)", 0],
  ["diff(if x < 1 then 0 else 1, x)", 1],
  ["diff(if x = 1 then 0 else 1, x)", 1],
  ["diff(if (if x <= 0 then 0 else 2) < 1 then 0 else 1, x)", 0],
  ["diff(if sqrt(x) < 1 then 0 else 1, x)", 0],
  ["diff(if not (x < 0 or y < 0) then 0 else 1, x)", 0],
  ["diff(sqrt(x), x)", 0],
  ["diff(sqrt(x)^0, x)", 0],
  ["diff(0*sqrt(x), x)", 0],
  ["diff(x^1.5, x)", 0],
  ["diff(x^1.7, x)", 0],
  ["diff(asin(x), x)", 1],
  ["diff(acosh(x), x)", 1],
  ["diff(log(x), x)", -1],
  ["diff(0*log(x), x)", -1],
  ["diff(x + log(-y), x)", 1],
  ["diff(1/(y - 2), x)", 1],
  ["diff(atanh(x), x)", 2],
  ["diff(atan2(x, -1), x)", 0],
  ["diff(diff(x*abs(x), x), x)", 0],
  ["diff(diff(log(x), x), x)", -1],
  ["diff(xlogx(x), x)", 0],
  ["diff(matan(x), x)", -1],
  ["slope(log(x))", -1],
])("%s has no value at %s", (text, x) => {
  expect(valueAt(text, x, "def slope(t) = diff(t, t)")).toBeNull();
});

test.each([
  ["diff(x*sqrt(y - 2) + abs(y - 2), x)", 1, 0],
  ["diff(if y = 2 then x^2 else 0, x)", 3, 6],
  ["diff(if x > 0 and log(x) > 1 then 0 else 5*x, x)", -1, 5],
  ["diff(if x > 0 then sqrt(x) else 3*x, x)", -1, 3],
  ["diff(atan2(y, x), x)", 0, -0.5],
  ["diff(diff(atan2(y, x), x), y)", 0, 0.25],
  ["diff(asinh(x), x)", -2, 1 / Math.sqrt(5)],
  ["diff(tanh(100*x), x)", 1, 0],
  ["diff(diff(sinc(x), x), x)", 0, -1 / 3],
  ["diff(matan(x), x)", 0, -1 / 3],
  // A parameter is differentiated by its place, whatever it stands for.
  ["first(x, x)", 3, 9],
  ["first(5, x)", 3, 9],
  ["mixed(x)", 3, 3],
  ["inExponent(2)", 3, 9 * Math.log(3)],
  ["diff(first(1, x^2), x)", 2, 32],
  ["second(2*x)", 1, 12],
])("%s at %s is %s", (text, x, expected) => {
  const definitions = `def first(a, b) = diff(a*b^2, a) def mixed(t) = diff(t*x, t)
    def inExponent(n) = diff(x^n, n) def second(t) = diff(diff(t^3, t), t)`;
  expect(valueAt(text, x, definitions) ?? NaN).toBeCloseTo(expected, 12);
});

test("where it has a value, that is the limit of the difference quotients on both sides", () => {
  const names = "sqrt abs sin cos tan asin acos atan exp log xlogx erf sinc matan tanh asinh -".split(" ");
  const { formula } = fc.letrec((tie) => {
    const part = tie("formula");
    const form = (write, ...parts) => fc.tuple(...parts).map((texts) => `(${write(...texts)})`);
    return {
      formula: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("x", "x", "y", "0", "1", "(x - 1)"),
        form((name, a) => `${name}(${a})`, fc.constantFrom(...names), part),
        form((a, sign, b) => a + sign + b, part, fc.constantFrom(..."+-*/^"), part),
        form((a, n) => `${a}^${n}`, part, fc.constantFrom(0, 1, 3, -2, 0.3)),
        form((name, a, b) => `${name}(${a}, ${b})`, fc.constantFrom("min", "max", "atan2"), part, part),
        form(
          (a, sign, b, c) => `if ${a} ${sign} x then ${b} else ${c}`,
          part,
          fc.constantFrom("<", ">=", "="),
          part,
          part,
        ),
        form((a) => `diff(${a}, x)`, part),
      ),
    };
  });
  let compared = 0;
  for (const [text, at] of fc.sample(fc.tuple(formula, fc.constantFrom("-1", "0", "1/2", "1")), {
    seed: 11,
    numRuns: 600,
  })) {
    const x = parseRational(at);
    const slope = valueAt(`diff(${text}, x)`, at);
    if (slope === null) continue;
    const statement = statementOf(text);
    const here = enclosure(statement, x);
    for (const inverseStep of [1n << 70n, -1n << 70n]) {
      const there = enclosure(statement, plus(x, rational(1n, inverseStep)));
      expect(here && there, `${text} near ${at}`).not.toBeNull();
      const rise = plus(there, rational(-here.p, here.q));
      expect(Math.abs(toDouble(rise.p * inverseStep, rise.q) - slope), `${text} at ${at}`).toBeLessThan(
        1e-9 * (1 + Math.abs(slope)),
      );
    }
    compared++;
  }
  expect(compared).toBeGreaterThan(250);
});
