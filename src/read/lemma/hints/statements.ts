import { keywords } from "../../../../checker/api/language.js";
import { name, nameList, statementStarts } from "../layout.js";
import { closest } from "./names.js";
import { pattern, type Rule } from "./spot.js";

const end = String.raw`[^<>=]+?`;

/** The range that follows the names, for ways of writing it that the language lacks. */
function asRange(typed: string): string | undefined {
  const [, list, rest] = pattern`^(${nameList})\s*(.*)$`.exec(typed) ?? [];
  if (list && /^((in|:)\s*(R|ℝ|[rR]eals?))?$/u.test(rest)) return `${list} in (-inf, inf)`;
  const [, open, low, high, close] =
    pattern`^(?:in|:|=)?\s*([[\](])([^,;]+?)\s*(?:,|;|\.\.+)\s*([^,;]+)([[\])])$`.exec(rest ?? "") ?? [];
  if (open) return `${list} in ${open === "[" ? "[" : "("}${low}, ${high}${close === "]" ? "]" : ")"}`;
  return fromInequalities(typed);
}

function fromInequalities(typed: string): string | undefined {
  const isDescending = typed.includes(">");
  if (isDescending && typed.includes("<")) return undefined;
  const sign = String.raw`\s*[<>](=?)\s*`;
  const both = pattern`^(${end})${sign}(${nameList})${sign}(${end})$`.exec(typed);
  const [, first, isFirstWeak, list, isLastWeak, last] =
    both ??
    pattern`^()()(${nameList})${sign}(${end})$`.exec(typed) ??
    pattern`^(${end})${sign}(${nameList})()()$`.exec(typed) ??
    [];
  if (!list || /\b(and|or)\b/.test(typed)) return undefined;
  const ends = [
    { at: first, isWeak: isFirstWeak },
    { at: last, isWeak: isLastWeak },
  ];
  const [low, high] = isDescending ? ends.reverse() : ends;
  return `${list} in ${low.isWeak ? "[" : "("}${low.at || "-inf"}, ${high.at || "inf"}${high.isWeak ? "]" : ")"}`;
}

const variable: Rule = (spot) => {
  const { before, after, problem } = spot;
  const start = statementStarts(before).at(-2) as number;
  if (
    !before.startsWith("var", start) ||
    !/^(expected ('in'|a name|'\['|'\]'|',')|unexpected character '[;.ℝ])/.test(problem)
  )
    return undefined;
  const stop = statementStarts(after)[1];
  const typed = (before.slice(start) + after.slice(0, stop)).trimEnd();
  const range = asRange(typed.slice(3).trim());
  const back = before.length - start;
  if (range) return spot.write(back, typed.length - back, `var ${range}`);
  if (after.startsWith("=")) return "write `let` for a name with a fixed value";
  return problem.startsWith("expected 'in'") || problem.startsWith("expected '['")
    ? "a variable needs a range, as in: var x in [0, 1), where a round bracket excludes its end"
    : undefined;
};

const misusedKeyword: Rule = (spot) => {
  const { before, word, problem } = spot;
  const statement = before.slice(statementStarts(before).at(-2));
  if (/^var\b/.test(statement) && word === "," && problem.startsWith("expected an operator"))
    return "give each range a `var` of its own";
  if (pattern`^var\s+${nameList}\s+in\s*$`.test(statement) && word === "{")
    return "a variable takes all values of a range, such as [0, 1]; there are no sets";
  if (word !== "(" || !pattern`^let\s+${name}\s*$`.test(statement)) return undefined;
  return spot.write(statement.length, 0, statement.replace("let", "def"), "(...) for a function");
};

const label: Rule = (spot) => {
  const [typed, keyword, first] =
    pattern`\b(claim|assume|otherwise)\s*(${name})?\s*$`.exec(spot.before) ?? [];
  if (!typed || !/^expected (':'|a name)/.test(spot.problem)) return undefined;
  if (first && !spot.isKnown(first) && spot.word !== "(" && spot.error.token.kind !== "symbol")
    return { text: `write ${first}: with a colon`, edit: { from: spot.offset, to: spot.offset, text: ": " } };
  const at = spot.offset - typed.length + keyword.length;
  const text = ` unnamed${spot.offset}${spot.word === ":" ? "" : ":"} `;
  return { text: `give it a label, as in: ${keyword} area: x > 0`, edit: { from: at, to: at, text } };
};

const keyword: Rule = (spot) => {
  const { word, before, problem, error } = spot;
  if (error.token.kind !== "name" || !problem.startsWith("expected")) return undefined;
  const isFirst = /(^|\n)\s*$/.test(before);
  const guess = spot.isKnown(word) ? undefined : closest(word, keywords);
  if (guess && (isFirst || guess === word.toLowerCase())) return `did you mean ${guess}?`;
  if (/^(for|forall|where|when|whenever|given|with)$/.test(word))
    return "give each variable a `var`, and each condition an `assume`, before the claim";
  return isFirst ? "a statement starts with var, let, def, assume, claim or otherwise" : undefined;
};

const byProblem: readonly (readonly [string, string])[] = [
  ["import cycle", "move the shared definitions to a file that imports neither"],
  ["cannot import", "the path is relative to the file that holds the import"],
  ["a second claim", "join claims with `and`, or write `otherwise` for an alternative"],
  ["expected a string", 'put it in double quotes: "..."'],
  ["diff needs", "for a derivative at a point, define it first: def slope(t) = diff(..., t)"],
];

const fixed: Rule = ({ problem }) => byProblem.find(([start]) => problem.startsWith(start))?.[1];

export const statementRules = [fixed, misusedKeyword, variable, label];

/** For errors that nothing else explains. */
export const lastRules: Rule[] = [
  keyword,
  ({ problem, error }) =>
    problem.startsWith("expected ')'") && error.token.kind !== "name"
      ? "a bracket that opened earlier is not closed"
      : undefined,
];
