/** The numbering of the monomials of a Taylor model (SPEC.md, section 6). */

/** The products of at most `order` variables, by rising degree. Monomial 0 is 1, and monomial 1 + v is variable v. */
export class Monomials {
  /** The variables of each monomial, in rising order. */
  readonly factors: number[][] = [[]];
  readonly degrees: number[];
  readonly count: bigint;
  /** `products[i][j]` is monomial i times monomial j. A row ends where the degree would exceed `order`. */
  readonly products: number[][];

  constructor(
    readonly variables: number,
    readonly order: number,
  ) {
    const { factors } = this;
    for (const shorter of factors)
      if (shorter.length < order)
        for (let next = shorter.at(-1) ?? 0; next < variables; next++) factors.push([...shorter, next]);
    const places = new Map(factors.map((list, place) => [`${list}`, place]));
    const placeOf = (list: number[]) => places.get(`${list.sort((u, v) => u - v)}`) as number;
    this.count = BigInt(factors.length);
    this.degrees = factors.map(({ length }) => length);
    this.products = factors.map((first) =>
      factors
        .filter((second) => first.length + second.length <= order)
        .map((second) => placeOf([...first, ...second])),
    );
  }
}

/** How many monomials there are: the binomial coefficient of variables + order over order. */
export function monomialCount(variables: number, order: number): bigint {
  let count = 1n;
  for (let k = 1; k <= order; k++) count = (count * BigInt(variables + k)) / BigInt(k);
  return count;
}
