import { Monomials } from "../../../../checker/api/arithmetic.js";
import { variableBit } from "../box-ranges.js";

/** The monomials that a node's polynomial can have. Looping over these alone makes a model cheap. */
export interface Support {
  readonly key: number;
  readonly degree: number;
  readonly monomials: Int32Array;
}

/** The supports of one order and number of variables, and the tables for their products. */
export class Supports {
  private static readonly known = new Map<string, Supports>();
  readonly monomials: Monomials;
  readonly degrees: Int32Array;
  private readonly uses: number[];
  private readonly supports = new Map<string, Support>();
  private readonly tables = new Map<number, Int32Array>();

  private constructor(variables: number, order: number) {
    this.monomials = new Monomials(variables, order);
    this.degrees = Int32Array.from(this.monomials.degrees);
    this.uses = this.monomials.factors.map((list) => list.reduce((all, at) => all | variableBit(at), 0));
  }

  static of(variables: number, order: number): Supports {
    const supports = Supports.known.get(`${variables} ${order}`) ?? new Supports(variables, order);
    Supports.known.set(`${variables} ${order}`, supports);
    return supports;
  }

  /** `uses` has a bit for each variable. */
  support(uses: number, wanted: number): Support {
    const degree = uses === 0 ? 0 : Math.min(wanted, this.monomials.order);
    let support = this.supports.get(`${uses} ${degree}`);
    if (!support) {
      const fitting = [...this.uses.keys()].filter(
        (at) => (this.uses[at] & ~uses) === 0 && this.degrees[at] <= degree,
      );
      support = { key: this.supports.size, degree, monomials: Int32Array.from(fitting) };
      this.supports.set(`${uses} ${degree}`, support);
    }
    return support;
  }

  /** Triples of a monomial of `a`, one of `b` and their product, by rising monomial of `a`. */
  table(a: Support, b: Support): Int32Array {
    const key = a.key * 2 ** 26 + b.key;
    let table = this.tables.get(key);
    if (!table) {
      const triples: number[] = [];
      for (const i of a.monomials) {
        const row = this.monomials.products[i];
        for (const j of b.monomials) if (j < row.length) triples.push(i, j, row[j]);
      }
      this.tables.set(key, (table = Int32Array.from(triples)));
    }
    return table;
  }
}
