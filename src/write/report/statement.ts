import temml from "temml";
import type { Statement } from "../../../checker/api/language.js";
import { latexItems, type LatexItem } from "../export/latex.js";
import { counted, markup, Markup } from "./html.js";

const openings: Record<string, string> = {
  def: "Define",
  var: "For all",
  let: "Let",
  assume: "Assume",
  claim: "Then",
  otherwise: "or",
};

function formula({ math = "" }: LatexItem): Markup {
  // Temml leaves no space after a relation of two signs where a line may break.
  const spaced = math.replace(/ :(=|\\Leftrightarrow) /, "$&\\;");
  return new Markup(temml.renderToString(spaced, { throwOnError: true, wrap: "tex" }));
}

/** Variables that follow each other share a row, and so do abbreviations. */
function rows(items: readonly LatexItem[]): Markup[] {
  const groups: LatexItem[][] = [];
  for (const [at, item] of items.entries())
    if (["var", "let"].includes(item.keyword) && items[at - 1]?.keyword === item.keyword)
      groups.at(-1)?.push(item);
    else groups.push([item]);
  return groups.map((group) => {
    const [{ keyword, label }] = group;
    return markup`<div class="item"><b>${openings[keyword]}</b><div>${group.map(formula)}</div><span>${label}</span></div>`;
  });
}

const preformatted = (lines: readonly string[]): Markup =>
  markup`<pre>${lines.map((line) => markup`${line}\n`)}</pre>`;

/** Undefined if a formula is too deep for the typesetter. */
export function typesetStatement(statement: Statement, lines: readonly string[]): Markup | undefined {
  try {
    const items = latexItems(statement).filter(({ math }) => math !== undefined);
    const definitions = items.filter(({ keyword }) => keyword === "def");
    return markup`<div class="statement">${rows(items.filter(({ keyword }) => keyword !== "def"))}</div>
      ${
        definitions.length > 0 &&
        markup`<details><summary>${counted(definitions.length, "definition")}</summary>
          <div class="statement">${rows(definitions)}</div></details>`
      }
      <details><summary>As the checker read it</summary>${preformatted(lines)}</details>`;
  } catch {
    return undefined;
  }
}

/** As many whole lines as fit into `bytes`. */
export function plainStatement(lines: readonly string[], bytes = Infinity): Markup {
  let used = 0;
  const shown = lines.filter((line) => (used += markup`${line}\n`.bytes) <= bytes);
  const cut = `The statement is too long for this page: ${counted(lines.length - shown.length, "more line")} can be read with boxcert show.`;
  return markup`${preformatted(shown)}${shown.length < lines.length && markup`<p class="notice">${cut}</p>`}`;
}
