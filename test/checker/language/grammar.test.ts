import { describe, expect, test } from "vitest";
import { hasClaim } from "../../../checker/kernel/language/statement.js";
import { tokenize } from "../../../checker/kernel/language/tokens.js";
import { meaning, read, written, xyz } from "./read.js";

describe("precedence and grouping", () => {
  test.each([
    ["x + y * z", "add(x, mul(y, z))"],
    ["x - y / z", "sub(x, div(y, z))"],
    ["(x + y) * z", "mul(add(x, y), z)"],
    ["x - y - z", "sub(sub(x, y), z)"],
    ["x - y + z", "add(sub(x, y), z)"],
    ["x / y / z", "div(div(x, y), z)"],
    ["x / y * z", "mul(div(x, y), z)"],
    ["-x^2", "neg(pow(x, 2))"],
    ["(-x)^2", "pow(neg(x), 2)"],
    ["-x * y", "mul(neg(x), y)"],
    ["x - -y", "sub(x, neg(y))"],
    ["--x", "neg(neg(x))"],
    ["x^2 * y", "mul(pow(x, 2), y)"],
    ["x^4/2", "div(pow(x, 4), 2)"],
    ["x^-2 * y", "mul(pow(div(1, x), 2), y)"],
    ["x^(-1)", "pow(div(1, x), 1)"],
    ["x^-0", "pow(x, 0)"],
    ["x^2.0", "pow(x, 2)"],
    ["x^1e1", "pow(x, 10)"],
    ["sin(x)^2", "pow(sin(x), 2)"],
    ["min(x, y, z)", "min(min(x, y), z)"],
    ["max(x, y)", "max(x, y)"],
    ["pi", "pi"],
    ["x + 1 < y", "lt(add(x, 1), y)"],
    ["x <= y", "le(x, y)"],
    ["x > y", "lt(y, x)"],
    ["x >= y", "le(y, x)"],
    ["x = y", "and(le(x, y), le(y, x))"],
    ["x != y", "or(lt(x, y), lt(y, x))"],
    ["x < y <= z > 1", "and(and(lt(x, y), le(y, z)), lt(1, z))"],
    ["not x < y", "not(lt(x, y))"],
    ["not not true", "not(not(true))"],
    ["not true and false", "and(not(true), false)"],
    ["true or false and x < y", "or(true, and(false, lt(x, y)))"],
    ["true and false or x < y", "or(and(true, false), lt(x, y))"],
    ["true or false or x < y", "or(or(true, false), lt(x, y))"],
    ["if x < y then x else y + 1", "if(lt(x, y), x, add(y, 1))"],
    ["if true then true else false or x < y", "if(true, true, or(false, lt(x, y)))"],
    ["if true then x else if false then y else z", "if(true, x, if(false, y, z))"],
    ["if true then if false then x else y else z", "if(true, if(false, x, y), z)"],
    ["x # - y\n + z", "add(x, z)"],
    ["x\r\n\t+ z", "add(x, z)"],
    ..."sqrt abs sin cos tan asin acos atan exp log".split(" ").map((f) => [`${f}(x)`, `${f}(x)`]),
  ])("%j is %s", (text, expected) => expect(meaning(text)).toBe(expected));
});

test.each([
  ["0.295", "295/1000"],
  [".5", "5/10"],
  ["5.", "5"],
  ["010", "10"],
  ["1e3", "1000"],
  ["1.5E+1", "15"],
  ["1.25e1", "125/10"],
  ["12e-3", "12/1000"],
  ["9007199254740993", "9007199254740993"],
  ["0.10000000000000000001", "10000000000000000001/100000000000000000000"],
])("the number %s is exactly %s", (text, expected) => expect(meaning(text)).toBe(expected));

describe("names", () => {
  test.each(["α", "Ω", "é", "_", "x'", "x_1''", "iff", "note", "inn", "e", "constructor", "__proto__"])(
    "%s is a name",
    (name) => expect(meaning(`${name} + 1`, `let ${name} = y`)).toBe("add(y, 1)"),
  );

  test.each([
    ["a parameter shadows a variable", "def f(x) = x + y", "f(z)", "add(z, y)"],
    ["a parameter shadows a def", "def k = 2 def f(k) = k", "f(z) + k", "add(z, 2)"],
    ["a parameter shadows a built-in name", "def f(pi, min) = pi - min", "f(x, pi)", "sub(x, pi)"],
    ["a parameter shadows its own def", "def f(f) = -f", "f(x)", "neg(x)"],
    ["a caller's parameter is not captured", "def g = x def f(x) = g + x", "f(z)", "add(x, z)"],
    ["arguments keep their order", "def g(a, b) = a - b def f(a, b) = g(b, a)", "f(x, y)", "sub(y, x)"],
    ["an argument is a value, not text", "def f(a) = a * 2", "f(x + y)", "mul(add(x, y), 2)"],
    ["a def may take and give conditions", "def f(p) = not p", "f(x < y)", "not(lt(x, y))"],
    ["an exponent may have a name", "def n = -3 def f(a, k) = a^k", "f(x, n)", "pow(div(1, x), 3)"],
    ["labels have their own name space", "assume x: true", "x", "x"],
  ])("%s", (_, before, text, expected) => expect(meaning(text, before)).toBe(expected));
});

test("equal subexpressions are one node, and only those", () => {
  const texts = ["x - y", "(x) - (y)", "y - x", "x + y", "x^2", "x^3", "1", "0.1", "z * x"];
  const { names, nodes } = read(xyz + texts.map((text, at) => `let n${at} = ${text}`).join("\n"));
  const found = texts.map((_, at) => names.get(`n${at}`));
  expect(found[0]).toBe(found[1]);
  expect(new Set(found).size).toBe(texts.length - 1);
  expect(found.map(({ level }) => level)).toEqual([2, 2, 2, 2, 1, 1, 0, 0, 3]);
  expect(nodes.map(({ id }) => id)).toEqual([...nodes.keys()]);
});

describe("constraints and cases", () => {
  const listed = (cases) =>
    cases.map(({ label, kind, node, want }) => `${label} ${kind} ${written(node)} ${want}`);

  test("each item gives its constraints in order", () => {
    const statement = read(
      "var x in [0, 1] var y in [x, 2] assume a: x < y claim c: y > 0 otherwise d: false",
    );
    expect(listed(statement.constraints)).toEqual([
      "x_low range le(0, x) false",
      "x_high range le(x, 1) false",
      "y_low range le(x, y) false",
      "y_high range le(y, 2) false",
      "a assume lt(x, y) false",
      "c claim lt(0, y) true",
      "d claim false true",
    ]);
    expect([statement, read(xyz)].map(hasClaim)).toEqual([true, false]);
  });

  test.each([
    ["claim c: 1 < 2 or 3 < 4", ["lt(1, 2) true", "lt(3, 4) true"]],
    ["claim c: 1 < 2 and 3 < 4", ["and(lt(1, 2), lt(3, 4)) true"]],
    ["claim c: 1 = 2", ["and(le(1, 2), le(2, 1)) true"]],
    ["claim c: not (1 < 2 and not 3 < 4)", ["lt(1, 2) false", "lt(3, 4) true"]],
    ["claim c: not (1 < 2 or 3 < 4)", ["or(lt(1, 2), lt(3, 4)) false"]],
    ["assume c: 1 < 2 < 3", ["lt(1, 2) false", "lt(2, 3) false"]],
    ["assume c: 1 != 2", ["or(lt(1, 2), lt(2, 1)) false"]],
    ["assume c: not (1 < 2 or 3 < 4)", ["lt(1, 2) true", "lt(3, 4) true"]],
    ["claim c: if true then false else true", ["if(true, false, true) true"]],
  ])("%s", (text, cases) =>
    expect(listed(read(text).cases)).toEqual(cases.map((rest) => `c ${text.split(" ")[0]} ${rest}`)),
  );
});

describe("imports", () => {
  test("bring definitions only", () => {
    const files = { b: 'lemma "b" def k = 2 let m = 1 var w in [0, 1] assume no: false claim c: true' };
    const { items, constraints } = read('import "b" claim d: k > 1', files);
    expect(items.map(({ name }) => name.text)).toEqual(["k", "d"]);
    expect(constraints.map(({ label }) => label)).toEqual(["d"]);
    expect(() => read('import "b" claim d: m > 0', files)).toThrow("unknown name m");
  });

  test("are relative to the importing file, and are read once", () => {
    const files = {
      "sub/b": 'import "../c" import "./d" def b = c + d',
      c: "def c = 1",
      "sub/d": "def d = 2",
    };
    const { sources, names } = read('import "sub/b" import "c" import "sub//../c" let it = b', files);
    expect(sources.map(({ path }) => path)).toEqual(["a.lemma", "sub/b", "c", "sub/d"]);
    expect(written(names.get("it"))).toBe("add(1, 2)");
  });

  test.each([
    ['import "b"', {}, "a.lemma:1:8: cannot import b"],
    ['import "a.lemma"', {}, "import cycle: a.lemma -> a.lemma"],
    ['import "b"', { b: 'import "c"', c: 'import "b"' }, "c:1:8: import cycle: a.lemma -> b -> c -> b"],
    ['import "b"', { b: "\nclaim c: 1 <" }, "b:2:13: expected a number"],
    ['def k = 1 import "b"', { b: "def k = 1" }, "b:1:5: k is already defined"],
    ['let m = k import "b"', { b: "def k = 1" }, "unknown name k"],
  ])("%s with %j fails", (text, files, message) => expect(() => read(text, files)).toThrow(message));
});

describe("errors name their place and cause", () => {
  test.each([
    ["let a = 1 $ 2", "1:11: unexpected character '$'"],
    ["\n\n  let a = 1 ! 2", "3:13: unexpected character '!'"],
    ["let π = 3", "1:5: unexpected character 'π'"],
    ["let a = 2 × 3", "1:11: unexpected character '×'"],
    ["let 'a = 3", "1:5: unexpected character '''"],
    ['lemma "open\n"', `1:7: unexpected character '"'`],
    ["let a = 2b", "1:10: expected an operator or a new statement, found b"],
    ["let a = 1.2.3", "1:12: expected an operator or a new statement, found .3"],
    ["let a = 1,5", "1:10: expected an operator or a new statement, found ,"],
    ["let a = 2 ** 3", "1:12: expected a number, a name or '(', found *"],
    ["let a = +1", "1:9: expected a number, a name or '(', found +"],
    ["let a = 1 == 1", "1:12: expected a number, a name or '(', found ="],
    ["let a = 1 + if true then 1 else 2", "1:13: expected a number, a name or '(', found if"],
    ["let a = sin()", "1:13: expected a number, a name or '(', found )"],
    ["let a = (1", "1:11: expected ')', found the end of the file"],
    ["let a = sin(1", "1:14: expected ')'"],
    ["let a = if true 1 else 2", "1:17: expected 'then'"],
    ["let a = if true then 1", "1:23: expected 'else'"],
    ["let a: 1", "1:6: expected '='"],
    ["let f(a) = 1", "1:6: expected '='"],
    ["claim c = true", "1:9: expected ':'"],
    ["claim: true", "1:6: expected a name"],
    ["let in = 1", "1:5: expected a name, found in"],
    ["def f(1) = 1", "1:7: expected a name"],
    ["lemma title", "1:7: expected a string"],
    ["var x [0, 1]", "1:7: expected 'in'"],
    ["var x in 0, 1", "1:10: expected '['"],
    ["var x in [0]", "1:12: expected ','"],
    ["var x in [0, 1[", "1:15: expected ']'"],
    ["let a = b let b = 1", "1:9: unknown name b"],
    ["let a = toString", "1:9: unknown name toString"],
    ["def unused = 1 + b", "1:18: unknown name b"],
    ["def f(a) = f(a)", "1:12: unknown name f"],
    ["def f(a) = a let b = a", "1:22: unknown name a"],
    ["var x in [0, x]", "1:14: unknown name x"],
    ["let a = 1 def a = 1", "1:15: a is already defined"],
    ["def a = 1 var a in [0, 1]", "1:15: a is already defined"],
    ["let pi = 3", "1:5: pi is already defined"],
    ["def max(a) = a", "1:5: max is already defined"],
    ["def f(a, a) = a", "1:10: a is already a parameter"],
    ["let a = sin(1, 2)", "1:9: sin takes 1 arguments, not 2"],
    ["let a = sin", "1:9: sin takes 1 arguments, not 0"],
    ["let a = min(1)", "1:9: min takes 2 arguments, not 1"],
    ["let a = pi(1)", "1:9: pi takes 0 arguments, not 1"],
    ["let a = 1 let b = a(2)", "1:19: a takes 0 arguments, not 1"],
    ["def f(sin) = sin(1)", "1:14: sin takes 0 arguments, not 1"],
    ["def f(a, b) = a let c = f(1)", "1:25: f takes 2 arguments, not 1"],
    ["claim c: 1", "1:7: c needs a condition, not a number"],
    ["assume c: if true then 1 else 0", "1:8: c needs a condition, not a number"],
    ["let a = not 1", "1:9: not needs a condition"],
    ["let a = true and 1", "1:14: and needs a condition"],
    ["let a = 1 or true", "1:11: or needs a condition"],
    ["let a = if 1 then 2 else 3", "1:9: if needs a condition"],
    ["let a = if true then true else 3", "1:9: if needs a condition"],
    ["let a = if true then 3 else true", "1:9: if needs a number"],
    ["let a = 1 + true", "1:11: + needs a number, not a condition"],
    ["let a = true^0", "1:13: ^ needs a number"],
    ["let a = (1 < 2) < 3", "1:17: < needs a number"],
    ["let a = true = true", "1:14: = needs a number"],
    ["let a = max(1, true)", "1:9: max needs a number"],
    ["var x in [true, 1]", "1:5: x needs a number"],
    ["assume a: true claim a: true", "1:22: the label a is already used"],
    ["assume x_high: true var x in [0, 1]", "1:25: the label x_high is already used"],
    ["claim a: true claim b: true", "1:15: a second claim"],
    ['lemma "a" lemma "b"', "1:11: a second lemma"],
    ["otherwise a: true claim b: true", "1:1: otherwise must follow the claim"],
  ])("%j", (text, message) => expect(() => read(text)).toThrow(`a.lemma:${message}`));
});

test("exactly the hidden characters are refused in comments and strings, and exactly the letters make names", () => {
  const within = (ranges, code) =>
    ranges.split(" ").some((range) => {
      const [from, to = from] = range.split("-").map((hex) => parseInt(hex, 16));
      return from <= code && code <= to;
    });
  const kinds = (text) => {
    try {
      return tokenize({ path: "a", text })
        .map(({ kind }) => kind)
        .join(" ");
    } catch {
      return "refused";
    }
  };
  const hidden = "0-8 a-1f 7f-9f 61c 200e 200f 2028-202e 2066-2069";
  const letters =
    "41-5a 5f 61-7a c0-d6 d8-f6 f8-1bf 1c4-24f 391-3a1 3a3-3a9 3b1-3bf 3c1-3c9 3d1 3d5 3d6 3f1 3f5";
  const wrong = [...Array(0x2100).keys()].filter((code) => {
    const character = String.fromCharCode(code);
    return (
      (kinds(`#${character}a`) === "end") === within(hidden, code) ||
      (kinds(`"${character}"`) === "refused") !== within(`${hidden} 22`, code) ||
      (kinds(character) === "name end") !== within(letters, code)
    );
  });
  expect(wrong).toEqual([]);
});
