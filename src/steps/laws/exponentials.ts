/** The normal forms of exp and log, by the laws for sums and products. */
import type { Node } from "../../../checker/api/language.js";
import type { Equation } from "../../../checker/api/steps.js";
import { rational } from "../../numbers/rational.js";
import { constantOf, primitive, scaled } from "../algebra/polynomials.js";
import { negated, quotientNode, type Factor, type Quotient } from "../algebra/quotient.js";
import type { Context } from "../engine/context.js";
import { halves, noteRoot, viaDouble, viaTheorem, withNormalArgs } from "../forms/atoms.js";
import { factoriseQuotient } from "../forms/factors.js";
import { positiveFactors } from "../forms/roots.js";
import { valueOf } from "../sampling/formula.js";
import { fractionBetween } from "../sampling/recognise.js";

/** exp(p/q x) is a power of exp(x/q), and that a root of exp(x), while p and q are no larger. */
const mostMultiple = 12n;

/** Whether a sum may be taken apart: over any other divisor, its parts would be no simpler. */
export const isSum = ({ above, below }: Quotient): boolean =>
  above.length > 1 && below.every(({ base }) => base.length === 1);

/** Notes that exp(x)^n = exp(x + ... + x). */
function noteExpRoot(context: Context, atom: Node, n: number): void {
  const { terms } = context;
  const [part] = atom.args;
  const equations: Equation[] = [];
  let total = part;
  for (let count = 1; count < n; count++) {
    context.theorem("exp-of-sum", total, part);
    equations.unshift([terms.call("exp", terms.add(total, part)), terms.mul(terms.call("exp", total), atom)]);
    total = terms.add(total, part);
  }
  const power = terms.call("exp", total);
  context.identity(terms.pow(atom, n), power, terms.zero, equations);
  noteRoot(context, atom, n, power);
}

export function expForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const form = context.normalForm(atom.args[0]);
  if (form.above.length === 0) return viaTheorem(context, atom, "values-of-exp");
  if (isSum(form)) return viaTheorem(context, atom, "exp-of-sum", ...halves(context, form));
  const { unit, base } = primitive(form.above);
  const multiple = (p: bigint) => quotientNode(terms, { ...form, above: scaled(base, rational(p, unit.q)) });
  if (unit.p < 0n) return viaTheorem(context, atom, "exp", quotientNode(terms, negated(form)));
  const isSmall = unit.p <= mostMultiple && unit.q <= mostMultiple;
  if (isSmall && unit.p > 1n)
    return viaTheorem(context, atom, "exp-of-sum", multiple(unit.p / 2n), multiple(unit.p - unit.p / 2n));
  const exponent = quotientNode(terms, form);
  if (exponent.op === "log") {
    context.showPositive(exponent.args[0], true);
    return viaTheorem(context, atom, "log", exponent.args[0]);
  }
  if (exponent === atom.args[0] && isSmall && unit.q > 1n) noteExpRoot(context, atom, Number(unit.q));
  return withNormalArgs(context, atom);
}

/** The constant of a known logarithm, where `constant` is a fraction times a small power n of it. */
function relatedConstant(context: Context, constant: Node): { base: Node; n: number } | undefined {
  const { terms } = context;
  for (const { op, level, args } of context.forms.atoms) {
    const [base] = args;
    if (op !== "log" || level > 0 || base.op === "number") continue;
    if (base === constant) return undefined;
    for (const n of [1, -1, 2, -2, 3, -3]) {
      const ratio = valueOf(constant) / valueOf(base) ** n;
      const guess = fractionBetween(ratio * (1 - 1e-12), ratio * (1 + 1e-12));
      if (!guess || guess.p * guess.q > 10_000n) continue;
      const { above, below } = context.normalForm(
        terms.call(n > 0 ? "div" : "mul", constant, terms.pow(base, Math.abs(n))),
      );
      if (below.length === 0 && constantOf(above)) return { base, n };
    }
  }
  return undefined;
}

function logOfFactor(context: Context, atom: Node, factor: Node): Quotient {
  const { terms } = context;
  if (factor.op === "exp") return viaTheorem(context, atom, "exp", factor.args[0]);
  if (factor.op === "sqrt" && factor === atom.args[0]) {
    context.showPositive(factor, true);
    context.theorem("log-of-product", factor, factor);
    return viaDouble(context, atom, terms.call("log", terms.mul(factor, factor)));
  }
  return withNormalArgs(context, atom, [factor]);
}

/** The logarithm of a product is the sum of the logarithms. */
export function logForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const factors = positiveFactors(
    context,
    factoriseQuotient(context, context.normalForm(atom.args[0])),
    true,
  );
  const repeated = (sign: number) =>
    factors.flatMap(({ node, power }: Factor) =>
      Array.from({ length: Math.max(0, sign * power) }, () => node),
    );
  const [above, below] = [repeated(1), repeated(-1)];
  const split = (name: string, first: Node, second: Node) => {
    for (const part of [first, second]) context.showPositive(part, true);
    return viaTheorem(context, atom, name, first, second);
  };
  if (below.length > 0) return split("log-of-quotient", terms.product(above), terms.product(below));
  if (above.length === 0) return viaTheorem(context, atom, "values-of-exp");
  const middle = above.length >> 1;
  if (middle > 0)
    return split("log-of-product", terms.product(above.slice(0, middle)), terms.product(above.slice(middle)));
  const [factor] = above;
  const related = factor.level === 0 && factor.op !== "number" ? relatedConstant(context, factor) : undefined;
  if (!related) return logOfFactor(context, atom, factor);
  const { base, n } = related;
  return n > 0
    ? split("log-of-product", terms.div(factor, base), base)
    : split("log-of-quotient", terms.mul(factor, base), base);
}
