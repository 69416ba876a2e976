/** The normal forms of sin, cos, asin and atan, by the laws for sums and multiples of angles. */
import type { Node } from "../../../checker/api/language.js";
import { rational } from "../../numbers/rational.js";
import { polynomialNode, primitive, scaled } from "../algebra/polynomials.js";
import { negated, quotientNode, type Quotient } from "../algebra/quotient.js";
import type { Context } from "../engine/context.js";
import {
  halves,
  isZero,
  noteRoot,
  reflectedForm,
  viaDouble,
  viaTheorem,
  viaTheoremAt,
  withNormalArgs,
} from "../forms/atoms.js";
import { valueOf } from "../sampling/formula.js";
import { isSum } from "./exponentials.js";

/** sin(n x) is written in sin(x) and cos(x) up to this n, and so is a sum of up to so many terms. */
const mostMultiple = 6n;
const mostTerms = 4;

const negation = ({ terms }: Context, form: Quotient): Node => quotientNode(terms, negated(form));

/** The sine or cosine of k pi/12, for k > 0. */
function twelfthsForm(context: Context, atom: Node, k: bigint): Quotient {
  const { terms } = context;
  const known = new Map([
    [2n, "values-at-pi/6"],
    [3n, "values-at-pi/4"],
    [6n, "values-at-pi/2"],
  ]).get(k);
  if (known) return viaTheorem(context, atom, known);
  const part = k > 12n ? 6n * (k / 12n) : k > 7n ? 6n : k === 1n ? 3n : 2n;
  const angle = (twelfths: bigint) => terms.mul(terms.fraction(rational(twelfths, 12n)), terms.pi);
  return viaTheorem(context, atom, `${atom.op}-of-sum`, angle(part), angle(k - part));
}

export function waveForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const form = context.normalForm(atom.args[0]);
  if (form.above.length === 0) return viaTheorem(context, atom, "values-at-zero");
  if (isSum(form) && form.above.length <= mostTerms)
    return viaTheorem(context, atom, `${atom.op}-of-sum`, ...halves(context, form));
  const { unit, base } = primitive(form.above);
  if (unit.p < 0n) return viaTheorem(context, atom, "sin-cos-of-opposite", negation(context, form));
  if (form.below.length === 0 && polynomialNode(terms, base) === terms.pi && 12n % unit.q === 0n)
    return twelfthsForm(context, atom, (12n * unit.p) / unit.q);
  const multiple = (p: bigint, q: bigint) =>
    quotientNode(terms, { ...form, above: scaled(base, rational(p, q)) });
  if (unit.p > 1n && unit.p <= mostMultiple && unit.q <= mostMultiple)
    return viaTheorem(
      context,
      atom,
      `${atom.op}-of-sum`,
      multiple(unit.p / 2n, unit.q),
      multiple(unit.p - unit.p / 2n, unit.q),
    );
  const half = multiple(unit.p, 2n * unit.q);
  if (context.forms.atoms.has(terms.call("sin", half)))
    return viaTheorem(context, atom, `${atom.op}-of-sum`, half, half);
  const angle = quotientNode(terms, form);
  if (angle.op === "asin" || angle.op === "atan")
    return viaTheoremAt(context, atom, `sin-cos-of-${angle.op}`, angle.args[0]);
  if (angle === atom.args[0] && atom.op === "cos") {
    context.theorem("sin-cos", angle);
    noteRoot(context, atom, 2, terms.sub(terms.one, terms.pow(terms.call("sin", angle), 2)));
  }
  return withNormalArgs(context, atom);
}

const isQuarterTurns = (angle: number): boolean => Math.abs(Math.sin(4 * angle)) < 1e-11;

/** Writes a constant arctangent by an earlier one, where a small multiple of one is that of the other, up to pi/4. */
function relatedAtanForm(context: Context, atom: Node): Quotient | undefined {
  const { terms } = context;
  const [tangent] = atom.args;
  const angle = valueOf(atom);
  const sumOf = (x: Node, y: Node) => {
    context.showBelow(terms.below(terms.mul(x, y), terms.one, true));
    return context.theorem("sum-of-atans", x, y).args[0].args[0];
  };
  const earlier = [...context.forms.atoms].filter(({ op, level }) => op === "atan" && level === 0);
  if (earlier.includes(atom)) return undefined;
  for (const other of earlier)
    for (const n of [1, -1, 2, -2, 3, -3, 4, -4]) {
      if (!isQuarterTurns(angle - n * valueOf(other))) continue;
      const x = terms.signed(n, other.args[0]);
      const rest = terms.div(terms.sub(tangent, x), terms.add(terms.one, terms.mul(tangent, x)));
      const y = quotientNode(terms, context.normalForm(rest));
      sumOf(x, y);
      return viaTheorem(context, atom, "sum-of-atans", x, y);
    }
  const multiples = [0, ...earlier.flatMap((other) => [1, -1, 3, -3].map((n) => n * valueOf(other)))];
  const isHalf =
    multiples.some((multiple) => isQuarterTurns(2 * angle - multiple)) || isQuarterTurns(3 * angle);
  return isHalf && !isQuarterTurns(angle) ? viaDouble(context, atom, sumOf(tangent, tangent)) : undefined;
}

function constantAtanForm(context: Context, atom: Node, tangent: Node): Quotient {
  const { terms } = context;
  const third = terms.div(terms.call("sqrt", terms.integer(3)), terms.integer(3));
  const is = (term: Node) =>
    Math.abs(valueOf(tangent) - valueOf(term)) < 1e-12 && isZero(context, terms.sub(tangent, term));
  if (is(terms.one)) return viaTheorem(context, atom, "values-at-pi/4");
  if (is(third)) return viaTheorem(context, atom, "values-at-pi/6");
  if (valueOf(tangent) > 1) {
    context.showPositive(tangent, true);
    return viaTheorem(context, atom, "atan-of-inverse", tangent);
  }
  return (
    (tangent === atom.args[0] ? relatedAtanForm(context, atom) : undefined) ?? withNormalArgs(context, atom)
  );
}

export function asinForm(context: Context, atom: Node): Quotient | undefined {
  const isConstant = quotientNode(context.terms, context.normalForm(atom.args[0])).level === 0;
  return isConstant ? viaTheoremAt(context, atom, "asin-as-atan", atom.args[0]) : undefined;
}

export function atanForm(context: Context, atom: Node): Quotient | undefined {
  const reflected = reflectedForm(context, atom);
  if (reflected) return reflected;
  const form = context.normalForm(atom.args[0]);
  const arg = quotientNode(context.terms, form);
  if (arg.level === 0) return constantAtanForm(context, atom, arg);
  // So that atan(1/t) has a value at t = 0.
  const isInverse = form.below.length > 0 && form.above.every(({ symbols }) => symbols.length === 0);
  return isInverse && context.attempt((inner) => inner.showPositive(arg, true))
    ? viaTheorem(context, atom, "atan-of-inverse", arg)
    : undefined;
}
