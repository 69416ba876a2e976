import { gcd } from "../../../checker/api/arithmetic.js";
import type { Node } from "../../../checker/api/language.js";
import {
  coefficients,
  collect,
  opposite,
  product,
  sum,
  type Monomial,
  type Polynomial,
} from "../../../checker/api/steps.js";
import { lcm, over, rational, type Rational } from "../../numbers/rational.js";
import type { Builder } from "./builder.js";

// Here a symbol is the id of a node, which is then called an atom.

export const atomsOf = (terms: Builder, polynomial: Polynomial): Node[] =>
  [...new Set(polynomial.flatMap(({ symbols }) => symbols))]
    .sort((a, b) => a - b)
    .map((id) => terms.tape.nodes[id]);

export const difference = (a: Polynomial, b: Polynomial): Polynomial => sum(a, opposite(b));
export const scaled = (a: Polynomial, { p, q }: Rational): Polynomial => product(a, [{ symbols: [], p, q }]);

/** Its value, if it holds no symbol. */
export const constantOf = (a: Polynomial): Rational | undefined =>
  a.some(({ symbols }) => symbols.length > 0) ? undefined : rational(a[0]?.p ?? 0n, a[0]?.q ?? 1n);

/** By degree and then by the highest symbols, which is an order that products keep. */
function byRank(a: Monomial, b: Monomial): number {
  if (a.symbols.length !== b.symbols.length) return a.symbols.length - b.symbols.length;
  const at = a.symbols.findLastIndex((name, index) => name !== b.symbols[index]);
  return at < 0 ? 0 : a.symbols[at] - b.symbols[at];
}

export const leading = (a: Polynomial): Monomial =>
  a.reduce((best, next) => (byRank(next, best) > 0 ? next : best));

function monomialQuotient(a: Monomial, b: Monomial): Monomial | undefined {
  const symbols = [...a.symbols];
  for (const name of b.symbols) {
    if (!symbols.includes(name)) return undefined;
    symbols.splice(symbols.indexOf(name), 1);
  }
  return { symbols, ...over(a, b) };
}

/** a / b, if that is a polynomial. */
export function exactQuotient(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (b.length === 1) {
    const terms = a.map((term) => monomialQuotient(term, b[0]));
    return terms.every((term) => term !== undefined) ? terms : undefined;
  }
  const quotient: Monomial[] = [];
  const top = leading(b);
  for (let rest = a; rest.length > 0;) {
    const next = monomialQuotient(leading(rest), top);
    if (!next || quotient.push(next) > 4 * a.length + 20) return undefined;
    rest = difference(rest, product([next], b));
  }
  return quotient;
}

/** The polynomial square root, if there is one whose leading coefficient is `root`. */
export function exactSquareRoot(a: Polynomial, root: Rational): Polynomial | undefined {
  const { symbols } = leading(a);
  const top = { ...root, symbols: symbols.filter((_, at) => at % 2 === 0) };
  const twice = { ...top, p: 2n * top.p };
  let result: Polynomial = [top];
  for (let round = 0; round <= a.length; round++) {
    const rest = difference(a, product(result, result));
    if (rest.length === 0) return result;
    const next = monomialQuotient(leading(rest), twice);
    if (!next || byRank(next, top) >= 0) return undefined;
    result = collect([...result, next]);
  }
  return undefined;
}

/** A polynomial other than 0, as a fraction times one with coprime integer coefficients and a positive leading one. */
export function primitive(a: Polynomial): { unit: Rational; base: Polynomial } {
  const above = a.reduce((all, { p }) => gcd(all, p), 0n) * (leading(a).p < 0n ? -1n : 1n);
  const below = a.reduce((all, { q }) => lcm(all, q), 1n);
  return { unit: rational(above, below), base: scaled(a, rational(below, above)) };
}

/** The polynomial as a sum of multiples of the powers of one atom. */
export const summandsBy = (terms: Builder, a: Polynomial, atom: Node): Node[] =>
  coefficients(a, atom.id, 1).flatMap((part, n) => {
    const coefficient = polynomialNode(terms, part);
    return part.length === 0 ? [] : [n === 0 ? coefficient : terms.mul(coefficient, terms.pow(atom, n))];
  });

/** The one node that stands for a polynomial. `nodeOf` may put other terms in the place of its atoms. */
export function polynomialNode(
  terms: Builder,
  a: Polynomial,
  nodeOf = (id: number) => terms.tape.nodes[id],
): Node {
  const size = ({ symbols, p, q }: Monomial): Node => {
    const powers = [...new Set(symbols)].map((id) =>
      terms.pow(nodeOf(id), symbols.filter((other) => other === id).length),
    );
    const isOne = q === 1n && (p === 1n || p === -1n);
    return terms.product(isOne ? powers : [terms.fraction({ p: p < 0n ? -p : p, q }), ...powers]);
  };
  const [first, ...others] = a.toSorted((x, y) => Number(x.p < 0n) - Number(y.p < 0n) || byRank(y, x));
  if (!first) return terms.zero;
  const start = terms.signed(Number(first.p), size(first));
  return others.reduce((all, term) => terms.call(term.p < 0n ? "sub" : "add", all, size(term)), start);
}
