import { directionKey } from "./polynomial.js";
import { minusOne, one, partsOf, valueOf, zero, type Term, type TermStore } from "./term-store.js";

/** Two assertions that together say that `gap` is 0. */
export interface Equation {
  readonly gap: Term;
  readonly halves: readonly Term[];
}

export function equationsIn(terms: TermStore, assertions: readonly Term[]): Equation[] {
  const key = (a: Term, b: Term) => directionKey(terms.polynomial(terms.difference(a, b)));
  const earlier = new Map<string, Term>();
  const equations: Equation[] = [];
  for (const assertion of assertions.filter(({ op }) => op === "le")) {
    const [a, b] = assertion.args;
    const opposite = earlier.get(key(b, a));
    if (opposite) equations.push({ gap: terms.difference(a, b), halves: [opposite, assertion] });
    earlier.set(key(a, b), assertion);
  }
  return equations;
}

type Line = readonly [slope: Term, offset: Term];

/** Writes `root` as slope * variable^degree + offset, where neither part holds the variable. */
function asLine(terms: TermStore, root: Term, variable: Term, degree: bigint): Line | undefined {
  const [nothing, unit] = [terms.number(zero), terms.number(one)];
  const known = new Map<Term, Line | undefined>();
  const holds = (term: Term) => (term.variables & variable.variables) !== 0n;

  function ofSum(term: Term): Line | undefined {
    const lines = term.args.map(line);
    if (!lines.every((part) => part !== undefined)) return undefined;
    const combined = (side: 0 | 1) => lines.map((part, at) => [part[side], term.weights[at]] as const);
    return [terms.sum(combined(0)), terms.sum(combined(1), term.constant)];
  }
  function ofProduct(term: Term): Line | undefined {
    const [[factor, exponent], ...more] = partsOf(term).filter(([arg]) => holds(arg));
    const isPower = factor === variable && exponent.p === degree;
    const inner = isPower ? [unit, nothing] : exponent.p === 1n ? line(factor) : undefined;
    if (!inner || more.length > 0) return undefined;
    const others = partsOf(term).filter(([arg]) => !holds(arg));
    return [terms.product([...others, [inner[0], one]]), terms.product([...others, [inner[1], one]])];
  }
  function line(term: Term): Line | undefined {
    if (!holds(term)) return [nothing, term];
    if (term === variable) return degree === 1n ? [unit, nothing] : undefined;
    if (!known.has(term))
      known.set(term, term.op === "sum" ? ofSum(term) : term.op === "product" ? ofProduct(term) : undefined);
    return known.get(term);
  }
  return line(root);
}

/**
 * Where it is defined, the one value of variable^degree at which `gap` is 0. It `divides` if it does so by a
 * term that might be 0, where the equation may have other solutions.
 */
export function solve(terms: TermStore, gap: Term, variable: Term, degree: bigint) {
  const [slope, offset] = asLine(terms, gap, variable, degree) ?? [];
  if (!slope || !offset || valueOf(slope)?.p === 0n) return undefined;
  return { value: terms.call("quotient", terms.scaled(offset, minusOne), slope), divides: !valueOf(slope) };
}
