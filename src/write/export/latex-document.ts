import type { Statement } from "../../../checker/api/language.js";
import { escapeLatex } from "./escape.js";
import { latexItems, type LatexItem } from "./latex.js";

const openings: Record<string, string> = {
  def: "Define",
  let: "Let",
  var: "For all",
  assume: "Assume",
  claim: "Then",
  otherwise: "or",
};

const meaning = `The variables are real. At every point of their ranges, an assumption is false, or the claim or one of its
alternatives is true. A comparison with an undefined side, such as $1/0$ or $\\sqrt{-1}$, is neither true nor false.`;

// Mathematics in a list, unlike a display, breaks across lines.
const row = ({ keyword, label, math }: LatexItem): string =>
  `  \\item[${openings[keyword]}] $\\displaystyle ${math}$${label ? ` \\quad\\textup{(${escapeLatex(label)})}` : ""}`;

/** A whole document, whose `lemma` environment can be pasted into a paper. */
export function toLatex(statement: Statement): string {
  const items = latexItems(statement);
  const texts = (keyword: string) =>
    items.filter((item) => item.keyword === keyword).map(({ text }) => text ?? "");
  const heading = escapeLatex([...texts("lemma"), ...texts("cite")].join("; "));
  const rows = items.filter(({ math }) => math).map(row);
  return [
    "\\documentclass{article}",
    "\\usepackage{amsmath,amsthm}",
    "\\newtheorem{lemma}{Lemma}",
    "\\begin{document}",
    `\\begin{lemma}${heading && `[{${heading}}]`}`,
    meaning,
    ...(rows.length > 0 ? ["\\begin{description}\\raggedright", ...rows, "\\end{description}"] : []),
    "\\end{lemma}",
    "\\end{document}",
    "",
  ].join("\n");
}
