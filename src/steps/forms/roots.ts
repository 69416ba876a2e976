import type { Node } from "../../../checker/api/language.js";
import { constant, opposite, type Polynomial } from "../../../checker/api/steps.js";
import { polynomialNode } from "../algebra/polynomials.js";
import type { Factor, Quotient } from "../algebra/quotient.js";
import { stuck, type Context } from "../engine/context.js";
import { valueOf } from "../sampling/formula.js";
import { termsNear } from "../sampling/recognise.js";
import { isZero, noteRoot, viaTheorem, withNormalArgs } from "./atoms.js";
import { factoriseQuotient, primesOf, type Factored } from "./factors.js";

/** A factor, negated if need be, whose sign has been shown. Undefined if it has no one sign that can be shown. */
function oriented(context: Context, factor: Factor, strict: boolean): Factor | undefined {
  const sign = context.around(factor.node).signOf(factor.node);
  if (!sign) return undefined;
  const base = sign < 0 ? opposite(factor.base) : factor.base;
  const node = polynomialNode(context.terms, base);
  const isShown = context.attempt((inner) => inner.showPositive(node, strict || factor.power < 0));
  return isShown ? { base, node, power: factor.power } : undefined;
}

/**
 * A product that is not negative, as factors that are not: primes, the factors that keep their sign, and the
 * product of the others.
 */
export function positiveFactors(context: Context, { unit, factors }: Factored, strict: boolean): Factor[] {
  const factorOf = (base: Polynomial, power: number) => ({
    base,
    node: polynomialNode(context.terms, base),
    power,
  });
  const primes = new Map<bigint, number>();
  for (const prime of primesOf(unit.p < 0n ? -unit.p : unit.p))
    primes.set(prime, (primes.get(prime) ?? 0) + 1);
  for (const prime of primesOf(unit.q)) primes.set(prime, (primes.get(prime) ?? 0) - 1);
  const result: Factor[] = [...primes].map(([prime, power]) => factorOf(constant(prime), power));
  const changing: Factor[] = [];
  let sign = unit.p < 0n ? -1n : 1n;
  for (const factor of factors) {
    const found = oriented(context, factor, strict);
    if (!found && factor.power < 0) stuck();
    if (found && found.node !== factor.node && factor.power % 2 !== 0) sign = -sign;
    (found ? result : changing).push(found ?? factor);
  }
  if (changing.length > 0) return [...result, factorOf(context.forms.expanded(changing, constant(sign)), 1)];
  return sign > 0n ? result : stuck();
}

/** A simpler term for the root of a constant such as 3 + 2 sqrt 2. */
function denested(context: Context, root: Node): Node | undefined {
  const { terms } = context;
  const [square] = root.args;
  if (root.level > 0 || context.normalForm(square).above.length < 2) return undefined;
  const [term] = termsNear(terms, valueOf(root), 1e-13);
  const isRoot = (inner: Context) => {
    if (!isZero(inner, terms.sub(terms.pow(term, 2), square))) stuck();
    inner.showPositive(term, false);
  };
  return context.attempt(isRoot) ? term : undefined;
}

/** The root of a product is the product of the roots. */
export function rootForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const [square] = atom.args;
  const form = context.normalForm(square);
  if (form.above.length === 0) return viaTheorem(context, atom, "sqrt", terms.zero);
  const simpler = denested(context, atom);
  if (simpler) return viaTheorem(context, atom, "sqrt", simpler);

  const factors = positiveFactors(context, factoriseQuotient(context, form), false);
  if (factors.length === 1 && factors[0].power === 1) {
    if (factors[0].node === square) {
      context.theorem("sqrt", square);
      noteRoot(context, atom, 2, square);
    }
    return withNormalArgs(context, atom, [factors[0].node]);
  }
  const rootOf = ({ node, power }: Factor): Node => {
    const size = Math.abs(power);
    if (size % 2 === 0) return terms.pow(node, size / 2);
    const root = terms.call("sqrt", node);
    context.define(root);
    context.theorem(power < 0 ? "sqrt-of-positive" : "sqrt", node);
    return terms.pow(root, size);
  };
  const [above, below] = [1, -1].map((sign) =>
    terms.product(factors.filter(({ power }) => sign * power > 0).map(rootOf)),
  );
  return viaTheorem(context, atom, "sqrt", terms.div(above, below));
}
