import { describe, expect, test } from "vitest";
import { proofOf } from "../../../checker/kernel/file/header.js";
import { statementLines } from "../../../checker/kernel/language/wording.js";
import { PointValues } from "../../../src/search/doubles/point-values.js";
import { meaning, read, written } from "./read.js";

describe("what an expression expands to", () => {
  test.each([
    ["x < 1 or y < 1 => z < 1", "or(not(or(lt(x, 1), lt(y, 1))), lt(z, 1))"],
    ["true => false => true", "or(not(true), or(not(false), true))"],
    ["true => if false then true else false", "or(not(true), if(false, true, false))"],
    ["0x1.8p-3", "24/128"],
    ["0XfF", "255"],
    ["0x.8P+5", "16"],
    ["0x1e+3", "add(30, 3)"],
    ["x^(1 + 1)", "pow(x, 2)"],
    ["x^(6/-2)", "pow(div(1, x), 3)"],
    ["x^max(abs(-2), min(1, 5))^2", "pow(x, 4)"],
    ["x^1.5", "pow(sqrt(x), 3)"],
    ["x^(-1/2)", "pow(div(1, sqrt(x)), 1)"],
    ["x^(1/3)", "power(x, div(1, 3))"],
    ["x^(1/0)", "power(x, div(1, 0))"],
    ["x^y", "power(x, y)"],
    ["0^y", "power(0, y)"],
    ["e^x", "exp(x)"],
    ["2^x", "exp(mul(x, log(2)))"],
  ])("%s", (text, expected) => expect(meaning(text)).toBe(expected));
});

describe("the prelude", () => {
  function valueOf(text) {
    const { nodes, names } = read(`let it = ${text}`);
    return new PointValues(nodes).of(names.get("it"));
  }
  const places = [-400, -3, -2, -1, -0.5, 0, 0.5, 1, 3, 100, 400];
  const calls = [
    ...["ln", "log2", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"].flatMap((name) =>
      places.map((x) => [`${name}(${x})`, Math[name === "ln" ? "log" : name](x)]),
    ),
    ...places.flatMap((y) => places.map((x) => [`atan2(${y}, ${x})`, x || y ? Math.atan2(y, x) : NaN])),
    ["e", Math.E],
  ];

  test("gives the usual values, and none outside the domains", () => {
    for (const [text, expected] of calls) {
      const found = valueOf(text);
      if (Number.isFinite(expected))
        expect(Math.abs(found - expected), text).toBeLessThan(1e-12 * (1 + Math.abs(expected)));
      else expect(found, text).toBeNaN();
    }
  });

  test("is printed where it is used, and only there", () => {
    expect(statementLines(read("def sinh(t) = t claim c: sinh(ln(e)) > 0"))).toEqual([
      "def e = exp(1)",
      "def ln(x) = log(x)",
      "def sinh(t) = t",
      "claim c: sinh(ln(e)) > 0",
    ]);
  });

  test("gives way to a file's own names", () => {
    expect(meaning("diff(e, inf)", "def diff(a, b) = a - b let e = x def inf = 2")).toBe("sub(x, 2)");
    expect(meaning("f(x)", "def f(e) = e^e")).toBe("power(x, x)");
  });
});

describe("ranges", () => {
  const constraints = (text) => read(text).constraints.map(({ label, node }) => `${label}: ${written(node)}`);

  test.each([
    ["var a, b in [0, 1)", ["a_low: le(0, x)", "a_high: lt(x, 1)", "b_low: le(0, y)", "b_high: lt(y, 1)"]],
    ["var a in (0, inf]", ["a_low: lt(0, x)"]],
    ["var a in [-inf, inf)", []],
    ["def inf = 2 var a in [-inf, inf]", ["a_low: le(neg(2), x)", "a_high: le(x, 2)"]],
  ])("%s", (text, expected) => expect(constraints(text)).toEqual(expected));
});

test.each([
  ["let a = e var e in [0, 1]", "1:15: e has already been used in its built-in meaning"],
  ["def sinh(t) = sinh(t)", "1:5: sinh has already been used"],
  ["var a in [0, inf) def inf = 1", "1:23: inf has already been used"],
  ["var a in [inf, 0]", "1:11: unknown name inf"],
  ["var a in [0, inf - 1]", "1:14: unknown name inf"],
  ["var a, a in [0, 1]", "1:8: a is already defined"],
  ["var a, b in [0, a]", "1:17: unknown name a"],
  ["var x in [0, 1] let y = x let a = diff(x, y)", "1:43: diff needs a variable"],
  ["var x in [0, 1] let a = diff(x, 2*x)", "diff needs a variable"],
  ["var x in [0, 1] let a = diff(x < 1, x)", "1:25: diff needs a number"],
  ["def f(t) = diff(t, t) let a = f(true)", "diff needs a number"],
  ["let a = sinh(true)", "1:9: sinh needs a number"],
  ["let a = 1 => true", "1:11: => needs a condition"],
  ["let a = 2^true", "1:10: ^ needs a number"],
  ["let a = 0x1p-4097", "past the limit of 4096"],
  ["let a = 0x1p1025", "magnitude limit"],
  ["let a = 1^(1000 + 25)", "past the limit of 1024"],
  ["let a = 1^((1/2^1024)^8)", "past the limit of 8192 bits"],
])("%s is refused", (text, message) => expect(() => read(text)).toThrow(message));

describe("the version", () => {
  const header = (version, text, imported) => {
    const sources = [
      { path: "a", text: `${text} claim c: true` },
      ...(imported ? [{ path: "b", text: imported }] : []),
    ];
    return JSON.stringify({ format: "boxcert", version, precision: 50, denominator: "1", sources });
  };

  test.each([
    ["let a = true => true"],
    ["let a = 0x1"],
    ["var a, b in [0, 1]"],
    ["var a in (0, 1]"],
    ["let a = 2^0.5"],
    ["let a = 2^(1 + 1)"],
    ["let a = 2^--1"],
    ["def unused = e"],
    ["def unused(t) = diff(t, t)"],
    ['import "b"', "claim dropped: true => true"],
  ])("%s needs version 2", (text, imported) => {
    expect(() => proofOf(header(1, text, imported))).toThrow("version 1 does not have");
    expect(proofOf(header(2, text, imported)).statement.version).toBe(2);
  });

  test.each([
    ["def e = 2 let a = 2^e*2^-2.0"],
    ["def unused(t) = t^t"],
    ['import "b"', "var dropped in [e, inf]"],
  ])("%s is version 1", (text, imported) =>
    expect(proofOf(header(1, text, imported)).statement.version).toBe(1),
  );
});
