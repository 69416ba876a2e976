import { formulaAt, integer, type Node, type SimpleOp } from "../../../checker/api/language.js";
import { Terms } from "../../../checker/api/steps.js";
import type { Rational } from "../../numbers/rational.js";
import { reachable } from "../../search/doubles/program.js";

export const isComparison = ({ op }: Node): boolean => op === "lt" || op === "le";

const partsByNode = new WeakMap<Node, readonly Node[]>();

/** The node and all below it, in tape order. */
export function partsOf(node: Node): readonly Node[] {
  const parts = partsByNode.get(node) ?? reachable([node]);
  partsByNode.set(node, parts);
  return parts;
}

export const variablesOf = (node: Node): Node[] => partsOf(node).filter(({ op }) => op === "var");
export const contains = (node: Node, part: Node): boolean =>
  part.id <= node.id && partsOf(node).includes(part);

/** The checker's tape of terms, with short ways to write on it. */
export class Builder extends Terms {
  readonly one = this.integer(1);
  readonly pi = this.node("pi");

  integer(value: bigint | number): Node {
    return value < 0 ? this.neg(this.integer(-value)) : this.node(integer(BigInt(value)));
  }

  fraction({ p, q }: Rational): Node {
    return q === 1n ? this.integer(p) : this.div(this.integer(p), this.integer(q));
  }

  call(op: SimpleOp, ...args: Node[]): Node {
    return this.node(op, args);
  }

  /** A constant, from its text. */
  constant(formula: string): Node {
    return formulaAt(this.tape, this.zero.token, formula, this.zero);
  }

  neg(a: Node): Node {
    return this.call("neg", a);
  }

  add(a: Node, b: Node): Node {
    return this.call("add", a, b);
  }

  sub(a: Node, b: Node): Node {
    return this.call("sub", a, b);
  }

  mul(a: Node, b: Node): Node {
    return this.call("mul", a, b);
  }

  div(a: Node, b: Node): Node {
    return this.call("div", a, b);
  }

  pow(a: Node, n: number): Node {
    return n === 1 ? a : this.node({ op: "pow", exponent: BigInt(n) }, [a]);
  }

  product(factors: readonly Node[]): Node {
    return factors.length === 0 ? this.one : factors.reduce((a, b) => this.mul(a, b));
  }

  signed(sign: number, a: Node): Node {
    return sign < 0 ? this.neg(a) : a;
  }

  below(a: Node, b: Node, strict: boolean): Node {
    return this.call(strict ? "lt" : "le", a, b);
  }

  /** The comparison that is true where `comparison` is `want`. */
  turned(comparison: Node, want: boolean): Node {
    const [a, b] = comparison.args;
    return want ? comparison : this.below(b, a, comparison.op === "le");
  }

  /** What a comparison says is not negative. */
  gap({ args: [a, b] }: Node): Node {
    return a === this.zero ? b : b === this.zero ? this.neg(a) : this.sub(b, a);
  }

  rebuilt(node: Node, args: readonly Node[]): Node {
    return this.node(node, args);
  }

  /** `root` with the nodes in `images` replaced, all at once. */
  replaced(root: Node, images: ReadonlyMap<Node, Node>): Node {
    const done = new Map(images);
    const image = (node: Node): Node => {
      const result = done.get(node) ?? this.rebuilt(node, node.args.map(image));
      done.set(node, result);
      return result;
    };
    return image(root);
  }
}
