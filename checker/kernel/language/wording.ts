/**
 * The statement as a referee reads it, and the comparison behind `--lemma` (SPEC.md, section 7). Both are made of
 * the very tokens that the tape was made from.
 */
import type { Item } from "./parser.js";
import type { Statement } from "./statement.js";
import type { Token } from "./tokens.js";

/** Whether a space goes before `token`. It is left out only beside a symbol. */
function spaced(previous: Token, token: Token, beforePrevious?: Token): boolean {
  const endsValue = (t?: Token) => t !== undefined && (t.kind !== "symbol" || t.text === ")");
  if ([")", "]", ",", ":"].includes(token.text) || ["(", "["].includes(previous.text)) return false;
  if ([token.text, previous.text].some((text) => "^*/".includes(text))) return false;
  if (previous.text === "-") return endsValue(beforePrevious);
  return !(token.text === "(" && previous.kind === "name");
}

/** A statement as the parser saw it: no comment and no layout can hide a part of it. */
export const itemText = ({ tokens }: Item): string =>
  tokens
    .map((token, at) => (at > 0 && spaced(tokens[at - 1], token, tokens[at - 2]) ? " " : "") + token.text)
    .join("");

/** The whole statement, a line each for its titles, then for its other parts in order. */
export function statementLines({ items }: Statement): string[] {
  const isTitle = (item: Item) => item.keyword === "lemma" || item.keyword === "cite";
  return [...items.filter(isTitle), ...items.filter((item) => !isTitle(item))].map(itemText);
}

/**
 * A line for each item, token for token. Two statements with the same wording say the same, but for this: a
 * file's own copy of a seamless definition of the prelude has no derivative at its seam (SPEC.md, section 7).
 */
export const wordingOf = ({ items }: Statement): string[] =>
  items.map(({ tokens }) => tokens.map(({ text }) => text).join(" "));

/** How a certificate's wording differs from a lemma file, unless it is that of one of the file's `readings`. */
export function mismatchOf(
  proved: readonly string[] | undefined,
  readings: readonly Statement[],
): string | undefined {
  if (!proved) return "it is a placement, and proves no lemma";
  const differences = readings.map(wordingOf).map((wanted) => {
    const at = [...proved, ""].findIndex((line, place) => line !== (wanted[place] ?? ""));
    return at < 0 ? undefined : `it has '${proved[at] ?? ""}' where the lemma file has '${wanted[at] ?? ""}'`;
  });
  return differences.includes(undefined) ? undefined : `it proves another statement: ${differences[0]}`;
}
