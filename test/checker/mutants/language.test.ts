import { expect, test } from "vitest";
import { fromBase64 } from "../../../checker/kernel/file/bytes.js";
import { readLine } from "../../../checker/kernel/file/json-line.js";
import { lines } from "../../../checker/kernel/file/lines.js";
import { statementLines } from "../../../checker/kernel/language/wording.js";
import { limits } from "../../../checker/kernel/limits.js";
import { meaning, read } from "../language/read.js";

// Each of these kills a mutant that all other tests let live. See test/mutation/README.md.

test.each([
  ["x^(5 - 2)", "pow(x, 3)"],
  ["x^(2*3)", "pow(x, 6)"],
  ["x^min(2, 3)", "pow(x, 2)"],
  ["x^min(3, 2)", "pow(x, 2)"],
  ["x^max(2, 3)", "pow(x, 3)"],
  ["x^max(3, 2)", "pow(x, 3)"],
  ["x^sqrt(4)", "power(x, sqrt(4))"],
  ["e^x", "exp(x)"],
  ["exp(2)^x", "power(exp(2), x)"],
  ["exp(y)^x", "power(exp(y), x)"],
  ["y^x", "power(y, x)"],
])("%s means %s", (text, expected) => expect(meaning(text)).toBe(expected));

test.each([
  ["if y < 1 then 2 else x", "if(lt(y, 1), 0, 1)"],
  ["if y < 1 then x else 2", "if(lt(y, 1), 1, 0)"],
])("the derivative of %s takes in both branches", (text, expected) =>
  expect(meaning(`diff(${text}, x)`)).toContain(expected),
);

test("a jump is no smoother for standing in a definition", () =>
  expect(meaning("diff(step(x), x)", "def step(t) = if t < 1 then t else 2*t")).toBe(
    meaning("diff(if x < 1 then x else 2*x, x)"),
  ));

test("a quotient by a number other than 0 needs no proviso", () => {
  expect(meaning("diff(x + y/2, x)")).toBe("1");
  expect(meaning("diff(x + y/0, x)")).not.toBe("1");
});

test("a fault in a definition is shown there, and not at its call", () =>
  expect(() => read("def f(a) = a + true\nlet b = f(1)")).toThrow("a.lemma:1:"));

test.each(["(inf - 1, 0]", "(abs(inf), 0]", "[0, inf(1))"])("the range %s has no infinite end", (range) =>
  expect(() => read(`var x in ${range}`)).toThrow("inf"),
);

test.each(["QR==", "Q", "Q!=="])("%s is not canonical base64", (text) =>
  expect(fromBase64(text)).toBeUndefined(),
);

test("brackets are counted, whatever the length of the line", () => {
  const readWith = (text) => readLine(JSON.stringify(text), "it", () => () => true);
  expect(readWith("[".repeat(699_998))).toHaveLength(699_998);
  expect(() => readWith("[".repeat(699_999))).toThrow("too many brackets");
});

test("a line may be as long as the limit, also across blocks", () => {
  const full = Buffer.alloc(limits.lineBytes, "a");
  expect([...lines([full, Buffer.from("\n")])]).toHaveLength(1);
  expect(() => [...lines([full, Buffer.from("a\n")])]).toThrow("past the limit");
});

test("a file's own definition is not seamless, even under a name of the prelude", () => {
  const { names } = read(
    "def tanh(t) = if t < 0 then 0 else t var x in [-1, 1] let own = tanh(x) let theirs = asinh(x)",
  );
  expect(["own", "theirs"].map((name) => names.get(name).isSeamless)).toEqual([false, true]);
});

test.each([
  ["diff(x^2, x)", "mul(2, x)"],
  ["diff(sin(x), x)", "cos(x)"],
  ["diff(asin(x), x)", "add(div(1, sqrt(sub(1, pow(x, 2)))), mul(0, asin(x)))"],
  ["diff(x + y/0, x)", "add(1, mul(0, add(x, div(y, 0))))"],
  ["diff(x + 1/y, x)", "add(1, mul(0, add(x, div(1, y))))"],
])("%s is written as %s", (formula, expected) => expect(meaning(formula)).toBe(expected));

test("a statement is printed with its titles first, and with a space where a minus subtracts", () =>
  expect(statementLines(read('var x in [0,1] cite "b" claim c:(x+1)-x>-(2)and(x<2) lemma "a"'))).toEqual([
    'cite "b"',
    'lemma "a"',
    "var x in [0, 1]",
    "claim c: (x + 1) - x > -(2) and (x < 2)",
  ]));
