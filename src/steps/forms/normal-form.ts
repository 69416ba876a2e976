import type { Node } from "../../../checker/api/language.js";
import { constant, symbol, type Polynomial } from "../../../checker/api/steps.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { negated, quotientNode, whole, type Quotient } from "../algebra/quotient.js";
import { stuck, type Context } from "../engine/context.js";
import { resolution } from "../engine/rewrite.js";
import { define } from "../tactics/define.js";
import { showSign } from "../tactics/sign.js";
import { angleForm } from "./angles.js";
import { expForm, logForm } from "./exponentials.js";
import { factorise } from "./factors.js";
import { rootForm } from "./roots.js";

/** The inverse of a polynomial that is not 0. Constant square roots are moved out of the divisor. */
function inverse(context: Context, polynomial: Polynomial): Quotient {
  const { terms, forms } = context;
  if (polynomial.length === 0) stuck();
  const atoms = atomsOf(terms, polynomial);
  const surd = atoms.every(({ level }) => level === 0)
    ? atoms.findLast(({ op }) => op === "sqrt")
    : undefined;
  if (surd) {
    const conjugate = forms.conjugate(polynomial, surd);
    const norm = inverse(context, forms.times(polynomial, conjugate));
    return context.forms.product(whole(conjugate), norm);
  }
  const { unit, factors } = factorise(context, polynomial);
  for (const { node } of factors) showSign(context, node, true);
  return { above: unit.p < 0n ? constant(-unit.q, -unit.p) : constant(unit.q, unit.p), below: factors };
}

function divided(context: Context, a: Quotient, b: Quotient): Quotient {
  const flipped = inverse(context, b.above);
  const { forms } = context;
  return forms.product(forms.product(a, whole(forms.expanded(b.below))), flipped);
}

function raised({ forms }: Context, base: Quotient, n: bigint): Quotient {
  let result = whole(constant(1n));
  for (let done = 0n; done < n; done++) result = forms.product(result, base);
  return result;
}

function atomForm(context: Context, node: Node): Quotient {
  const resolved = resolution(context, node);
  if (resolved) {
    resolved.justify();
    return viaEqual(context, node, resolved.term);
  }
  if (node.op === "if" || node.args.length === 0) return irreducible(context, node);
  if (node.op === "sqrt") return rootForm(context, node);
  if (node.op === "exp") return expForm(context, node);
  if (node.op === "log") return logForm(context, node);
  return angleForm(context, node) ?? withNormalArgs(context, node);
}

function computeForm(context: Context, node: Node): Quotient {
  const operands = () => node.args.map((arg) => normalForm(context, arg));
  const binary = (join: (a: Quotient, b: Quotient) => Quotient) =>
    join(...(operands() as [Quotient, Quotient]));
  // prettier-ignore
  switch (node.op) {
    case "number": return whole(constant(node.value, node.divisor));
    case "neg": return negated(operands()[0]);
    case "add": return binary((a, b) => context.forms.sum(a, b));
    case "sub": return binary((a, b) => context.forms.sum(a, negated(b)));
    case "mul": return binary((a, b) => context.forms.product(a, b));
    case "div": return binary((a, b) => divided(context, a, b));
    case "pow": return raised(context, operands()[0], node.value);
    default: return atomForm(context, node);
  }
}

/** A node as a rational function of atoms, with the steps that an identity needs to confirm that. */
export function normalForm(context: Context, node: Node): Quotient {
  const known = context.forms.known.get(node);
  if (known) return known;
  define(context, node);
  const form = computeForm(context, node);
  context.forms.known.set(node, form);
  return form;
}

/** Gives `left` - `right` the signs of `gap`, which has the same normal form. */
export function identify(context: Context, left: Node, right: Node, gap: Node): void {
  for (const node of [left, right, gap]) normalForm(context, node);
  context.identity(left, right, gap, context.forms.equationsFor(left, right, gap));
}

/** Makes it evident that two nodes with the same normal form are equal. */
export function equate(context: Context, a: Node, b: Node): void {
  if (!context.facts.areEqual(a, b)) identify(context, a, b, context.terms.zero);
}

export const isZero = (context: Context, node: Node): boolean => normalForm(context, node).above.length === 0;

function irreducible(context: Context, atom: Node): Quotient {
  context.forms.atoms.add(atom);
  return whole(symbol(atom.id));
}

/** Notes that the n-th power of an irreducible atom is evidently equal to `term`. */
export function noteRoot(context: Context, atom: Node, n: number, term: Node): void {
  const { above, below } = normalForm(context, term);
  if (below.length > 0 || context.forms.roots.has(atom.id)) return;
  context.forms.roots.set(atom.id, { n, power: above });
  context.forms.equations.set(atom, [context.terms.pow(atom, n), term]);
}

/** The form of an atom that is evidently equal to a simpler term. */
function viaEqual(context: Context, atom: Node, term: Node): Quotient {
  const form = normalForm(context, term);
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
    args ?? atom.args.map((arg) => quotientNode(terms, normalForm(context, arg))),
  );
  if (normal === atom) return irreducible(context, atom);
  matchArgs(context, atom, normal);
  return viaEqual(context, atom, normal);
}

/** The equations that a theorem claims. */
function equationsIn({ op, args }: Node): (readonly Node[])[] {
  if (op !== "and") return [];
  const [first, second] = args;
  const isEquation =
    first.op === "le" &&
    second.op === "le" &&
    first.args[0] === second.args[1] &&
    first.args[1] === second.args[0];
  return isEquation ? [first.args] : args.flatMap(equationsIn);
}

/** The form of an atom by the last equation of a theorem whose left side is the same function. */
export function viaTheorem(context: Context, atom: Node, name: string, x?: Node, y?: Node): Quotient {
  const [left, right] =
    equationsIn(context.theorem(name, x, y)).findLast(([{ op }]) => op === atom.op) ?? stuck();
  if (left === atom) return viaEqual(context, atom, right);
  matchArgs(context, atom, left);
  viaEqual(context, left, right);
  context.forms.known.set(left, normalForm(context, right));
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
