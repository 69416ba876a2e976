import {
  builtIns,
  defaults,
  isHexadecimal,
  prelude,
  type Expression,
  type Item,
  type Statement,
} from "../../../checker/api/language.js";
import { operationOf } from "../../numbers/operations/index.js";
import { nameTypesetter } from "./latex-names.js";

export interface LatexItem {
  readonly keyword: string;
  /** Of an `assume`, `claim` or `otherwise`. Plain text. */
  readonly label?: string;
  /** LaTeX mathematics, which needs amsmath. */
  readonly math?: string;
  /** A title or a citation. Plain text. */
  readonly text?: string;
}

/** From the loosest to the tightest. A `compound` needs brackets only as the base of a power. */
const binding = {
  cases: 0,
  implies: 1,
  or: 2,
  and: 3,
  chain: 4,
  not: 5,
  sum: 6,
  product: 7,
  compound: 8,
  atom: 9,
};

type Formula = readonly [math: string, binding: number];

const relationSigns: Record<string, string> = { "<=": "\\le", ">=": "\\ge", "!=": "\\ne" };
const isTall = (math: string): boolean => /\\frac|\\begin/.test(math);
const fenced = (open: string, math: string, close: string): string =>
  isTall(math)
    ? `\\left${open} ${math} \\right${close}`
    : `${open}${open.length > 1 ? " " : ""}${math}${close}`;
const bracketed = (math: string): string => fenced("(", math, ")");
const within = ([math, own]: Formula, least: number): string => (own < least ? bracketed(math) : math);
/** As `within`, for an operand that follows an operator, where a sign needs brackets too. */
const following = (formula: Formula, least: number): string =>
  within(formula, formula[0].startsWith("-") ? binding.atom : least);

function numeral(text: string): Formula {
  const [mantissa, exponent] = text.split(/e/i);
  const digits = mantissa.replace(/^\./, "0.").replace(/\.$/, "");
  if (exponent === undefined) return [digits, binding.atom];
  const power = `10^{${BigInt(exponent)}}`;
  return digits === "1" ? [power, binding.compound] : [`${digits} \\cdot ${power}`, binding.product];
}

/** The commands of the prelude's functions, where they are not operator names of the same spelling. */
const preludeCommands: Record<string, string> = {
  ln: "\\ln",
  log2: "\\log_{2}",
  sinh: "\\sinh",
  cosh: "\\cosh",
  tanh: "\\tanh",
};

function builtIn(name: string, args: readonly string[]): Formula {
  const list = args.join(", ");
  if (name === "pi") return ["\\pi", binding.atom];
  if (name === "e") return ["\\mathrm{e}", binding.atom];
  if (name === "inf") return ["\\infty", binding.atom];
  if (name === "sqrt") return [`\\sqrt{${list}}`, binding.compound];
  if (name === "abs") return [fenced("\\lvert", list, "\\rvert"), binding.atom];
  if (name === "diff")
    return [`\\frac{\\partial ${bracketed(args[0])}}{\\partial ${args[1]}}`, binding.compound];
  const command = operationOf(name)?.latex ?? preludeCommands[name] ?? `\\operatorname{${name}}`;
  return [command + bracketed(list), binding.compound];
}

/** How to write names. */
interface Namer {
  readonly name: (text: string) => string;
  readonly isBuiltIn: (text: string) => boolean;
}

function call({ name, isBuiltIn }: Namer, text: string, args: readonly string[]): Formula {
  if (isBuiltIn(text)) return builtIn(text, args);
  return [name(text) + (args.length > 0 ? bracketed(args.join(", ")) : ""), binding.atom];
}

function operation(symbol: string, [a, b]: readonly Formula[]): Formula {
  // prettier-ignore
  switch (symbol) {
    case "=>": return [`${within(a, binding.or)} \\Rightarrow ${within(b, binding.or)}`, binding.implies];
    // Not every reader knows which of the two connectives binds tighter.
    case "or": return [[a, b].map((side) => within(side, side[1] === binding.or ? 0 : binding.chain)).join(" \\lor "), binding.or];
    case "and": return [`${within(a, binding.and)} \\land ${within(b, binding.and)}`, binding.and];
    case "not": return [`\\lnot ${within(a, binding.not)}`, binding.not];
    case "*": return [`${within(a, binding.product)} \\cdot ${following(b, binding.product)}`, binding.product];
    case "/": return [`\\frac{${a[0]}}{${b[0]}}`, binding.compound];
    case "^": return [`${a[0].includes("'") && a[1] === binding.atom ? `{${a[0]}}` : within(a, binding.atom)}^{${b[0]}}`, binding.compound];
    case "+": case "-":
      if (b === undefined) return [`-${following(a, binding.product)}`, binding.product];
      return [`${within(a, binding.sum)} ${symbol} ${following(b, binding.product)}`, binding.sum];
    default: return [`\\text{${symbol}}`, binding.atom];
  }
}

function typesetter(namer: Namer) {
  function rows(expression: Expression): string {
    if (expression.token.text !== "if") return `${formula(expression)[0]} & \\text{otherwise}`;
    const [test, yes, no] = expression.args;
    return `${formula(yes)[0]} & \\text{if } ${formula(test)[0]} \\\\ ${rows(no)}`;
  }
  function formula(expression: Expression): Formula {
    const { token, relations } = expression;
    if (isHexadecimal(token)) return [`\\texttt{${token.text}}`, binding.compound];
    if (token.kind === "number") return numeral(token.text);
    if (token.text === "if") return [`\\begin{cases} ${rows(expression)} \\end{cases}`, binding.cases];
    const args = expression.args.map(formula);
    if (relations.length > 0) {
      const signs = ["", ...relations.map((relation) => ` ${relationSigns[relation] ?? relation} `)];
      return [args.map((arg, index) => signs[index] + within(arg, binding.sum)).join(""), binding.chain];
    }
    if (token.kind !== "name") return operation(token.text, args);
    return call(
      namer,
      token.text,
      args.map(([math]) => math),
    );
  }
  return formula;
}

function latexItem(item: Item, namer: Namer): LatexItem {
  const { keyword } = item;
  if (item.name.kind === "string") return { keyword, text: item.name.text.slice(1, -1) };
  const parameters = item.parameters.map(({ text }) => text);
  const formula = typesetter({
    ...namer,
    isBuiltIn: (text) => namer.isBuiltIn(text) && !parameters.includes(text),
  });
  if (!["def", "let", "var"].includes(keyword))
    return { keyword, label: item.name.text, math: formula(item.body[0])[0] };
  const [first, second] = item.body.map((expression) => formula(expression));
  if (keyword === "var") {
    const [open, close] = item.brackets.map(({ text }) => text);
    const names = item.variables.map(({ text }) => namer.name(text)).join(", ");
    return { keyword, math: `${names} \\in ${fenced(open, `${first[0]}, ${second[0]}`, close)}` };
  }
  const [head] = call(namer, item.name.text, parameters.map(namer.name));
  const isCondition = first[1] > binding.cases && first[1] < binding.sum;
  return { keyword, math: `${head} ${isCondition ? ":\\Leftrightarrow" : ":="} ${first[0]}` };
}

/** One entry for each item of the statement. Both pdflatex and Temml accept the mathematics. */
export function latexItems(statement: Statement): LatexItem[] {
  const name = nameTypesetter();
  // A name with a Greek letter has the first right to it, before one that spells it out.
  for (const { kind, text } of statement.items.flatMap(({ tokens }) => tokens))
    if (kind === "name" && /\p{Script=Greek}/u.test(text)) name(text);
  const own = new Set(
    statement.items
      .filter((item) => ["def", "let", "var"].includes(item.keyword) && prelude.get(item.name.text) !== item)
      .flatMap((item) => [item.name, ...item.variables].map(({ text }) => text)),
  );
  const isBuiltIn = (text: string) =>
    !own.has(text) && (builtIns.has(text) || defaults.has(text) || text === "inf");
  return statement.items.map((item) => latexItem(item, { name, isBuiltIn }));
}
