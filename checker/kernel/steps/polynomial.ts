/** Polynomials with exact fractions for coefficients, for identities (steps/SPEC.md, section 3). */
import { gcd, size } from "../arithmetic/interval.js";
import { reject } from "../errors.js";
import { stepLimits } from "./limits.js";

/** p / q times a product of symbols. The fraction is reduced, q > 0, and the symbols are sorted. */
export interface Monomial {
  readonly symbols: readonly number[];
  readonly p: bigint;
  readonly q: bigint;
}

/** A sum of monomials, none of which is 0 or has the symbols of another. */
export type Polynomial = readonly Monomial[];

/** The sum of monomials, which need not be reduced. */
export function collect(monomials: Iterable<Monomial>): Polynomial {
  const sums = new Map<string, Monomial>();
  for (const { symbols, p, q } of monomials) {
    const key = symbols.join();
    const known = sums.get(key) ?? { p: 0n, q: 1n };
    const above = known.p * q + p * known.q;
    const below = known.q * q;
    const common = gcd(above, below);
    sums.set(key, { symbols, p: above / common, q: below / common });
  }
  const result = [...sums.values()].filter(({ p }) => p !== 0n);
  for (const { symbols, p, q } of result)
    if (symbols.length > stepLimits.degree || (size(p) | q) >> stepLimits.coefficientBits > 0n)
      reject("a polynomial is past the limit on its degree or its coefficients");
  return result;
}

export const constant = (p: bigint, q = 1n): Polynomial => collect([{ symbols: [], p, q }]);
export const symbol = (name: number): Polynomial => [{ symbols: [name], p: 1n, q: 1n }];
export const sum = (a: Polynomial, b: Polynomial): Polynomial => collect([...a, ...b]);
export const opposite = (a: Polynomial): Polynomial => a.map((term) => ({ ...term, p: -term.p }));

export function product(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length * b.length > stepLimits.productSize)
    reject(`a product of polynomials is past the limit of ${stepLimits.productSize} terms`);
  const times = (x: Monomial, y: Monomial): Monomial => ({
    symbols: [...x.symbols, ...y.symbols].sort((first, second) => first - second),
    p: x.p * y.p,
    q: x.q * y.q,
  });
  return collect(a.flatMap((x) => b.map((y) => times(x, y))));
}

export function raised(a: Polynomial, n: number): Polynomial {
  let result = constant(1n);
  for (let done = 0; done < n; done++) result = product(result, a);
  return result;
}

/** The c_j of a = c_0 + c_1 s^n + c_2 s^2n + ..., where s is the symbol, and no c_j holds s^n. */
export function coefficients(a: Polynomial, name: number, n: number): Polynomial[] {
  const parts: Monomial[][] = [];
  for (const term of a) {
    const j = Number(BigInt(term.symbols.filter((other) => other === name).length) / BigInt(n));
    while (parts.length <= j) parts.push([]);
    parts[j].push({ ...term, symbols: term.symbols.toSpliced(term.symbols.indexOf(name), j * n) });
  }
  return parts;
}

/**
 * With s^n = above / below for the symbol s, this is a times a power of `below`. It is free of s^n if those two are
 * free of s.
 */
export function eliminate(
  a: Polynomial,
  name: number,
  n: number,
  above: Polynomial,
  below: Polynomial,
): Polynomial {
  const parts = coefficients(a, name, n);
  let result = parts.pop() ?? [];
  let scale = constant(1n);
  for (const part of parts.reverse()) {
    scale = product(scale, below);
    result = sum(product(result, above), product(part, scale));
  }
  return result;
}
