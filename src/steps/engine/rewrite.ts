import type { Node } from "../../../checker/api/language.js";
import type { Equation } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { parameterOf } from "../../numbers/operations/nodes.js";
import { isRingOperation } from "../algebra/quotient.js";
import type { Context } from "./context.js";
import { valueBy } from "./theorems.js";

/** A term that a node is equal to. `justify` makes that evident, once the term has a value. */
export interface Resolution {
  readonly term: Node;
  justify(): void;
}

/** The value at 0 of a function whose arg is evidently 0. */
function valueAtZero(context: Context, node: Node, theorem: string): Resolution {
  const { terms } = context;
  const plain = terms.rebuilt(node, [terms.zero]);
  const term = valueBy(context, theorem, node.op, terms.zero);
  const justify = () => {
    context.theorem(theorem);
    context.same(node, plain);
  };
  return node === plain ? { term, justify } : { term: plain, justify };
}

/** For a function that is defined by cases, the case that evidently applies. */
export function resolution(context: Context, node: Node): Resolution | undefined {
  const { terms, facts } = context;
  const { op, args } = node;
  const [a, b, c] = args;
  const by = (name: string, term: Node, x = a, y = b): Resolution => ({
    term,
    justify: () => void context.theorem(name, x, y),
  });
  const isBelow = (x: Node, y: Node, strict: boolean) => facts.show(terms.below(x, y, strict));
  const { zero } = terms;
  if (op === "if") {
    const term = facts.show(a) ? b : facts.show(a, false) ? c : undefined;
    return term && { term, justify: () => context.same(node, term) };
  }
  if (op === "abs") {
    if (isBelow(zero, a, false)) return by("abs-of-positive", a);
    return isBelow(a, zero, false) ? by("abs-of-negative", terms.neg(a)) : undefined;
  }
  if (op === "min" || op === "max") {
    const pair = isBelow(a, b, false) ? [a, b] : isBelow(b, a, false) ? [b, a] : undefined;
    return pair && by("min-max-in-order", pair[op === "min" ? 0 : 1], pair[0], pair[1]);
  }
  if (op === "power") {
    if (facts.areEqual(a, zero)) return isBelow(zero, b, true) ? by("power-of-zero", zero) : undefined;
    return isBelow(zero, a, true) ? by("power", valueBy(context, "power", op, a, b)) : undefined;
  }
  const { atZero, offZero } = traitsOf(op);
  if (!offZero || parameterOf(node) > 0n) return undefined;
  if (facts.areEqual(a, zero)) return atZero ? valueAtZero(context, node, atZero) : undefined;
  const isOffZero = isBelow(zero, a, true) || (offZero.isTwoSided && isBelow(a, zero, true));
  return isOffZero ? by(offZero.theorem, valueBy(context, offZero.theorem, op, a)) : undefined;
}

function replacement(context: Context, node: Node): Resolution | undefined {
  const term = context.replacements.get(node);
  return term ? { term, justify: () => undefined } : resolution(context, node);
}

/** One round of rewriting. It stays out of an `if`, whose branches may lack values. */
class Rewriting {
  private readonly images = new Map<Node, Node>();
  private readonly direct = new Map<Node, Resolution>();
  private readonly linked = new Set<Node>();

  constructor(private readonly context: Context) {}

  image(node: Node): Node {
    const known = this.images.get(node);
    if (known) return known;
    const found = replacement(this.context, node);
    if (found) this.direct.set(node, found);
    const rebuilt = () =>
      this.context.terms.rebuilt(
        node,
        node.args.map((arg) => this.image(arg)),
      );
    const image = found?.term ?? (node.op === "if" ? node : rebuilt());
    this.images.set(node, image);
    return image;
  }

  /** Makes it evident that a node is equal to its image, which has a value. */
  link(node: Node): void {
    if (this.image(node) === node || this.linked.has(node)) return;
    this.linked.add(node);
    const found = this.direct.get(node);
    if (found) return found.justify();
    node.args.forEach((arg) => this.link(arg));
    this.context.same(node, this.image(node));
  }

  /** The equations by which an identity gets from a node to its image. */
  equations(root: Node): Equation[] {
    const met = new Set([root]);
    for (const node of met) if (isRingOperation(node)) node.args.forEach((arg) => met.add(arg));
    const changed = [...met].filter((node) => !isRingOperation(node) && this.image(node) !== node);
    return changed.sort((a, b) => b.depth - a.depth).map((node) => [node, this.image(node)]);
  }
}

/** The node with the context's replacements, and with the cases that evidently apply. */
export const rewritten = (context: Context, node: Node): Node => new Rewriting(context).image(node);

/**
 * Rewrites a number, runs a tactic that gives the result a value, and makes the two evidently equal.
 * It returns the result, with the equations that an identity needs to see that.
 */
export function withRewritten(
  context: Context,
  node: Node,
  tactic: (image: Node) => void,
): { image: Node; using: Equation[] } {
  const rewriting = new Rewriting(context);
  const image = rewriting.image(node);
  tactic(image);
  rewriting.link(node);
  return { image, using: rewriting.equations(node) };
}
