import { plus, rational, times, type Rational } from "../../numbers/rational.js";

/** Coefficients by monomial. A monomial lists the ids of its factors in order, each followed by a space. */
export type Polynomial = ReadonlyMap<string, Rational>;

const mostMonomials = 100;
const mostDegree = 16;

export const constantPolynomial = (value: Rational): Polynomial =>
  new Map(value.p === 0n ? [] : [["", value]]);
export const indeterminate = (id: number): Polynomial => new Map([[`${id} `, rational(1n)]]);

function collect(monomials: readonly (readonly [string, Rational])[]): Polynomial | undefined {
  const sums = new Map<string, Rational>();
  for (const [monomial, value] of monomials) {
    const earlier = sums.get(monomial);
    sums.set(monomial, earlier ? plus(earlier, value) : value);
  }
  const kept = [...sums].filter(([, { p }]) => p !== 0n).sort(([a], [b]) => (a < b ? -1 : 1));
  return kept.length > mostMonomials ? undefined : new Map(kept);
}

/** Undefined, here and below, where the result is too large to be worth keeping. */
export const weightedSum = (parts: readonly (readonly [Polynomial, Rational])[]): Polynomial | undefined =>
  collect(
    parts.flatMap(([part, weight]) =>
      [...part].map(([monomial, value]) => [monomial, times(value, weight)] as const),
    ),
  );

export function multiplied(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (a.size * b.size > 4 * mostMonomials) return undefined;
  const monomials: [string, Rational][] = [];
  for (const [left, x] of a)
    for (const [right, y] of b) {
      const factors = (left + right).match(/\d+ /g) ?? ([] as string[]);
      if (factors.length > mostDegree) return undefined;
      monomials.push([factors.sort().join(""), times(x, y)]);
    }
  return collect(monomials);
}

export const polynomialKey = (polynomial: Polynomial): string =>
  [...polynomial].map(([monomial, { p, q }]) => `${monomial}${p}/${q}`).join(",");

/** The same for two polynomials exactly if one is a positive multiple of the other. */
export function directionKey(polynomial: Polynomial): string {
  const [{ p, q } = rational(1n)] = polynomial.values();
  const scale = rational(q, p < 0n ? -p : p);
  return polynomialKey(new Map([...polynomial].map(([monomial, value]) => [monomial, times(value, scale)])));
}
