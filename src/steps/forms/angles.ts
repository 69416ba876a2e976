import type { Node } from "../../../checker/api/language.js";
import { rational } from "../../numbers/rational.js";
import { leading, polynomialNode, primitive, scaled } from "../algebra/polynomials.js";
import { negated, quotientNode, type Quotient } from "../algebra/quotient.js";
import type { Context } from "../engine/context.js";
import { valueOf } from "../sampling/formula.js";
import { showOffPole, showWithinOne } from "../tactics/define.js";
import { showBelow, showPositive } from "../tactics/sign.js";
import { isSum } from "./exponentials.js";
import {
  halves,
  isZero,
  normalForm,
  noteRoot,
  viaDouble,
  viaTheorem,
  withNormalArgs,
} from "./normal-form.js";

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

function waveForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const form = normalForm(context, atom.args[0]);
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
  if (angle.op === "asin") showWithinOne(context, angle.args[0]);
  if (angle.op === "asin" || angle.op === "atan")
    return viaTheorem(context, atom, `sin-cos-of-${angle.op}`, angle.args[0]);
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
    showBelow(context, terms.below(terms.mul(x, y), terms.one, true));
    return context.theorem("sum-of-atans", x, y).args[0].args[0];
  };
  const earlier = [...context.forms.atoms].filter(({ op, level }) => op === "atan" && level === 0);
  if (earlier.includes(atom)) return undefined;
  for (const other of earlier)
    for (const n of [1, -1, 2, -2, 3, -3, 4, -4]) {
      if (!isQuarterTurns(angle - n * valueOf(other))) continue;
      const x = terms.signed(n, other.args[0]);
      const rest = terms.div(terms.sub(tangent, x), terms.add(terms.one, terms.mul(tangent, x)));
      const y = quotientNode(terms, normalForm(context, rest));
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
    showPositive(context, tangent, true);
    return viaTheorem(context, atom, "atan-of-inverse", tangent);
  }
  return (
    (tangent === atom.args[0] ? relatedAtanForm(context, atom) : undefined) ?? withNormalArgs(context, atom)
  );
}

/** atan, asin and erf. */
function oddForm(context: Context, atom: Node): Quotient {
  const { terms } = context;
  const { op } = atom;
  const form = normalForm(context, atom.args[0]);
  const arg = quotientNode(terms, form);
  if (op === "asin" && arg.level === 0) {
    showWithinOne(context, atom.args[0]);
    return viaTheorem(context, atom, "asin-as-atan", atom.args[0]);
  }
  if (form.above.length === 0) return viaTheorem(context, atom, "values-at-zero");
  if (arg.level === 0 ? valueOf(arg) < 0 : leading(form.above).p < 0n) {
    if (op === "asin") showWithinOne(context, negation(context, form));
    return viaTheorem(context, atom, op, negation(context, form));
  }
  if (op === "atan" && arg.level === 0) return constantAtanForm(context, atom, arg);
  // So that atan(1/t) has a value at t = 0.
  const isInverse =
    op === "atan" && form.below.length > 0 && form.above.every(({ symbols }) => symbols.length === 0);
  if (isInverse && context.attempt((inner) => showPositive(inner, arg, true)))
    return viaTheorem(context, atom, "atan-of-inverse", arg);
  return withNormalArgs(context, atom);
}

/** The form of a trigonometric function or its inverse, or undefined for any other. */
export function angleForm(context: Context, atom: Node): Quotient | undefined {
  const { op, args } = atom;
  if (op === "sin" || op === "cos") return waveForm(context, atom);
  if (op === "atan" || op === "asin" || op === "erf") return oddForm(context, atom);
  if (op === "acos") {
    showWithinOne(context, args[0]);
    return viaTheorem(context, atom, "asin", args[0]);
  }
  if (op !== "tan") return undefined;
  showOffPole(context, args[0]);
  return viaTheorem(context, atom, "tan", args[0]);
}
