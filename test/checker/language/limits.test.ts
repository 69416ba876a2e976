import { expect, test } from "vitest";
import { read, times } from "./read.js";

const sum = (terms) => times(terms, () => "1", "+");
/** `p${k}` has 2^(k + 1) - 1 conditions. */
const doubling = `let p0 = true ${times(13, (k) => `let p${k + 1} = p${k} and p${k}`)}`;
/** Conditions of these sizes add up to 19,998. */
const parts = ["p13", "p10", "p9", "p8", "p4", "p1"];
const chainOfFiles = (count) => [
  'import "1"',
  Object.fromEntries([...Array(count).keys()].map((k) => [k, k < count - 1 ? `import "${k + 1}"` : ""])),
];
const calls = (count) => `def f0 = 1 ${times(count, (k) => `def f${k + 1} = f${k}`)} let a = f${count}`;

// Each row makes a statement of size n, which is read at the limit and refused one past it.
test.each([
  ["the size", 500_000, (n) => "#".repeat(n), "size limit of 500000"],
  ["the size with imports", 500_000, (n) => ['import "b"', { b: "#".repeat(n - 10) }], "size limit"],
  ["files", 100, chainOfFiles, "limit of 100 files"],
  ["an import's path", 1000, (n) => [`import "${"b".padStart(n, "/")}"`, { b: "" }], "path limit of 1000"],
  ["brackets", 200, (n) => `let a = ${"(".repeat(n - 1)}1${")".repeat(n - 1)}`, "nesting limit of 200"],
  ["arguments", 200, (n) => `let a = ${"abs(".repeat(n - 1)}1${")".repeat(n - 1)}`, "nesting limit"],
  ["signs", 200, (n) => `let a = ${"-".repeat(n - 1)}1`, "nesting limit"],
  ["negations", 200, (n) => `let a = ${"not ".repeat(n - 1)}true`, "nesting limit"],
  ["powers of powers", 200, (n) => `def a = ${"1^".repeat(n - 1)}1`, "nesting limit"],
  ["else if", 200, (n) => `let a = ${"if true then 1 else ".repeat(n - 1)}1`, "nesting limit"],
  ["the depth as written", 1000, (n) => `def a = ${sum(n)}`, "depth limit of 1000"],
  ["the depth of a used sum", 1000, (n) => `let a = ${sum(n)}`, "depth limit"],
  ["the depth of calls", 1000, (n) => calls(n - 2), "depth limit"],
  ["the depth on the tape", 1000, (n) => `let a = min(${times(n, () => "1", ",")})`, "depth limit"],
  [
    "the expansion",
    200_000,
    (n) =>
      `def s = ${sum(500)} ${times(199, (k) => `let a${k} = s`)} ${times(n - 199_000, (k) => `let b${k} = 1`)}`,
    "expansion limit of 200000",
  ],
  [
    "all conditions together",
    20_000,
    (n) =>
      `${doubling} ${times(6, (k) => `assume a${k}: ${parts[k]}`)} ${times(n - 19_998, (k) => `assume b${k}: true`)}`,
    "limit of 20000 conditions",
  ],
  [
    "one condition",
    20_000,
    (n) => `${doubling} let a = ${"not ".repeat(n - 19_999)}(${parts.slice(0, 5).join(" or ")})`,
    "limit of 20000 conditions",
  ],
  [
    "nodes",
    200_000,
    // The numbers take 400 nodes, and each call takes 1,600.
    (n) =>
      `def f(a) = ${times(400, (k) => `a != ${k}`, " or ")} ${times(124, (k) => `let b${k} = f(${k}.5)`)} ${times(n - 198_800, (k) => `let c${k} = ${k}.25`)}`,
    "limit of 200000 operations",
  ],
  ["variables", 64, (n) => times(n, (k) => `var x${k} in [0, 1]`), "limit of 64 variables"],
  ["an exponent", 1024, (n) => `let a = 2^${n}`, "exponent is past the limit of 1024"],
  ["a negative exponent", 1024, (n) => `let a = 2^-${n}`, "exponent is past the limit"],
  ["a number's exponent", 1024, (n) => `let a = 0e${n}`, "exponent is past the limit"],
  ["a number's negative exponent", 1024, (n) => `let a = 1e-${n}`, "exponent is past the limit"],
  ["digits", 400, (n) => `let a = .${"1".repeat(n - 1)}`, "limit of 400 digits"],
  ["the magnitude", 0, (n) => `let a = ${2n ** 1024n}.${n}`, "magnitude limit of 2^1024"],
])("%s: %i and no more", (_, limit, make, message) => {
  const at = (n) => () => read(...[make(n)].flat());
  expect(at(limit)).not.toThrow();
  expect(at(limit + 1)).toThrow(message);
});

test("brackets that are closed again do not count, nor do the letters of a name", () => {
  expect(read(`let ${"a".repeat(401)} = ${times(300, () => "(1)", "+")}`).names.size).toBe(1);
});

test("definitions that double at each step are refused", () => {
  const text = `def f0(a) = a ${times(90, (k) => `def f${k + 1}(a) = f${k}(f${k}(a))`)} let b = f90(1)`;
  expect(() => read(text)).toThrow("expansion limit");
});
