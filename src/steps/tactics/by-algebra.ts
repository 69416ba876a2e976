import type { Node } from "../../../checker/api/language.js";
import { opposite, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { isEvenPower } from "../../numbers/operations/nodes.js";
import { over } from "../../numbers/rational.js";
import { contains, partsOf, variablesOf } from "../algebra/builder.js";
import {
  atomsOf,
  constantOf,
  difference,
  exactQuotient,
  polynomialNode,
  scaled,
  summandsBy,
} from "../algebra/polynomials.js";
import { powersOf, quotientNode, type Factor } from "../algebra/quotient.js";
import { bothEnds } from "../algebra/region.js";
import { stuck, type Context } from "../engine/context.js";
import { identify } from "../forms/atoms.js";
import { factorise } from "../forms/factors.js";
import { withClosure } from "../laws/closed-forms.js";
import { byLogarithms } from "../laws/logarithms.js";
import { byAnalysis } from "./analysis.js";
import { byArguments, byConjugate } from "./comparisons.js";
import { boundOf } from "./cuts.js";
import { byOrderings } from "./orderings.js";
import { openSwitch, splitOn } from "./switches.js";

/** Shows that the parts of a sum are not negative, and if need be that one is positive. */
function showSummands(context: Context, summands: readonly Node[], strict: boolean): void {
  const { terms } = context;
  if (summands.some((part) => !context.around(part).allows(part))) stuck();
  const show = (inner: Context, part: Node, isStrict: boolean) =>
    inner.showBelow(
      part.op === "neg"
        ? terms.below(part.args[0], terms.zero, isStrict)
        : terms.below(terms.zero, part, isStrict),
    );
  const isPositive = (part: Node) => context.around(part).signOf(part) === 1;
  if (strict)
    context.firstOf(
      ...summands.filter(isPositive).map((part) => (inner: Context) => show(inner, part, true)),
    );
  for (const part of summands) show(context, part, false);
}

/** By the signs of the operands, as the formula is written. */
export function byForm(context: Context, f: Node, strict: boolean): void {
  const { terms } = context;
  const sign = f.op === "neg" ? -1 : 1;
  const top = sign < 0 ? f.args[0] : f;
  const { op, args } = top;
  const [a, b] = args;
  const isSquare = isEvenPower(top);
  if (op === "add" || op === "sub")
    return showSummands(
      context,
      [terms.signed(sign, a), terms.signed(op === "add" ? sign : -sign, b)],
      strict,
    );
  if (op === "mul" && a === terms.zero) return context.define(f);
  if (op === "mul" || op === "div" || op === "neg" || (op === "pow" && (strict || !isSquare))) {
    if (args.some((arg) => context.around(arg).signOf(arg) === undefined)) stuck();
    return args.forEach((arg, at) => context.showSign(arg, strict || (op === "div" && at === 1)));
  }
  if (op === "sqrt") {
    context.showPositive(a, strict);
    return void context.theorem(strict ? "sqrt-of-positive" : "sqrt", a);
  }
  if (isSquare) return context.define(a);
  const { isPositive, definedBy } = traitsOf(op);
  const theorem = op === "abs" ? op : ((isPositive && definedBy) ?? stuck());
  context.define(a);
  context.theorem(theorem, a);
}

/** The comparisons that the region knows about the variables of `f`. */
function knownAbout(context: Context, f: Node): { hypotheses: Node[]; bounds: Node[] } {
  const variables = variablesOf(f);
  const bounds = context.region.free
    .filter(({ variable }) => variables.includes(variable))
    .flatMap((side) =>
      bothEnds.flatMap((which) => (side[which] ? [boundOf(context, side.variable, which, side[which])] : [])),
    );
  const hypotheses = context.region.hypotheses.filter((known) =>
    variables.some((variable) => contains(known, variable)),
  );
  return { hypotheses, bounds };
}

/** The gaps of comparisons with their numerators, where those can be had. */
function gapsOf(
  context: Context,
  comparisons: readonly Node[],
): { gap: Node; above: Polynomial; below: Node }[] {
  const { terms } = context;
  return comparisons.flatMap(({ args: [a, b] }) => {
    const gap = terms.sub(b, a);
    if (partsOf(gap).length > 150 || !context.attempt((inner) => void inner.normalForm(gap))) return [];
    const { above, below } = context.normalForm(gap);
    return [{ gap, above, below: terms.product(powersOf(terms, below)) }];
  });
}

/** As a multiple of the gap of a known comparison, plus a constant or, if `mayRecur`, something shorter. */
export function byKnownGap(context: Context, f: Node, strict: boolean, mayRecur: boolean): void {
  const { terms } = context;
  const claim = terms.below(terms.zero, f, strict);
  const { hypotheses, bounds } = knownAbout(context, f);
  if (
    !mayRecur &&
    partsOf(f).some(({ op, level }) => level > 0 && !["var", "add", "sub", "neg", "mul"].includes(op))
  )
    stuck();
  const form = context.normalForm(f);
  if (form.below.length > 0) stuck();
  if (constantOf(form.above)) return identify(context, f, terms.zero, quotientNode(terms, form));
  const tactics = gapsOf(context, [...hypotheses, ...bounds]).flatMap(({ gap, above, below }, index) => {
    const multiple = terms.mul(gap, below);
    const ratios = above.flatMap((term) => {
      const own =
        term.symbols.length > 0 && form.above.find(({ symbols }) => `${symbols}` === `${term.symbols}`);
      return own ? [over(own, term)] : [];
    });
    const sums = [...new Map(ratios.map((ratio) => [`${ratio.p}/${ratio.q}`, ratio])).values()]
      .slice(0, 3)
      .map((ratio) => (inner: Context) => {
        const rest = difference(form.above, scaled(above, ratio));
        const restNode = polynomialNode(terms, rest);
        const part = terms.mul(terms.fraction(ratio), multiple);
        const isShorter = mayRecur && index < hypotheses.length && rest.length <= form.above.length;
        if (!inner.knows(terms.below(terms.zero, part, false)) || (restNode.level > 0 && !isShorter)) stuck();
        if (restNode.level > 0) inner.spendMove();
        inner.showPositive(restNode, strict && !inner.knows(terms.below(terms.zero, part, true)));
        identify(inner, f, terms.zero, terms.add(part, restNode));
      });
    const asFactor = (inner: Context) => {
      const cofactor = polynomialNode(
        terms,
        (mayRecur && above.length > 0 && exactQuotient(above, form.above)) || stuck(),
      );
      inner.showSign(cofactor, true);
      identify(inner, f, terms.zero, terms.div(multiple, cofactor));
    };
    return [...sums, asFactor];
  });
  context.showBy(claim, ...tactics);
}

/** As a polynomial in an atom of one sign, whose terms each have the right sign. */
function byCoefficients(context: Context, polynomial: Polynomial, f: Node, strict: boolean): void {
  const { terms } = context;
  const byAtom = (atom: Node) => (inner: Context) => {
    const summands = summandsBy(terms, polynomial, atom);
    if (summands.length < 2) stuck();
    showSummands(inner, summands, strict);
    inner.identity(
      f,
      terms.zero,
      summands.reduce((a, b) => terms.add(a, b)),
    );
  };
  context.firstOf(
    ...atomsOf(terms, polynomial)
      .filter(({ level }) => level > 0)
      .reverse()
      .map(byAtom),
  );
}

/** For a polynomial in atoms that does not factor further. */
function showIrreducible(context: Context, polynomial: Polynomial, strict: boolean): void {
  const { terms } = context;
  const f = polynomialNode(terms, polynomial);
  const claim = terms.below(terms.zero, f, strict);
  if (context.knows(claim)) return;
  if (f.level === 0) return context.showPositive(f, strict);
  context.showBy(
    claim,
    (inner) => byKnownGap(inner, f, strict, true),
    (inner) => byCoefficients(inner, polynomial, f, strict),
    (inner) => byOrderings(inner, polynomial, claim),
    (inner) => byArguments(inner, polynomial, strict),
    (inner) => byLogarithms(inner, polynomial, strict),
    (inner) => byConjugate(inner, polynomial, strict),
    (inner) => withClosure(inner, polynomial, (closed) => byAnalysis(inner, closed, strict, polynomial)),
  );
}

/** Shows that a factor has the sign that it seems to have. `whole` is the formula whose sign is being shown. */
function showFactor(
  context: Context,
  { base, node }: Factor,
  sign: number,
  strict: boolean,
  whole: Node,
): void {
  const { terms } = context;
  const polynomial = sign < 0 ? opposite(base) : base;
  const oriented = polynomialNode(terms, polynomial);
  if (oriented === whole) showIrreducible(context, polynomial, strict);
  else context.showPositive(oriented, strict);
  if (sign < 0) context.identity(terms.zero, node, oriented);
}

/** By the signs of the factors of the normal form. */
export function byFactors(context: Context, f: Node, strict: boolean): void {
  const { terms } = context;
  if (openSwitch(context, f) && f.level > 0) stuck();
  const { above, below } = context.normalForm(f);
  if (above.length === 0) return identify(context, f, terms.zero, terms.zero);
  const { hypotheses, bounds } = knownAbout(context, f);
  const hints = gapsOf(context, [...hypotheses, ...bounds]).map((known) => known.above);
  const { unit, factors } = factorise(context, above, [...hints, ...below.map(({ base }) => base)]);
  const factored = terms.div(
    terms.product([terms.fraction(unit), ...powersOf(terms, factors)]),
    terms.product(powersOf(terms, below)),
  );
  const relevant = factors.filter(({ power }) => strict || power % 2 !== 0);
  const signs = relevant.map(({ node }) => context.around(node).signOf(node));
  const changing = relevant.filter((_, at) => signs[at] === undefined);
  if (changing.length > 0) {
    const [{ node }] = changing.toSorted((a, b) => partsOf(a.node).length - partsOf(b.node).length);
    context.spendMove();
    return splitOn(
      context,
      terms.below(terms.zero, node, false),
      terms.below(terms.zero, f, strict),
      (inner) => inner.showPositive(f, strict),
    );
  }
  // A factor that is lost in the noise gets the sign that the claim needs.
  const signOf = (node: Node) => (context.facts.signs(node)?.includes(-1) ? -1 : 1);
  const known = relevant.reduce(
    (all, { power }, at) => all * (signs[at] || 1) ** power,
    Math.sign(Number(unit.p)),
  );
  const needed = below.reduce((all, { node, power }) => all * signOf(node) ** power, known);
  for (const [at, factor] of relevant.entries()) showFactor(context, factor, signs[at] || needed, strict, f);
  identify(context, f, terms.zero, factored);
}
