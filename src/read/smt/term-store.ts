import { isFunctionName, limits, type FunctionName } from "../../../checker/api/language.js";
import { functionEntries } from "../../numbers/operations/index.js";
import { bitLength, isLess, negated, plus, rational, times, type Rational } from "../../numbers/rational.js";
import { firstEdition } from "./first-edition.js";
import {
  constantPolynomial,
  indeterminate,
  multiplied,
  polynomialKey,
  weightedSum,
  type Polynomial,
} from "./polynomial.js";
import { refuse } from "./syntax.js";

type TotalCall = "pi" | "abs" | "min" | "max" | "safesqrt" | "sinh" | "cosh" | "tanh";
/**
 * `div` is the file's own `/`, to which SMT-LIB gives some value at 0. A `quotient` has none there.
 * `zeroth` is a term to the power 0, which is likewise left open at 0.
 */
const partialCalls = ["div", "quotient", "zeroth", "power", "sqrt", "arctan2"] as const;
const conditions = ["lt", "le", "and", "or"] as const;

export type Callee = FunctionName | TotalCall | (typeof partialCalls)[number];
export type Op = "variable" | "sum" | "product" | "if" | Callee | (typeof conditions)[number];

/** A number is a `sum` of nothing, true an `and` of nothing, and false an `or` of nothing. */
export interface Term {
  readonly id: number;
  readonly op: Op;
  readonly args: readonly Term[];
  /** For each arg, its coefficient in a `sum` or its exponent in a `product`. */
  readonly weights: readonly Rational[];
  /** What a `sum` adds to its args. */
  readonly constant: Rational;
  readonly isCondition: boolean;
  /** Whether it is defined everywhere. */
  readonly isTotal: boolean;
  /** One bit for each variable in it. */
  readonly variables: bigint;
  /** Operations, written out in full. */
  readonly size: number;
  readonly depth: number;
}

/** Which translation is made: see first-edition.ts. */
export type Edition = 1 | 2;

export type Weighted = readonly [term: Term, weight: Rational];

export const [zero, one, minusOne] = [0n, 1n, -1n].map((n) => rational(n));

const mostTerms = 100_000;
const mostBits = Number(limits.magnitudeBits);
const isIn = (names: readonly Op[], op: Op): boolean => names.includes(op);
const isPartial = (op: Op): boolean =>
  isFunctionName(op) ? functionEntries[op].domain !== undefined : isIn(partialCalls, op);
const byId = ([a]: Weighted, [b]: Weighted): number => a.id - b.id;

export const valueOf = ({ op, args, constant }: Term): Rational | undefined =>
  op === "sum" && args.length === 0 ? constant : undefined;

export const partsOf = ({ args, weights }: Term): Weighted[] => args.map((arg, at) => [arg, weights[at]]);

/** The term as a constant plus multiples of terms that are no sums. */
export const linearForm = (term: Term): { parts: Weighted[]; constant: Rational } =>
  term.op === "sum"
    ? { parts: partsOf(term), constant: term.constant }
    : { parts: [[term, one]], constant: zero };

/** Each term at or below the roots, after its args. */
export function subterms(roots: readonly Term[]): Term[] {
  const found = new Set(roots);
  for (const term of found) for (const arg of term.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

function modest(value: Rational): Rational {
  if (bitLength(value.p) > mostBits || bitLength(value.q) > mostBits)
    refuse(undefined, `a number here is past the limit of ${mostBits} bits`);
  return value;
}

/** Whatever a lemma takes for a constant exponent must be a number here, since 0^0 is 1 there. */
function foldedCall(name: Callee, [a, b]: readonly (Rational | undefined)[]): Rational | undefined {
  if (a && name === "abs") return a.p < 0n ? negated(a) : a;
  if (a && name === "zeroth") return a.p === 0n ? undefined : one;
  if (a && b && name === "min") return isLess(a, b) ? a : b;
  return a && b && name === "max" ? (isLess(a, b) ? b : a) : undefined;
}

function accumulate(weights: Map<Term, Rational>, term: Term, weight: Rational): void {
  weights.set(term, plus(weights.get(term) ?? zero, weight));
}

/**
 * Makes terms, flattened and shared. Every simplification keeps both a term's value and where it is defined:
 * `0 * log(x)` is not 0.
 */
export class TermStore {
  private readonly known = new Map<string, Term>();
  private readonly byPolynomial = new Map<string, Term>();
  private readonly polynomials = new Map<Term, Polynomial>();
  private readonly negations = new Map<Term, Term>();
  private count = 0;

  constructor(readonly edition: Edition) {}

  private make(
    op: Op,
    args: readonly Term[],
    weights: readonly Rational[] = [],
    constant = zero,
    bit = 0n,
  ): Term {
    const numbers = [constant, ...weights].map(modest).map(({ p, q }) => `${p}/${q}`);
    const key = `${op} ${bit} ${args.map(({ id }) => id)} ${numbers}`;
    const known = this.known.get(key);
    if (known) return known;
    const term: Term = {
      id: this.count++,
      op,
      args,
      weights,
      constant,
      isCondition: isIn(conditions, op) || (op === "if" && args[1].isCondition),
      isTotal: !isPartial(op) && args.every(({ isTotal }) => isTotal),
      variables: args.reduce((bits, { variables }) => bits | variables, bit),
      size: args.reduce((total, { size }) => total + size, 1),
      depth: args.reduce((deepest, { depth }) => Math.max(deepest, depth + 1), 1),
    };
    if (this.count > mostTerms) refuse(undefined, `this is past the limit of ${mostTerms} terms`);
    if (term.depth > limits.depth) refuse(undefined, `this is past the depth limit of ${limits.depth}`);
    const shared = this.samePolynomial(term);
    this.known.set(key, shared);
    return shared;
  }

  /** The term multiplied out. What is not a sum or a product, or is too large, stays as a factor. */
  polynomial(term: Term): Polynomial {
    return this.polynomials.get(term) ?? indeterminate(term.id);
  }

  private multiplyOut({ op, args, weights, constant }: Term): Polynomial | undefined {
    const parts = args.map((arg, at) => [this.polynomial(arg), weights[at]] as const);
    if (op === "sum") return weightedSum([...parts, [constantPolynomial(constant), one]]);
    let result: Polynomial | undefined = constantPolynomial(one);
    for (const [factor, { p }] of parts)
      for (let n = 0n; n < p && result; n++) result = multiplied(result, factor);
    return result;
  }

  /** An earlier term that is the same polynomial in another order, unless it is longer. Else `term`. */
  private samePolynomial(term: Term): Term {
    const polynomial = isIn(["sum", "product"], term.op) && term.isTotal ? this.multiplyOut(term) : undefined;
    if (!polynomial) return term;
    this.polynomials.set(term, polynomial);
    if (term.args.length === 0) return term;
    const key = `${term.op} ${term.variables} ${polynomialKey(polynomial)}`;
    const earlier = this.byPolynomial.get(key);
    // A linear sum keeps its own form, in which bounds are recognised.
    const isLinear = term.op === "sum" && term.args.every(({ op }) => op === "variable");
    if (earlier && earlier.args.length > 1 && earlier.size <= term.size && !isLinear) return earlier;
    this.byPolynomial.set(key, term);
    return term;
  }

  variable(index: number): Term {
    return this.make("variable", [], [], zero, 1n << BigInt(index));
  }

  number(value: Rational): Term {
    return this.make("sum", [], [], value);
  }

  sum(summands: readonly Weighted[], start = zero): Term {
    const weights = new Map<Term, Rational>();
    let total = start;
    for (const [summand, weight] of summands) {
      const { parts, constant } = linearForm(summand);
      total = plus(total, times(constant, weight));
      for (const [part, inner] of parts) accumulate(weights, part, times(inner, weight));
    }
    const parts = [...weights].filter(([{ isTotal }, { p }]) => p !== 0n || !isTotal).sort(byId);
    if (parts.length === 1 && total.p === 0n && parts[0][1].p === parts[0][1].q) return parts[0][0];
    return this.make(
      "sum",
      parts.map(([part]) => part),
      parts.map(([, weight]) => weight),
      total,
    );
  }

  scaled(term: Term, factor: Rational): Term {
    return this.sum([[term, factor]]);
  }

  difference(a: Term, b: Term): Term {
    return this.sum([a, b].map((term, at) => [term, at === 0 ? one : minusOne]));
  }

  /** The exponents are positive integers. */
  product(powers: readonly Weighted[]): Term {
    const exponents = new Map<Term, Rational>();
    let coefficient = one;
    const include = (base: Term, exponent: Rational): void => {
      if (exponent.p > limits.exponent)
        refuse(undefined, `this exponent is past the limit of ${limits.exponent}`);
      const isMultiple = base.op === "sum" && base.args.length === 1 && base.constant.p === 0n;
      const scalar = isMultiple ? base.weights[0] : valueOf(base);
      if (scalar)
        coefficient = modest(
          times(coefficient, modest({ p: scalar.p ** exponent.p, q: scalar.q ** exponent.p })),
        );
      if (isMultiple) include(base.args[0], exponent);
      else if (base.op === "product")
        for (const [factor, inner] of partsOf(base)) include(factor, times(inner, exponent));
      else if (!scalar) accumulate(exponents, base, exponent);
    };
    for (const [base, exponent] of powers) include(base, exponent);
    const factors = [...exponents].sort(byId);
    if (factors.length === 0) return this.number(coefficient);
    if (factors.length === 1 && factors[0][1].p === 1n) return this.scaled(factors[0][0], coefficient);
    const bare = this.make(
      "product",
      factors.map(([factor]) => factor),
      factors.map(([, exponent]) => exponent),
    );
    return this.scaled(bare, coefficient);
  }

  call(name: Callee, ...args: Term[]): Term {
    const divisor = name === "div" || name === "quotient" ? valueOf(args[1]) : undefined;
    if (divisor && divisor.p !== 0n) return this.scaled(args[0], rational(divisor.q, divisor.p));
    if (name === "power") return this.power(args[0], args[1]);
    const folded = this.edition > 1 ? foldedCall(name, args.map(valueOf)) : undefined;
    return folded ? this.number(folded) : this.make(name, args);
  }

  private power(base: Term, exponent: Term): Term {
    const value = valueOf(exponent);
    if (!value || 16n % value.q !== 0n) {
      if (this.edition > 1) return this.make("power", [base, exponent]);
      const logarithm = this.call(firstEdition.logarithm, base);
      return this.call(
        firstEdition.exponential,
        this.product([exponent, logarithm].map((factor) => [factor, one])),
      );
    }
    if (value.p === 0n) return this.edition > 1 ? this.call("zeroth", base) : this.sum([[base, zero]], one);
    let root = base;
    for (let q = value.q; q > 1n; q /= 2n) root = this.call("sqrt", root);
    const raised = this.product([[root, rational(value.p < 0n ? -value.p : value.p)]]);
    return value.p < 0n ? this.call("quotient", this.number(one), raised) : raised;
  }

  truth(value: boolean): Term {
    return this.make(value ? "and" : "or", []);
  }

  compare(op: "lt" | "le", a: Term, b: Term): Term {
    const gap = this.polynomial(this.difference(b, a));
    if ([...gap.keys()].some((monomial) => monomial !== "")) return this.make(op, [a, b]);
    const { p } = gap.get("") ?? zero;
    return this.truth(op === "lt" ? p > 0n : p >= 0n);
  }

  connect(op: "and" | "or", operands: readonly Term[]): Term {
    const args = new Set(operands.flatMap((operand) => (operand.op === op ? operand.args : [operand])));
    const decisive = this.truth(op === "or");
    if (args.has(decisive)) return decisive;
    return args.size === 1 ? [...args][0] : this.make(op, [...args]);
  }

  choose(test: Term, yes: Term, no: Term): Term {
    if (test.args.length === 0) return test.op === "and" ? yes : no;
    return this.make("if", [test, yes, no]);
  }

  /** Negation moves down to the comparisons, so there is no term for it. */
  not(term: Term): Term {
    const known = this.negations.get(term);
    if (known) return known;
    const [a, b, c] = term.args;
    let negation: Term;
    if (term.op === "if") negation = this.choose(a, this.not(b), this.not(c));
    else if (term.op === "lt" || term.op === "le")
      negation = this.make(term.op === "lt" ? "le" : "lt", [b, a]);
    else
      negation = this.connect(
        term.op === "and" ? "or" : "and",
        term.args.map((arg) => this.not(arg)),
      );
    this.negations.set(term, negation);
    return negation;
  }

  private rebuild(term: Term, args: readonly Term[]): Term {
    const parts = partsOf({ ...term, args });
    // prettier-ignore
    switch (term.op) {
      case "variable": return term;
      case "sum": return this.sum(parts, term.constant);
      case "product": return this.product(parts);
      case "lt": case "le": return this.compare(term.op, args[0], args[1]);
      case "and": case "or": return this.connect(term.op, args);
      case "if": return this.choose(args[0], args[1], args[2]);
      default: return this.call(term.op, ...args);
    }
  }

  /** The roots with each term that has a `replacement` replaced, from the bottom up. */
  rewrite(roots: readonly Term[], replacement: (term: Term) => Term | undefined): Term[] {
    const rewritten = new Map<Term, Term>();
    const updated = (term: Term) => rewritten.get(term) as Term;
    for (const term of subterms(roots)) {
      const args = term.args.map(updated);
      const rebuilt = args.every((arg, at) => arg === term.args[at]) ? term : this.rebuild(term, args);
      rewritten.set(term, replacement(rebuilt) ?? rebuilt);
    }
    return roots.map(updated);
  }

  substitute(roots: readonly Term[], variable: Term, value: Term): Term[] {
    return this.rewrite(roots, (term) => (term === variable ? value : undefined));
  }
}
