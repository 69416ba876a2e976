import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readStatement } from "../../checker/kernel/language/statement.js";
import { statementLines } from "../../checker/kernel/language/wording.js";
import { loadLemma } from "../../src/read/lemma/load.js";
import { tidy } from "../../src/read/lemma/tidy.js";
import { verify } from "../../src/verify/verify.js";
import { scratch } from "../support/cli.js";
import { lemmaFile, proveText } from "../support/lemmas.js";

const clean = `lemma "Café"  # größer
var x in [-1, 2]
claim c: 2*pi*x^2 + sqrt(2)*sqrt(x + 1) - x*3 >= -1 and x <= 2 and x != 5
`;
const typeset = `lemma “Café”  # größer ≥ “
var\u00a0x ∈ [−1,\u202f2]
claim c: 2·π·x² + √2×√(x + 1) − x⋅3 ≥ –1 and x ≤ 2 and x\u200b ≠ 5
`;
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("files as people save them", () => {
  const variants = Object.entries({
    "a byte-order mark": `\ufeff${clean}`,
    CRLF: clean.replaceAll("\n", "\r\n"),
    "CR alone": clean.replaceAll("\n", "\r"),
    "UTF-16": utf16(`\ufeff${clean}`),
    "UTF-16, big-endian": utf16(`\ufeff${typeset}`).swap16(),
    "UTF-16 without a mark": utf16(clean),
    "Latin-1": Buffer.from(clean, "latin1"),
    "curly quotes in Windows-1252": Buffer.from(clean.replace('"Café"', "\x93Café\x94"), "latin1"),
    "a stray byte in UTF-8": Buffer.concat([Buffer.from(`${typeset}# `), Buffer.of(0xe9)]),
    "typeset symbols": typeset,
  });

  it.each(variants)("reads %s as the clean file", (_, content) => {
    expect(statementLines(loadLemma(lemmaFile(content)))).toEqual(
      statementLines(loadLemma(lemmaFile(clean))),
    );
  });

  it("lets verify --lemma agree", async () => {
    const { certificate } = await proveText(clean);
    for (const [, content] of variants)
      expect(await verify(certificate, { lemma: lemmaFile(content) })).toMatchObject([
        { status: "verified" },
      ]);
  });

  it("tidies imports too", () => {
    const folder = scratch({
      "a.lemma": "import “b.lemma”\nclaim c: f(2) > 1",
      "b.lemma": utf16("\ufeffdef f(x) = x²\r\n"),
    });
    expect(statementLines(loadLemma(join(folder, "a.lemma")))[0]).toBe("def f(x) = x^2");
  });
});

describe("tidy", () => {
  it.each([
    ["x⁻¹² + y³", "x^-12 + y^3"],
    ["√x + √2.5*√(y)", "sqrt(x) + sqrt(2.5)*sqrt(y)"],
    ["1/√2", "1/sqrt(2)"],
    ["x’ ∧ ¬y", "x' and  not y"],
    ['lemma "x² ≤ π" # √', 'lemma "x² ≤ π" # √'],
    ['lemma "The “big” one"', 'lemma "The “big” one"'],
    ["lemma “a” cite “b”", 'lemma "a" cite "b"'],
  ])("turns %s into %s", (typed, tidied) => expect(tidy(typed)).toBe(tidied));

  it.each(["\u202e21\u202c", "\u20672 - 1\u2069", "2\u200f - \u200f1"])(
    "refuses %j, which a screen reorders",
    (text) => {
      expect(() => readStatement({ path: "a", text: tidy(`claim c: 0 < ${text}`) })).toThrow(
        "unexpected character",
      );
      expect(tidy(`claim c: true # ${text}`)).toMatch(/^[ -~]+$/);
    },
  );

  it.each(["2π", "πx", "2√x", "√x²", "√sin(x)", "x²3", "2 3", "1\u202f000"])(
    "does not guess what %s means",
    (term) => {
      expect(() => loadLemma(lemmaFile(`var x in [1, 2]\nclaim c: ${term} > 0`))).toThrow(/a\.lemma:2:/);
    },
  );
});

it.each([
  ["x**2 ⇒ y₁₂ → log₂(z)", "x^2 => y12 => log2(z)"],
  ["var x in (-∞, +∞)", "var x in (-inf,  inf)"],
  ["|x - |y|| * |z| < |-1|", "abs(x - abs(y)) * abs(z) < abs(-1)"],
  ["||x| - 1| > 0 and|y| > 0 # |x|", "abs(abs(x) - 1) > 0 and abs(y) > 0 # |x|"],
  ["|x\n+ y|", "abs(x\n+ y)"],
  ['lemma "|x|" let a = |x|', 'lemma "|x|" let a = abs(x)'],
])("tidies %j", (typed, plain) => {
  expect(tidy(typed)).toBe(plain);
});

it.each(["|a|b|c|", "a || b", "a | b | c", "|(a|)", "10₂", "a *** b"])(
  "leaves %j, which has no one reading",
  (typed) => {
    expect(tidy(typed)).toBe(typed);
  },
);
