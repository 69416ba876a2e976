import { Expansion, type Expression, type Node } from "../../../checker/api/language.js";

/** An expression with the node that it became. `parts` are its args, and then the body of a `def` that it calls. */
export interface Trace {
  readonly expression: Expression;
  readonly node: Node;
  readonly parts: readonly Trace[];
}

/** The checker's own expansion, which also keeps what became of each expression. */
export class TracedExpansion extends Expansion {
  private finished: Trace[] = [];

  override expand(...[expression, context]: Parameters<Expansion["expand"]>): Node {
    const siblings = this.finished;
    const parts: Trace[] = (this.finished = []);
    const node = super.expand(expression, context);
    siblings.push({ expression, node, parts });
    this.finished = siblings;
    return node;
  }

  trace(expression: Expression): Trace {
    this.finished = [];
    this.expand(expression);
    return this.finished[0];
  }
}
