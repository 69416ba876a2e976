import { reject } from "../../../checker/api/errors.js";
import type { Node } from "../../../checker/api/language.js";
import {
  coefficients,
  constant,
  eliminate,
  opposite,
  product,
  sum,
  symbol,
  type Equation,
  type Polynomial,
} from "../../../checker/api/steps.js";
import type { Builder } from "./builder.js";
import { difference, exactQuotient, polynomialNode } from "./polynomials.js";

/** A power of a polynomial. Equal bases have the same `node`. */
export interface Factor {
  readonly base: Polynomial;
  readonly node: Node;
  readonly power: number;
}

/** A rational function of atoms. The factors `below` are evidently not 0. */
export interface Quotient {
  readonly above: Polynomial;
  readonly below: readonly Factor[];
}

/** An atom whose n-th power is a polynomial in earlier atoms, such as a square root. */
export interface Root {
  readonly n: number;
  readonly power: Polynomial;
}

/** Beyond this, a normal form costs more than it shows. */
const mostTerms = 600;

export const whole = (above: Polynomial): Quotient => ({ above, below: [] });

export const negated = ({ above, below }: Quotient): Quotient => ({ above: opposite(above), below });

export const powersOf = (terms: Builder, factors: readonly Factor[]): Node[] =>
  factors.map(({ node, power }) => terms.pow(node, power));

export function quotientNode(terms: Builder, { above, below }: Quotient): Node {
  const divisors = powersOf(
    terms,
    below.toSorted((a, b) => a.node.id - b.node.id),
  );
  const top = polynomialNode(terms, above);
  return below.length === 0 ? top : terms.div(top, terms.product(divisors));
}

const powerIn = (factors: readonly Factor[], node: Node): number =>
  factors.find((factor) => factor.node === node)?.power ?? 0;

/** The factors of both lists, each with a power that `join` makes of its two. */
export function merged(
  a: readonly Factor[],
  b: readonly Factor[],
  join: (x: number, y: number) => number,
): Factor[] {
  const distinct = new Map([...a, ...b].map((factor) => [factor.node, factor]));
  return [...distinct.values()]
    .map((factor) => ({ ...factor, power: join(powerIn(a, factor.node), powerIn(b, factor.node)) }))
    .filter(({ power }) => power !== 0);
}

/** The normal forms found so far in one context, with the equations by which the checker can follow them. */
export class NormalForms {
  constructor(
    readonly known = new Map<Node, Quotient>(),
    /** By the atom that each removes. Its right side holds only atoms whose equations come earlier. */
    readonly equations = new Map<Node, Equation>(),
    readonly roots = new Map<number, Root>(),
    /** The atoms that have no simpler form. */
    readonly atoms = new Set<Node>(),
  ) {}

  copy(): NormalForms {
    return new NormalForms(
      new Map(this.known),
      new Map(this.equations),
      new Map(this.roots),
      new Set(this.atoms),
    );
  }

  /** The equations that an identity between these nodes needs, in the order in which it must use them. */
  equationsFor(...nodes: Node[]): Equation[] {
    const met = new Set(nodes);
    for (const node of met) {
      const next = isRingOperation(node) ? node.args : (this.equations.get(node)?.slice(1) ?? []);
      for (const part of next) met.add(part);
    }
    return [...this.equations].flatMap(([atom, equation]) => (met.has(atom) ? [equation] : [])).reverse();
  }

  times(a: Polynomial, b: Polynomial): Polynomial {
    if (a.length * b.length > 30 * mostTerms) reject("too large a product");
    let result = product(a, b);
    for (const [id, { n, power }] of [...this.roots].reverse())
      if (result.some(({ symbols }) => symbols[symbols.indexOf(id) + n - 1] === id))
        result = eliminate(result, id, n, power, constant(1n));
    return result.length > mostTerms ? reject("too large a polynomial") : result;
  }

  /** A - B s, for the polynomial A + B s in a square root s. */
  conjugate(polynomial: Polynomial, root: Node): Polynomial {
    const [rest, multiple] = coefficients(polynomial, root.id, 1);
    return difference(rest, this.times(multiple, symbol(root.id)));
  }

  expanded(factors: readonly Factor[], start = constant(1n)): Polynomial {
    let result = start;
    for (const { base, power } of factors)
      for (let done = 0; done < power; done++) result = this.times(result, base);
    return result;
  }

  sum(a: Quotient, b: Quotient): Quotient {
    const below = merged(a.below, b.below, Math.max);
    const widened = (part: Quotient) =>
      this.expanded(
        merged(below, part.below, (x, y) => x - y),
        part.above,
      );
    return cancelled({ above: sum(widened(a), widened(b)), below });
  }

  product(a: Quotient, b: Quotient): Quotient {
    const first = cancelled({ above: a.above, below: b.below });
    const second = cancelled({ above: b.above, below: a.below });
    const below = merged(first.below, second.below, (x, y) => x + y);
    return cancelled({ above: this.times(first.above, second.above), below });
  }
}

const ringOperations = new Set(["number", "neg", "add", "sub", "mul", "div", "pow"]);

/** Whether an identity looks inside the node. */
export const isRingOperation = ({ op }: Node): boolean => ringOperations.has(op);

export function cancelled({ above, below }: Quotient): Quotient {
  if (above.length === 0) return whole(above);
  let rest = above;
  const left = below.map((factor) => {
    let { power } = factor;
    for (let next; power > 0 && (next = exactQuotient(rest, factor.base)); power--) rest = next;
    return { ...factor, power };
  });
  return { above: rest, below: left.filter(({ power }) => power > 0) };
}
