import { printable } from "../../../checker/api/errors.js";
import {
  builtIns,
  functionNames,
  functions,
  keywords,
  readStatement,
  type Node,
  type Statement,
} from "../../../checker/api/language.js";
import { functionEntries } from "../../numbers/operations/index.js";
import { friendlyText, type Rational } from "../../numbers/rational.js";
import type { Range } from "./bounds.js";
import { firstEdition } from "./first-edition.js";
import { FreshNames } from "./fresh-names.js";
import type { Script } from "./script.js";
import { partsOf, subterms, type Edition, type Op, type Term } from "./term-store.js";

/** Is there a point in the ranges at which all assertions are true? */
export interface Problem extends Script {
  readonly ranges: readonly Range[];
  /** The value of each variable that an equation determines. */
  readonly solved: ReadonlyMap<Term, Term>;
  /** In the first edition, the uses of `marctan` whose argument may be 0, where its formula cannot be evaluated on a box. */
  readonly enclosed?: ReadonlySet<Term>;
}

export interface Writing {
  readonly path?: string;
  /** Terms to give a name, so that `nodeOf` finds them. */
  readonly named?: readonly Term[];
  /** The value to give every division by zero, and 0^0. */
  readonly overZero?: Rational;
}

export interface Lemma {
  readonly statement: Statement;
  /** For the variable of a range, or a term that was `named`. */
  readonly nodeOf: (term: Term) => Node;
}

const binding = { if: 0, or: 1, and: 2, comparison: 3, sum: 4, product: 5, power: 6, atom: 7 };
type Phrase = readonly [text: string, binding: number];

const within = ([text, own]: Phrase, least: number): string => (own < least ? `(${text})` : text);
const longestInline = 100;

/** The names of language 2 that no variable of the second edition may take. */
const laterNames = [
  ...["sinh", "cosh", "tanh", "atan2", "inf"],
  ...functionNames.filter((name) => functions[name].since === 2 && functionEntries[name].smtNames.length > 0),
];

function nameIn(edition: Edition, op: Op): string {
  if (edition === 1) return op === firstEdition.byCases.op ? firstEdition.byCases.name : op;
  return op === "arctan2" ? "atan2" : op;
}

function sumPhrase(term: Term, phrase: (term: Term) => Phrase): Phrase {
  const signed = (weight: Rational, factor?: Term) => {
    const size = friendlyText({ p: weight.p < 0n ? -weight.p : weight.p, q: weight.q });
    const text = factor && within(phrase(factor), binding.product);
    return `${weight.p < 0n ? "-" : "+"} ${text === undefined ? size : size === "1" ? text : `${size} * ${text}`}`;
  };
  const summands = partsOf(term).map(([part, weight]) => signed(weight, part));
  if (term.constant.p !== 0n || summands.length === 0) summands.push(signed(term.constant));
  const text = summands.join(" ").replace(/^\+ |^(-) /, "$1");
  return [text, /^[\d.]+$/.test(text) ? binding.atom : binding.sum];
}

/** Writes the lemma that no point of the problem is a model. */
export function writeLemma(
  problem: Problem,
  { path = "problem.lemma", named = [], overZero }: Writing = {},
): Lemma {
  const { terms, ranges, enclosed } = problem;
  const isFirst = terms.edition === 1;
  const definitions = isFirst ? firstEdition.definitions : { safesqrt: firstEdition.definitions.safesqrt };
  const reserved = isFirst ? [] : laterNames;
  const names = new FreshNames([...keywords, ...builtIns, ...Object.keys(definitions), ...reserved]);
  const spelling = new Map(problem.variables.map(({ form, term }) => [term, form.text]));
  const nameOf = new Map(
    ranges.map(({ variable }) => [variable, names.like(spelling.get(variable) as string)]),
  );
  const failures = problem.assertions.map((assertion) => terms.not(assertion));
  const ends = ranges.flatMap(({ low, high }) => [low, high]).filter((end) => end !== undefined);
  const uses = new Map<Term, number>();
  for (const term of [...failures, ...subterms([...failures, ...ends, ...named]).flatMap(({ args }) => args)])
    uses.set(term, (uses.get(term) ?? 0) + 1);
  const [lines, called] = [[] as string[], new Set<string>()];

  function call(name: string, args: readonly string[]): Phrase {
    called.add(name);
    return [args.length > 0 ? `${name}(${args.join(", ")})` : name, binding.atom];
  }

  function spelledOut(term: Term): Phrase {
    const { op, args } = term;
    const each = (least: number) => args.map((arg) => within(phrase(arg), least));
    if (op === "sum") return sumPhrase(term, phrase);
    if (op === "product") {
      const powers = partsOf(term).map(
        ([factor, { p }]) => within(phrase(factor), binding.atom) + (p > 1n ? `^${p}` : ""),
      );
      return [powers.join(" * "), powers.length > 1 ? binding.product : binding.power];
    }
    if (op === "div" || op === "quotient") {
      const [a, b] = each(binding.power);
      if (op === "div" && overZero)
        return [`if ${b} = 0 then ${friendlyText(overZero)} else ${a} / ${b}`, binding.if];
      return [`${a} / ${b}`, binding.product];
    }
    if (op === "power") return [each(binding.atom).join("^"), binding.power];
    if (op === "zeroth")
      return [
        `if ${each(binding.sum)[0]} != 0 then 1 else ${overZero ? friendlyText(overZero) : "0 / 0"}`,
        binding.if,
      ];
    if (op === "lt" || op === "le")
      return [each(binding.sum).join(op === "lt" ? " < " : " <= "), binding.comparison];
    if (op === "and" || op === "or")
      return [each(binding.comparison).join(` ${op} `) || `${op === "and"}`, binding[op]];
    const [a, b, c] = each(op === "if" ? binding.or : binding.if);
    if (op === "if") return [`if ${a} then ${b} else ${c}`, binding.if];
    if (!enclosed?.has(term)) return call(nameIn(terms.edition, op), [a, b].slice(0, args.length));
    const rest = names.numbered("rest");
    lines.push(`var ${rest} in [-1, 1]`);
    return call(firstEdition.byCases.nearSeam, [a, rest]);
  }

  function define(term: Term, [text]: Phrase): void {
    nameOf.set(term, names.numbered("t"));
    lines.push(`let ${nameOf.get(term)} = ${text}`);
  }

  const phrases = new Map<Term, Phrase>();
  function phrase(root: Term): Phrase {
    // From the bottom up, so that a deep term needs no deep recursion.
    if (!nameOf.has(root) && !phrases.has(root))
      for (const term of subterms([root]).filter((inner) => !nameOf.has(inner) && !phrases.has(inner))) {
        const spelled = spelledOut(term);
        const isShared = (uses.get(term) ?? 0) > 1 && term.args.length > 0;
        if (isShared || (spelled[0].length > longestInline && !term.isCondition)) define(term, spelled);
        else phrases.set(term, spelled);
      }
    return nameOf.has(root) ? [nameOf.get(root) as string, binding.atom] : (phrases.get(root) as Phrase);
  }

  for (const { variable, low, high } of ranges) {
    const [name, written] = [nameOf.get(variable), spelling.get(variable) as string];
    const range = `${low ? `[${phrase(low)[0]}` : "(-inf"}, ${high ? `${phrase(high)[0]}]` : "inf)"}`;
    lines.push(`var ${name} in ${range}${name === written ? "" : `  # ${printable(written)}`}`);
  }
  const claims = (failures.length > 0 ? failures : [terms.truth(false)]).map(
    (failure, at) => `${at === 0 ? "claim" : "otherwise"} fails${at + 1}: ${phrase(failure)[0]}`,
  );
  for (const term of named) {
    const spelled = phrase(term);
    if (!nameOf.has(term)) define(term, spelled);
  }
  const needed = Object.entries(definitions).filter(([name]) => called.has(name));
  const title = 'lemma "An SMT-LIB problem is unsatisfiable: at every point, one of its assertions fails"';
  const text = [title, ...needed.map(([, definition]) => definition), ...lines, ...claims, ""].join("\n");
  const statement = readStatement({ path, text });
  return { statement, nodeOf: (term) => statement.names.get(nameOf.get(term) as string) as Node };
}
