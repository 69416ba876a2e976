import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { StatementError } from "../../../checker/kernel/language/tokens.js";
import { has } from "../../support/tools.js";
import { inPython } from "../arithmetic/second-checker.js";
import { read } from "./read.js";

/** The version and the cases, with the nodes numbered as they are first reached. */
/** Python keeps an index, an exponent, a derivative's order and seamlessness in the place of a number's value. */
const numbersOf = (node) =>
  node.op === "number"
    ? `${node.value}/${node.divisor}`
    : `${node.index || node.exponent || node.derivative || Number(node.isSeamless)}/1`;

function shape(source) {
  let statement;
  try {
    statement = read(source);
  } catch (error) {
    if (error instanceof StatementError) return "rejected";
    throw error;
  }
  const numbers = new Map();
  const lines = [`version ${statement.version}`];
  function visit(node) {
    if (!numbers.has(node)) {
      const args = node.args.map(visit);
      numbers.set(node, numbers.size);
      lines.push([node.op, numbersOf(node), ...args].join(" "));
    }
    return numbers.get(node);
  }
  for (const { label, node, want } of statement.cases) lines.push(`${label} ${visit(node)} ${want}`);
  return lines.join("; ");
}

function expectSame(sources) {
  const theirs = inPython(
    "shape",
    sources.map((source) => ({ source })),
  );
  sources.forEach((source, at) => expect.soft(theirs[at], source).toEqual(shape(source)));
  return theirs;
}

const pick = (words) => fc.constantFrom(...words.split(" "));
const functions = "sqrt abs sin cos tan asin acos atan exp log xlogx erf sinc matan ln log2 sinh cosh tanh";
const exponents = "0 1 2 3 -2 2.0 0.5 -1.5 (1/3) (4/2) (1-1) (1/0) min(2,4/2) 2^2 pi y p 0x2";
const { term } = fc.letrec((tie) => {
  const spelt = (spell, ...parts) => fc.tuple(...parts).map((texts) => spell(...texts));
  return {
    term: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      pick("x x y p p 0 1 2 0.5 pi e 0x1.8p-3"),
      spelt((a, op, b) => `(${a} ${op} ${b})`, tie("term"), pick("+ - * /"), tie("term")),
      spelt((f, a) => `${f}(${a})`, pick(`${functions} asinh acosh atanh -`), tie("term")),
      spelt((f, a, b) => `${f}(${a}, ${b})`, pick("min max atan2"), tie("term"), tie("term")),
      spelt((a, b) => `(${a})^${b}`, tie("term"), pick(exponents)),
      spelt((a, by) => `diff(${a}, ${by})`, tie("term"), pick("x p p y")),
      spelt((test, a, b) => `(if ${test} then ${a} else ${b})`, tie("test"), tie("term"), tie("term")),
    ),
    test: fc.oneof(
      { maxDepth: 2 },
      spelt((a, op, b) => `${a} ${op} ${b}`, pick("x y p 1 x*p"), pick("< <= > = !="), pick("0 y p")),
      spelt((a, op, b) => `(${a} ${op} ${b})`, tie("test"), pick("and or =>"), tie("test")),
      spelt((a) => `(not ${a})`, tie("test")),
    ),
  };
});

const corners = [
  "var x in (0, 1] var y in [0, inf) var z in [-inf, inf] claim c: true",
  "var x in [-(inf), (inf)] claim c: true",
  "var x in [inf, -inf] claim c: true",
  "var x in [0, inf + 1] claim c: true",
  "var x in [--inf, 0] claim c: true",
  "let inf = 2 var x in [-inf, inf] claim c: true",
  "var x in [0, inf] let inf = 2 claim c: true",
  "var inf in [0, inf] claim c: true",
  "var x in [0, inf] assume x_high: true claim c: true",
  "var a, b, a in [0, 1] claim c: true",
  "var a, b in [0, a] claim c: true",
  "var a, b in (0, 1) claim c: a < b => b > a => true",
  "let e = 2 claim c: e > 1",
  "let a = e let e = 2 claim c: true",
  "def e = e claim c: true",
  "def f(e, sinc) = e + sinc let e = 1 claim c: f(e, e) > 1",
  "def unused = ln(2) claim c: true",
  "def tanh(t) = if t < 1 then 0 else t var x in [0, 1] claim c: diff(tanh(x), x) > 0",
  "def diff(a, b) = a - b claim c: diff(2, 1) > 0",
  "def f(diff) = diff claim c: f(1) > 0",
  "def unused(t) = diff(t, 1) claim c: true",
  "let k = 1 def unused(t) = diff(t, k) claim c: true",
  "var x in [0, 1] let y = x claim c: diff(x, y) > 0",
  "var x in [0, 1] claim c: diff(x, (x)) > 0",
  "var x in [0, 1] claim c: diff(x > 0, x) > 0",
  "def f(t) = diff(1, t) claim c: f(true) > 0",
  "def f(x) = diff(x^2, x) var x in [0, 1] claim c: f(2*x) > 0",
  "claim c: 0x.8 < 0X1.P+1",
  "claim c: 0x1p1024 > 0x1p-4096",
  "claim c: 0x1p1025 > 0",
  "claim c: 0x1p-4097 > 0",
  "claim c: 0x > 0",
  "claim c: 2^true > 0",
  "claim c: 2^--2 > 0^0.3",
  "claim c: 2^512.5 > 0",
  "claim c: 2^511.5 > 2^-0",
  "claim c: 2^((2^1024)^7 * 0) > 0",
  "claim c: 2^((2^1024)^8 * 0) > 0",
  "claim c: 2^sin((2^1024)^8) > 0",
  "var x in [0, 1] claim c: 2^(x + (2^1024)^8) > 0",
  "claim c: exp(1.0)^pi > exp(2/2)^pi",
];

describe.runIf(has("python3"))("the second checker builds the very same tape", () => {
  it("for the corners of the language", () => {
    const notation = readdirSync("test/fixtures/notation").filter((name) => name.endsWith(".lemma"));
    expectSame([
      ...corners,
      ...notation.map((name) => readFileSync(`test/fixtures/notation/${name}`, "utf8")),
    ]);
  });

  it("for random derivatives and powers", () => {
    const numRuns = 400 * Number(process.env.RUNS ?? 1);
    const sources = fc
      .sample(fc.tuple(term, pick("x 2 1/y x*y"), pick("x p")), { seed: 1, numRuns, unbiased: true })
      .map(([body, at, by]) => `var x, y in [0, 1] def f(p) = diff(${body}, ${by}) claim c: f(${at}) > 0`);
    expect(expectSame(sources).filter((line) => line !== "rejected").length).toBeGreaterThan(300);
  });
});
