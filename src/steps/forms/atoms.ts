/** Gives an atom its normal form by a theorem or an equal term, and compares nodes by their forms. */
import type { Node } from "../../../checker/api/language.js";
import { symbol, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { leading, polynomialNode } from "../algebra/polynomials.js";
import { negated, quotientNode, whole, type Quotient } from "../algebra/quotient.js";
import type { Context } from "../engine/context.js";
import { equationFor, showConditionOf } from "../engine/theorems.js";
import { valueOf } from "../sampling/formula.js";

/** Gives `left` - `right` the signs of `gap`, which has the same normal form. */
export function identify(context: Context, left: Node, right: Node, gap: Node): void {
  for (const node of [left, right, gap]) context.normalForm(node);
  context.identity(left, right, gap, context.forms.equationsFor(left, right, gap));
}

/** Makes it evident that two nodes with the same normal form are equal. */
export function equate(context: Context, a: Node, b: Node): void {
  if (!context.facts.areEqual(a, b)) identify(context, a, b, context.terms.zero);
}

export const isZero = (context: Context, node: Node): boolean => context.normalForm(node).above.length === 0;

export function irreducible(context: Context, atom: Node): Quotient {
  context.forms.atoms.add(atom);
  return whole(symbol(atom.id));
}

/** Notes that the n-th power of an irreducible atom is evidently equal to `term`. */
export function noteRoot(context: Context, atom: Node, n: number, term: Node): void {
  const { above, below } = context.normalForm(term);
  if (below.length > 0 || context.forms.roots.has(atom.id)) return;
  context.forms.roots.set(atom.id, { n, power: above });
  context.forms.equations.set(atom, [context.terms.pow(atom, n), term]);
}

/** The form of an atom that is evidently equal to a simpler term. */
export function viaEqual(context: Context, atom: Node, term: Node): Quotient {
  const form = context.normalForm(term);
  if (!context.forms.equations.has(atom)) context.forms.equations.set(atom, [atom, term]);
  return form;
}

/** Makes it evident that `atom` is equal to the same function of equal args. */
function matchArgs(context: Context, atom: Node, other: Node): void {
  atom.args.forEach((arg, at) => equate(context, arg, other.args[at]));
  context.same(other, atom);
}

/** The form of an atom with these args, whose normal forms are those of its own. By default they are normal. */
export function withNormalArgs(context: Context, atom: Node, args?: readonly Node[]): Quotient {
  const { terms } = context;
  const normal = terms.rebuilt(
    atom,
    args ?? atom.args.map((arg) => quotientNode(terms, context.normalForm(arg))),
  );
  if (normal === atom) return irreducible(context, atom);
  matchArgs(context, atom, normal);
  return viaEqual(context, atom, normal);
}

/** The form of an atom by the last equation of a theorem whose left side is the same function. */
export function viaTheorem(context: Context, atom: Node, name: string, x?: Node, y?: Node): Quotient {
  const [left, right] = equationFor(context.theorem(name, x, y), atom.op);
  if (left === atom) return viaEqual(context, atom, right);
  matchArgs(context, atom, left);
  viaEqual(context, left, right);
  context.forms.known.set(left, context.normalForm(right));
  return viaEqual(context, atom, left);
}

/** The form of an atom, where a theorem has made it evident that `double` is `atom` + `atom`. */
export function viaDouble(context: Context, atom: Node, double: Node): Quotient {
  const { terms } = context;
  const half = terms.div(double, terms.integer(2));
  context.identity(atom, half, terms.zero, [[double, terms.add(atom, atom)]]);
  return viaEqual(context, atom, half);
}

/** A sum of several monomials over a common divisor, cut in two. */
export function halves({ terms }: Context, { above, below }: Quotient): [Node, Node] {
  const sorted = above.toSorted((a, b) => polynomialNode(terms, [a]).id - polynomialNode(terms, [b]).id);
  const part = (monomials: Polynomial) => quotientNode(terms, { above: monomials, below });
  return [part(sorted.slice(0, 1)), part(sorted.slice(1))];
}

/** The form of an atom by a theorem at x, whose condition is shown first. */
export function viaTheoremAt(context: Context, atom: Node, name: string, x: Node): Quotient {
  showConditionOf(context, name, x);
  return viaTheorem(context, atom, name, x);
}

/** The form of an odd function at 0, or at an arg that seems negative. Undefined for any other atom. */
export function reflectedForm(context: Context, atom: Node): Quotient | undefined {
  const { terms } = context;
  const { oddBy, atZero } = traitsOf(atom.op);
  if (!oddBy || !atZero) return undefined;
  const form = context.normalForm(atom.args[0]);
  const arg = quotientNode(terms, form);
  if (form.above.length === 0) return viaTheorem(context, atom, atZero);
  const isNegative = arg.level === 0 ? valueOf(arg) < 0 : leading(form.above).p < 0n;
  return isNegative ? viaTheoremAt(context, atom, oddBy, quotientNode(terms, negated(form))) : undefined;
}
