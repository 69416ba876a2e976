/** Brings a node to its normal form: a quotient of polynomials in atoms. */
import type { Node } from "../../../checker/api/language.js";
import { constant, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { atomsOf } from "../algebra/polynomials.js";
import { negated, whole, type Quotient } from "../algebra/quotient.js";
import { stuck, type Context } from "../engine/context.js";
import { resolution } from "../engine/rewrite.js";
import { formsByLaw } from "../laws/forms.js";
import { irreducible, reflectedForm, viaEqual, viaTheoremAt, withNormalArgs } from "./atoms.js";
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
  for (const { node } of factors) context.showSign(node, true);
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
  const { rewrittenBy } = traitsOf(node.op);
  if (rewrittenBy) return viaTheoremAt(context, node, rewrittenBy, node.args[0]);
  return (
    formsByLaw[node.op]?.(context, node) ?? reflectedForm(context, node) ?? withNormalArgs(context, node)
  );
}

function computeForm(context: Context, node: Node): Quotient {
  const operands = () => node.args.map((arg) => context.normalForm(arg));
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
    case "pow": return raised(context, operands()[0], node.exponent);
    default: return atomForm(context, node);
  }
}

/** `Context.normalForm`. */
export function normalForm(context: Context, node: Node): Quotient {
  const known = context.forms.known.get(node);
  if (known) return known;
  context.define(node);
  const form = computeForm(context, node);
  context.forms.known.set(node, form);
  return form;
}
