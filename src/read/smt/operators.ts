import { functionNames } from "../../../checker/api/language.js";
import { functionEntries } from "../../numbers/operations/index.js";
import { negated, rational } from "../../numbers/rational.js";
import { firstEdition } from "./first-edition.js";
import { refuse } from "./syntax.js";
import { minusOne, one, type Callee, type Term, type TermStore } from "./term-store.js";

export type Sort = "Real" | "Bool";
export const sortOf = (term: Term): Sort => (term.isCondition ? "Bool" : "Real");

export interface Operator {
  readonly least: number;
  readonly most: number;
  /** The sort that an argument must have, which may depend on the others. */
  readonly sortAt: (index: number, args: readonly Term[]) => Sort;
  readonly build: (terms: TermStore, args: Term[]) => Term;
}

const operator = (sortAt: Operator["sortAt"]) => (least: number, most: number, build: Operator["build"]) => ({
  least,
  most,
  sortAt,
  build,
});
const onReals = operator(() => "Real");
const onTruths = operator(() => "Bool");
const onEither = operator((_, args) => sortOf(args[0]));

const half = rational(1n, 2n);
const mostDistinct = 100;

const hyperbolic = (name: "sinh" | "cosh") =>
  onReals(1, 1, (terms, [x]) =>
    terms.edition > 1
      ? terms.call(name, x)
      : terms.sum([
          [terms.call(firstEdition.exponential, x), half],
          [
            terms.call(firstEdition.exponential, terms.scaled(x, minusOne)),
            name === "cosh" ? half : negated(half),
          ],
        ]),
  );

function equal(terms: TermStore, a: Term, b: Term): Term {
  if (!a.isCondition) return terms.connect("and", [terms.compare("le", a, b), terms.compare("le", b, a)]);
  return terms.connect("or", [
    terms.connect("and", [a, b]),
    terms.connect("and", [terms.not(a), terms.not(b)]),
  ]);
}

function distinct(terms: TermStore, args: Term[]): Term {
  if (args.length > mostDistinct)
    refuse(undefined, `distinct is past the limit of ${mostDistinct} arguments`);
  const pairs = args.flatMap((a, at) => args.slice(at + 1).map((b) => terms.not(equal(terms, a, b))));
  return terms.connect("and", pairs);
}

const chained =
  (link: (terms: TermStore, a: Term, b: Term) => Term): Operator["build"] =>
  (terms, args) =>
    terms.connect(
      "and",
      args.slice(1).map((b, at) => link(terms, args[at], b)),
    );

const direct = (name: Callee, arity = 1) => onReals(arity, arity, (terms, args) => terms.call(name, ...args));
const folded = (name: Callee) =>
  onReals(2, Infinity, (terms, args) => args.reduce((a, b) => terms.call(name, a, b)));

/** By their names, with spaces between the spellings of one. */
const table: Record<string, Operator> = {
  true: onTruths(0, 0, (terms) => terms.truth(true)),
  false: onTruths(0, 0, (terms) => terms.truth(false)),
  not: onTruths(1, 1, (terms, [p]) => terms.not(p)),
  and: onTruths(1, Infinity, (terms, args) => terms.connect("and", args)),
  or: onTruths(1, Infinity, (terms, args) => terms.connect("or", args)),
  xor: onTruths(2, Infinity, (terms, args) => args.reduce((p, q) => terms.not(equal(terms, p, q)))),
  "=>": onTruths(2, Infinity, (terms, args) =>
    args.reduceRight((q, p) => terms.connect("or", [terms.not(p), q])),
  ),
  ite: operator((index, args) => (index === 0 ? "Bool" : sortOf(args[1])))(3, 3, (terms, [test, yes, no]) =>
    terms.choose(test, yes, no),
  ),
  "=": onEither(2, Infinity, chained(equal)),
  distinct: onEither(2, Infinity, distinct),
  "<": onReals(
    2,
    Infinity,
    chained((terms, a, b) => terms.compare("lt", a, b)),
  ),
  "<=": onReals(
    2,
    Infinity,
    chained((terms, a, b) => terms.compare("le", a, b)),
  ),
  ">": onReals(
    2,
    Infinity,
    chained((terms, a, b) => terms.compare("lt", b, a)),
  ),
  ">=": onReals(
    2,
    Infinity,
    chained((terms, a, b) => terms.compare("le", b, a)),
  ),
  "+": onReals(1, Infinity, (terms, args) => terms.sum(args.map((arg) => [arg, one]))),
  "-": onReals(1, Infinity, (terms, args) =>
    terms.sum(args.map((arg, at) => [arg, at === 0 && args.length > 1 ? one : minusOne])),
  ),
  "*": onReals(1, Infinity, (terms, args) => terms.product(args.map((arg) => [arg, one]))),
  "/": folded("div"),
  "^ pow": direct("power", 2),
  to_real: onReals(1, 1, (_, [x]) => x),
  min: folded("min"),
  max: folded("max"),
  "pi real.pi": direct("pi", 0),
  abs: direct("abs"),
  sqrt: direct("sqrt"),
  safesqrt: direct("safesqrt"),
  "atan2 arctan2": direct("arctan2", 2),
  sinh: hyperbolic("sinh"),
  cosh: hyperbolic("cosh"),
  tanh: direct("tanh"),
};

export const operators: ReadonlyMap<string, Operator> = new Map([
  ...Object.entries(table).flatMap(([names, entry]) =>
    names.split(" ").map((name) => [name, entry] as const),
  ),
  ...functionNames.flatMap((op) => functionEntries[op].smtNames.map((name) => [name, direct(op)] as const)),
]);
