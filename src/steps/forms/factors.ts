import type { Node } from "../../../checker/api/language.js";
import { coefficients, product, sum, symbol, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { exactRoot, rational, times, type Rational } from "../../numbers/rational.js";
import {
  atomsOf,
  constantOf,
  exactQuotient,
  exactSquareRoot,
  leading,
  polynomialNode,
  primitive,
} from "../algebra/polynomials.js";
import { merged, type Factor, type Quotient } from "../algebra/quotient.js";
import { stuck, type Context } from "../engine/context.js";

/** `unit` times the factors, whose powers may be negative. */
export interface Factored {
  readonly unit: Rational;
  readonly factors: readonly Factor[];
}

/** Splits a root s off A + B s, where the square of s divides A. */
function withoutRoot({ forms }: Context, polynomial: Polynomial, atom: Node): Polynomial | undefined {
  const root = forms.roots.get(atom.id);
  if (!root || atom.level === 0 || traitsOf(atom.op).oscillates) return undefined;
  const [rest] = coefficients(polynomial, atom.id, 1);
  const reduced = exactQuotient(rest, root.power);
  const others = exactQuotient(
    polynomial.filter(({ symbols }) => symbols.includes(atom.id)),
    symbol(atom.id),
  );
  const lower = [{ symbols: Array.from({ length: root.n - 1 }, () => atom.id), p: 1n, q: 1n }];
  return reduced && others && sum(others, product(reduced, lower));
}

/** Likely divisors: the smallest coefficient by each atom, and the atom less or plus 1. */
function likelyDivisors({ terms }: Context, polynomial: Polynomial): Polynomial[] {
  return atomsOf(terms, polynomial).flatMap((atom) => {
    const parts = coefficients(polynomial, atom.id, 1).filter((part) => part.length > 0);
    const smallest = parts.reduce((best, part) => (part.length < best.length ? part : best));
    const shifted = [-1n, 1n].map((p) => sum(symbol(atom.id), [{ symbols: [], p, q: 1n }]));
    return [
      ...(smallest.length > 1 ? [withoutMonomial(smallest)] : []),
      ...(atom.op === "var" ? shifted : []),
    ];
  });
}

function withoutMonomial(polynomial: Polynomial): Polynomial {
  let rest = polynomial;
  for (const id of polynomial[0].symbols) rest = exactQuotient(rest, symbol(id)) ?? rest;
  return rest;
}

/** Factors a polynomial other than 0 as far as is cheap. `hints` are further divisors to try. */
export function factorise(
  context: Context,
  polynomial: Polynomial,
  hints: readonly Polynomial[] = [],
): Factored {
  const { terms } = context;
  const { unit, base } = primitive(polynomial.length > 0 ? polynomial : stuck());
  const single = (only: Polynomial): Factored => ({
    unit,
    factors: [{ base: only, node: polynomialNode(terms, only), power: 1 }],
  });
  const split = (a: Polynomial, b: Polynomial): Factored => {
    const [first, second] = [a, b].map((part) => factorise(context, part, hints));
    return {
      unit: times(unit, times(first.unit, second.unit)),
      factors: merged(first.factors, second.factors, (x, y) => x + y),
    };
  };
  if (constantOf(base)) return { unit, factors: [] };
  if (base.length === 1 && base[0].symbols.length === 1) return single(base);
  const atoms = atomsOf(terms, base);
  for (const atom of atoms) {
    const rest = exactQuotient(base, symbol(atom.id)) ?? withoutRoot(context, base, atom);
    if (rest) return split(symbol(atom.id), rest);
  }
  const top = exactRoot(rational(leading(base).p));
  const root = top && base.length <= 60 ? exactSquareRoot(base, top) : undefined;
  if (root) return split(root, root);
  for (const divisor of [...hints, ...likelyDivisors(context, base)]) {
    const rest = constantOf(divisor) ? undefined : exactQuotient(base, divisor);
    if (rest && !constantOf(rest)) return split(divisor, rest);
  }
  return single(base);
}

export function factoriseQuotient(
  context: Context,
  { above, below }: Quotient,
  hints: readonly Polynomial[] = [],
): Factored {
  const { unit, factors } = factorise(context, above, hints);
  return { unit, factors: merged(factors, below, (x, y) => x - y) };
}

/** The small primes of n > 0, each as often as it divides n, and then what is left. */
export function primesOf(n: bigint): bigint[] {
  const primes: bigint[] = [];
  let rest = n;
  for (let divisor = 2n; divisor < 2000n && divisor * divisor <= rest; divisor++)
    for (; rest % divisor === 0n; rest /= divisor) primes.push(divisor);
  const root = rest > 1n ? exactRoot(rational(rest)) : undefined;
  return [...primes, ...(root ? [root.p, root.p] : rest > 1n ? [rest] : [])];
}
