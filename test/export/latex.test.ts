import { readdirSync } from "node:fs";
import { join } from "node:path";
import temml from "temml";
import { expect, it } from "vitest";
import { escapeLatex } from "../../src/write/export/escape.js";
import { toLatex } from "../../src/write/export/latex-document.js";
import { latexItems } from "../../src/write/export/latex.js";
import { loadLemma, parseLemma } from "../../src/read/lemma/load.js";

const items = (text) => latexItems(parseLemma(text, "a.lemma"));
const typeset = (math) => temml.renderToString(math, { throwOnError: true });

it.each([
  ["a - (b - 1)", "a - (b - 1)"],
  ["(a - b) - 1", "a - b - 1"],
  ["-a^2 + (-a)^2", "-a^{2} + (-a)^{2}"],
  ["-(a + b) * -b", String.raw`-(a + b) \cdot (-b)`],
  ["(a^2)^3", "(a^{2})^{3}"],
  ["((a + 1) / b)^2", String.raw`\left( \frac{a + 1}{b} \right)^{2}`],
  ["2.5e-3^2", String.raw`(2.5 \cdot 10^{-3})^{2}`],
  [
    "a < 1 or b < 1 => a < b => true",
    String.raw`a < 1 \lor b < 1 \Rightarrow (a < b \Rightarrow \text{true})`,
  ],
  [
    "diff(sinc(a) + 0x1e, a)",
    String.raw`\frac{\partial (\operatorname{sinc}(a) + \texttt{0x1e})}{\partial a}`,
  ],
  ["e^a - log2(b)", String.raw`\mathrm{e}^{a} - \log_{2}(b)`],
  ["acos(abs(a)) * pi", String.raw`\arccos(\lvert a\rvert) \cdot \pi`],
  [
    "if a < 1 then 1 else b",
    String.raw`\begin{cases} 1 & \text{if } a < 1 \\ b & \text{otherwise} \end{cases}`,
  ],
  ["not (a < 1 or b != 1) and 0 <= a < b", String.raw`\lnot (a < 1 \lor b \ne 1) \land 0 \le a < b`],
])("typesets %s", (expression, expected) => {
  const { math } = items(`var a in [0, 1] var b in [0, 1] let c = ${expression}`).at(-1);
  expect(math.replace(/^c :\S+ /, "")).toBe(expected);
  expect(typeset(math)).toContain("<math");
});

it("typesets ranges, and a file's own meaning of a built-in name", () => {
  expect(items("def sinh(t) = t var e, b in (-inf, sinh(1)]").map(({ math }) => math)).toEqual([
    String.raw`\mathit{sinh}(t) := t`,
    String.raw`e, b \in (-\infty, \mathit{sinh}(1)]`,
  ]);
});

it("gives names Greek letters and subscripts, and keeps different names apart", () => {
  const names = ["s1", "lambda", "α2'", "r_max", "s_1", "mu", "μ", "top_left", "_", "é"];
  const shown = items(names.map((name) => `def ${name} = 1`).join(" ")).map(({ math }) =>
    math.replace(" := 1", ""),
  );
  expect(shown.slice(0, 4)).toEqual(["s_{1}", "\\lambda", "\\alpha'_{2}", "r_{\\mathit{max}}"]);
  expect(new Set(shown.map(typeset)).size).toBe(names.length);
});

it("typesets every shipped lemma", () => {
  const files = readdirSync("certificates", { recursive: true }).filter((file) => file.endsWith(".lemma"));
  const formulas = new Set(
    files.flatMap((file) =>
      latexItems(loadLemma(join("certificates", file))).flatMap(({ math }) => math ?? []),
    ),
  );
  expect(formulas.size).toBeGreaterThan(100);
  for (const math of formulas) expect(typeset(math)).toContain("<math");
});

it("keeps text as text", () => {
  expect(escapeLatex("\\input{x} 5% ^^41 é λ 字\n")).toBe(
    String.raw`\textbackslash{}input\{x\} 5\% \textasciicircum{}\textasciicircum{}41 \'{e} $\lambda$ {[}U+5B57{]} `,
  );
  const lemma = String.raw`lemma "a]} \end{lemma}" claim a_b: true`;
  expect(items(lemma)).toMatchObject([{ text: "a]} \\end{lemma}" }, { label: "a_b" }]);
  expect(toLatex(parseLemma(lemma, "a.lemma")).match(/\\end\{lemma\}|a_b/g)).toHaveLength(1);
});
