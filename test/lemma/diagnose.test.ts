import { join } from "node:path";
import { expect, it } from "vitest";
import { loadLemma } from "../../src/read/lemma/load.js";
import { scratch } from "../support/cli.js";
import { lemmaFile } from "../support/lemmas.js";

function complaint(file) {
  try {
    loadLemma(file);
  } catch (error) {
    return error.message;
  }
  throw new Error("it was accepted");
}

it("shows the file, line and column, the line, a caret and a mend", () => {
  const file = lemmaFile("var x in [0, 1]\nclaim c: 2x < 3\n");
  expect(complaint(file).split("\n")).toEqual([
    `${file}:2:11: expected an operator or a new statement, found x`,
    " 2 | claim c: 2x < 3",
    "   |           ^",
    "hint: write 2*x for a product",
  ]);
});

it("points into the line as it was typed, not as it was tidied", () => {
  const [place, line, caret] = complaint(lemmaFile("var x in [0, 1]\nclaim c: π·x² ≤ lg(x)")).split("\n");
  expect(place).toContain(":2:17:");
  expect(line.slice(caret.indexOf("^"))).toBe("lg(x)");
});

it.each([
  ["claim c: arccos(x) < 3", "write acos instead of arccos"],
  ["claim c: widht < 3", "did you mean width?"],
  ["claim c: sqr(x) < 3", "did you mean sqrt?"],
  ["claim c: x < 0,5", "as in 0.5"],
  ["var y in [0,5, 1]", "as in 0.5"],
  ["var y in [0, 1,5]", "as in 1.5"],
  ["claim c: sqrt(0,5) < x", "as in 0.5"],
  ["claim c: 2(x + 1) < 3", "write 2*(...) for a product"],
  ["claim c: x(x + 1) < 3", "write x*(...)"],
  ["claim c: |x < 3", "abs(x)"],
  ["claim c: x == 3", "write = instead of =="],
  ["def width = 3", "taken at a.lemma:2:5"],
  ["claim x < 3", "give it a label"],
  ["calim c: x < 3", "did you mean claim?"],
  ["claim c: (x + 1 < 3", "not closed"],
  ["let a = b\nlet b = 1", "define b before its first use"],
])("suggests a mend for %j", (text, mend) => {
  const lines = complaint(lemmaFile(`var x in [0, 1]\nlet width = 2\n${text}`)).split("\n");
  expect(lines.at(-1)).toMatch(/^hint: /);
  expect(lines.at(-1)).toContain(mend);
});

it("points at the right place on a line with bars", () => {
  const [, line, caret] = complaint(lemmaFile("var x in [0, 1]\nclaim c: |x - wrong| ≤ |x|")).split("\n");
  expect(line.slice(caret.indexOf("^"))).toBe("wrong| ≤ |x|");
});

const places = (text) => complaint(lemmaFile(text)).match(/(?<=\.lemma:)\d+:\d+/g);

it("reports all the errors of a file, in order, each once and at its own place", () => {
  const text = [
    "var x > 0",
    "var y in [0, 1]",
    "let a = sinn(x) + 2y + z",
    "def ok(t) = t > > 1",
    "assume small: ok(a) and z < 1",
    "claim c: cot(x) @ 3",
    "otherwise d: abs(x) > sin y",
  ];
  expect(places(text.join("\n"))).toEqual(["1:7", "3:9", "3:20", "3:24", "4:17", "6:17", "7:27"]);
});

it("does not report what follows from an earlier error", () => {
  expect(places('import "missing.lemma"\nvar x in [0, 1]\nclaim c: f(x) < 1')).toEqual(["1:8"]);
  expect(places("Var x in [0, 1]\nclaim c: x < 2")).toEqual(["1:1"]);
  expect(places("var x in [0, 1]\nlet p = x <\nclaim c: p or x < 2")).toEqual(["3:1"]);
});

it("names the files of an import cycle, at the import that closes it", () => {
  const folder = scratch({ "a.lemma": 'import "b.lemma"', "b.lemma": '\nimport "a.lemma"' });
  expect(complaint(join(folder, "a.lemma"))).toMatch(
    /b\.lemma:2:8: import cycle: a\.lemma -> b\.lemma -> a\.lemma[^]*hint/,
  );
});

it("keeps control characters in the line off the terminal", () => {
  expect(complaint(lemmaFile("claim c: y < 1 # \x1b[2J\u202e"))).toContain("# \\u001b[2J\\u202e");
});
