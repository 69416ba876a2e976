import type { Node } from "../../../checker/api/language.js";
import { coefficients } from "../../../checker/api/steps.js";
import { contains, variablesOf } from "../algebra/builder.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { NormalForms, quotientNode } from "../algebra/quotient.js";
import {
  bothEnds,
  inward,
  isPoint,
  otherEnd,
  Region,
  type End,
  type Narrowing,
  type Side,
  type Which,
} from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { rewritten, withRewritten } from "../engine/rewrite.js";
import { equate, identify } from "../forms/atoms.js";

/** Shows `claim` where a comparison is true and where it is false. The region is left as it is. */
export function plainCut(
  context: Context,
  test: Node,
  claim: Node,
  tactic: (inner: Context, truth: boolean) => void,
): void {
  for (const arg of test.args) context.define(arg);
  const part = (truth: boolean) =>
    context.block(
      claim,
      (facts) => facts.learn(test, truth),
      (inner) => tactic(inner, truth),
    );
  const yes = part(true);
  context.take({ step: "cut", at: test, claim, yes, no: part(false) });
}

/** The same, and each part has its own region. */
export function cut(
  context: Context,
  test: Node,
  claim: Node,
  tactic: (inner: Context, truth: boolean) => void,
): void {
  plainCut(context, test, claim, (inner, truth) => {
    assume(inner, context.terms.turned(test, truth));
    if (!inner.knows(claim)) tactic(inner, truth);
  });
}

/** The comparison that an end of a side stands for. */
export function boundOf({ terms }: Context, variable: Node, which: Which, { at, open }: End): Node {
  return which === "low" ? terms.below(at, variable, open) : terms.below(variable, at, open);
}

function addHypothesis(context: Context, comparison: Node): void {
  const { region } = context;
  if (!region.hypotheses.includes(comparison))
    context.region = region.withHypotheses([...region.hypotheses, comparison]);
}

/** Rewrites an evident comparison, so that the result is evident too. */
function rewrittenComparison(context: Context, comparison: Node): Node {
  const sides = comparison.args.map(
    (arg) => withRewritten(context, arg, (image) => context.define(image)).image,
  );
  const [a, b] = comparison.args;
  context.chain(sides[0], a, b);
  context.chain(sides[0], b, sides[1]);
  return context.terms.rebuilt(comparison, sides);
}

/** The language reads a power with a plain constant in it as another operation, so such a constant gets a term 0 pi. */
function unfolded(context: Context, variable: Node, value: Node): Node {
  const { terms } = context;
  if (value.level > 0 || !terms.tape.nodes.some((node) => node.op === "power" && contains(node, variable)))
    return value;
  const term = terms.add(value, terms.mul(terms.zero, terms.pi));
  context.identity(variable, term, terms.sub(variable, value));
  return term;
}

/** From now on, `value` takes the place of a variable that is evidently equal to it. */
export function replaceVariable(context: Context, variable: Node, value: Node): void {
  const term = unfolded(context, variable, value);
  const { sides, hypotheses } = context.region;
  const pending = hypotheses.filter((known) => contains(known, variable));
  const withoutEnds = (side: Side): Side => {
    const kept = bothEnds.map((which) => {
      const end = side[which];
      if (!end || !contains(end.at, variable)) return end;
      pending.push(boundOf(context, side.variable, which, end));
      return undefined;
    });
    return { variable: side.variable, low: kept[0], high: kept[1] };
  };
  const others = sides.filter((side) => side.variable !== variable);
  const end = { at: term, open: false };
  context.region = new Region(
    [
      ...others.filter((side) => !isPoint(side)).map(withoutEnds),
      { variable, low: end, high: end },
      ...others.filter(isPoint),
    ],
    hypotheses.filter((known) => !contains(known, variable)),
  );
  context.replacements = new Map(context.replacements).set(variable, term);
  context.forms = new NormalForms();
  for (const known of pending) assume(context, known);
}

/** A side may have become a point, or empty for some values of the earlier variables. */
function compareEnds(context: Context, { variable, low, high }: Side): void {
  if (!low || !high) return;
  const { terms } = context;
  const width = terms.sub(high.at, low.at);
  const seen = context.hull(width).tendency(width);
  const isFlat = !seen.positive && !seen.negative;
  if (isFlat && context.attempt((inner) => equate(inner, low.at, high.at))) {
    context.chain(variable, high.at, low.at);
    return replaceVariable(context, variable, low.at);
  }
  const isOpen = low.open || high.open;
  if (!seen.negative && !(seen.zero && isOpen)) return;
  context.chain(low.at, variable, high.at);
  assume(context, terms.below(low.at, high.at, isOpen));
}

/** Takes an evident bound of a variable into the region. */
function narrow(context: Context, variable: Node, which: Which, end: End): void {
  const { terms } = context;
  const old = context.region.sideOf(variable)[which];
  if (old) {
    const gain = terms.signed(inward(which), terms.sub(end.at, old.at));
    const sign = context.hull(gain).signOf(gain);
    if (sign === -1 || (sign === 0 && old.open && !end.open)) return;
    if (sign === undefined) addHypothesis(context, boundOf(context, variable, which, old));
  }
  context.region = context.region.withEnd(variable, which, end);
  compareEnds(context, context.region.sideOf(variable));
}

const lastVariable = ({ region }: Context, node: Node): Node | undefined =>
  region.sides.findLast(({ variable }) => contains(node, variable))?.variable;

/** The value of its last variable at which a term is 0, if it is linear in it, and the slope. */
export function linearRoot(context: Context, term: Node): { variable: Node; root: Node; slope: Node } {
  const { terms } = context;
  const { above, below } = context.normalForm(term);
  const variable = lastVariable(context, polynomialNode(terms, above)) ?? stuck();
  const parts = coefficients(above, variable.id, 1);
  if (
    parts.length !== 2 ||
    atomsOf(terms, above).some((atom) => atom !== variable && contains(atom, variable))
  )
    stuck();
  const [rest, multiple] = parts.map((part) => polynomialNode(terms, part));
  context.showSign(multiple, true);
  const root = quotientNode(terms, context.normalForm(terms.neg(terms.div(rest, multiple))));
  return { variable, root, slope: quotientNode(terms, { above: parts[1], below }) };
}

/** The bound on one variable that follows from an evident comparison, made evident. */
function boundFrom(
  context: Context,
  comparison: Node,
): { variable: Node; which: Which; end: End } | undefined {
  const { terms } = context;
  const open = comparison.op === "lt";
  const last = lastVariable(context, comparison);
  for (const [place, which] of bothEnds.entries()) {
    const at = comparison.args[place];
    if (last && comparison.args[1 - place] === last && !contains(at, last))
      return { variable: last, which, end: { at, open } };
  }
  let found;
  context.attempt((inner) => {
    const gap = terms.sub(comparison.args[1], comparison.args[0]);
    const { variable, root, slope } = linearRoot(inner, gap);
    identify(inner, variable, root, terms.div(gap, slope));
    const which = inner.facts.signs(slope)?.includes(-1) ? "high" : "low";
    if (inner.knows(boundOf(inner, variable, which, { at: root, open })))
      found = { variable, which, end: { at: root, open } };
  });
  return found;
}

/** Takes an evident comparison into the region: as a bound if it can be one, else as a hypothesis. */
export function assume(context: Context, comparison: Node): void {
  if (context.facts.isAbsurd) return;
  const { terms } = context;
  if (rewritten(context, comparison) !== comparison) {
    let plain: Node | undefined;
    context.attempt((inner) => void (plain = rewrittenComparison(inner, comparison)));
    return plain ? assume(context, plain) : addHypothesis(context, comparison);
  }
  const opposite = terms.turned(comparison, false);
  const isConstant = variablesOf(comparison).length === 0;
  const bound = isConstant ? undefined : boundFrom(context, comparison);
  if (bound) return narrow(context, bound.variable, bound.which, bound.end);
  if (!isConstant) return addHypothesis(context, comparison);
  if (context.hull(opposite).allows(opposite)) context.attempt((inner) => inner.showBelow(opposite));
}

/** Shows `claim` by one tactic inside the narrowed region, and by another on each piece that is cut off. */
export function cutDown(
  context: Context,
  claim: Node,
  narrowings: readonly Narrowing[],
  inside: Tactic,
  outside: Tactic,
): void {
  if (narrowings.length === 0) return inside(context);
  const [{ variable, which, at }, ...rest] = narrowings;
  cut(context, boundOf(context, variable, which, { at, open: false }), claim, (inner, isInside) =>
    isInside ? cutDown(inner, claim, rest, inside, outside) : outside(inner),
  );
}

/** Shows `claim` on one end of a side, and on the rest of the side. */
export function cutOffEnd(context: Context, claim: Node, side: Side, which: Which, tactic: Tactic): void {
  const end = side[which] ?? stuck();
  cut(context, boundOf(context, side.variable, otherEnd(which), { ...end, open: false }), claim, tactic);
}
