/** Confirms an identity by multiplying it out, with each function value as an unknown (steps/SPEC.md, section 3). */
import type { Node } from "../language/tape.js";
import {
  constant,
  eliminate,
  opposite,
  product,
  raised,
  sum,
  symbol,
  type Polynomial,
} from "./polynomial.js";

/** Two nodes that have the same value. The first is to be replaced by the second. */
export type Equation = readonly [left: Node, right: Node];

const valueSymbol = (node: Node): number => 2 * node.id;
const inverseSymbol = (node: Node): number => 2 * node.id + 1;

/** Writes nodes as polynomials, whose symbols stand for the values of nodes and for the inverses of divisors. */
class Expander {
  private readonly known = new Map<Node, Polynomial>();
  private readonly divisors = new Map<number, Node>();

  /** The specification's `poly`. */
  of(node: Node): Polynomial {
    const result = this.known.get(node) ?? this.expand(node);
    this.known.set(node, result);
    return result;
  }

  private expand(node: Node): Polynomial {
    const [a, b] = node.args;
    // prettier-ignore
    switch (node.op) {
      case "number": return constant(node.value, node.divisor);
      case "neg": return opposite(this.of(a));
      case "add": return sum(this.of(a), this.of(b));
      case "sub": return sum(this.of(a), opposite(this.of(b)));
      case "mul": return product(this.of(a), this.of(b));
      case "div": return product(this.of(a), this.inverse(b));
      case "pow": return raised(this.of(a), Number(node.exponent));
      default: return symbol(valueSymbol(node));
    }
  }

  private inverse(divisor: Node): Polynomial {
    const terms = this.of(divisor);
    if (terms.length === 1 && terms[0].symbols.length === 0) {
      const [{ p, q }] = terms;
      return p < 0n ? constant(-q, -p) : constant(q, p);
    }
    this.divisors.set(inverseSymbol(divisor), divisor);
    return symbol(inverseSymbol(divisor));
  }

  /** The polynomial times powers of divisors. A divisor holds only lower ones, so the highest goes first. */
  withoutInverses(polynomial: Polynomial): Polynomial {
    let result = polynomial;
    for (const [name, divisor] of [...this.divisors].sort(([, a], [, b]) => b.depth - a.depth))
      result = eliminate(result, name, 1, constant(1n), this.of(divisor));
    return result;
  }
}

/** If this is true, `node` is 0 at every point where it has a value and the equations hold. */
export function vanishes(node: Node, equations: readonly Equation[]): boolean {
  const expander = new Expander();
  let rest = expander.withoutInverses(expander.of(node));
  for (const [left, right] of equations) {
    // Each round multiplies `rest` by a number that is not 0, so it is 0 only if it was.
    const isPower = left.op === "pow" && left.exponent > 0n;
    const name = valueSymbol(isPower ? left.args[0] : left);
    rest = eliminate(rest, name, isPower ? Number(left.exponent) : 1, expander.of(right), constant(1n));
    rest = expander.withoutInverses(rest);
  }
  return rest.length === 0;
}
