/** The one tape that holds all the nodes of an outline, so that equal terms are one node (steps/SPEC.md, section 1). */
import { derivative } from "../language/derivative.js";
import type { Statement } from "../language/statement.js";
import { substitute } from "../language/substitute.js";
import { integer, Tape, type Node, type Operation, type SimpleOp } from "../language/tape.js";
import type { Token } from "../language/tokens.js";

const token: Token = { kind: "end", text: "a step", source: { path: "outline", text: "" }, offset: 0 };

export class Terms {
  readonly tape = new Tape();
  readonly zero = this.node(integer(0n));

  node(operation: Operation | SimpleOp, args: readonly Node[] = []): Node {
    return this.tape.add(token, operation, args);
  }

  variable(index: number): Node {
    return this.node({ op: "var", index });
  }

  /** Copies nodes of one other tape, with `values` for its variables if they are given. No `if` stays seamless. */
  copier(values?: readonly Node[]): (node: Node) => Node {
    const copies = new Map<Node, Node>();
    const copy = (node: Node): Node => {
      if (node.op === "var" && values) return values[node.index];
      const result = copies.get(node) ?? this.node(node.op === "if" ? "if" : node, node.args.map(copy));
      copies.set(node, result);
      return result;
    };
    return copy;
  }

  /** The condition that some constraint of the statement is its `want`. */
  meaningOf({ constraints }: Statement): Node {
    const copy = this.copier();
    return constraints
      .map(({ node, want }) => (want ? copy(node) : this.node("not", [copy(node)])))
      .reduce((earlier, next) => this.node("or", [earlier, next]));
  }

  derivative(node: Node, by: Node): Node {
    return derivative(this.tape, token, node, by);
  }

  substitute(root: Node, from: Node, to: Node): Node {
    return substitute(this.tape, root, from, to);
  }
}
