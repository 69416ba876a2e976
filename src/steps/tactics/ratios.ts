import type { Node } from "../../../checker/api/language.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { indexOf } from "../../numbers/operations/nodes.js";
import { isRingOperation, NormalForms } from "../algebra/quotient.js";
import { bothEnds, inward, otherEnd, Region, type End, type Which } from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { endAt, numberNear } from "../engine/zoom.js";
import { Formula } from "../sampling/formula.js";
import { isFinite } from "../sampling/landscape.js";
import { cutDown } from "./cuts.js";
import { introduce } from "./substitutions.js";

/** How much of the range is treated so. The nearer the end, the narrower are the bounds of the ratios. */
const shares = [1 / 100, 1 / 2000, 1 / 40_000];
const mostParts = 6;

/** A part of a formula that is, near an end, between two multiples of the distance from it. */
interface SmallPart extends Record<Which, End> {
  readonly node: Node;
}

/** The function values in f that vanish at the end, and the sums that do so in the factors of a logarithm's arg. */
function smallPartsOf(f: Node, vanishes: (node: Node) => boolean): Node[] {
  const found = new Set<Node>();
  const factors = (node: Node): void => {
    if (["mul", "div", "pow", "neg"].includes(node.op)) node.args.forEach(factors);
    else if (node.op !== "var" && vanishes(node)) found.add(node);
  };
  const met = new Set([f]);
  for (const node of met) {
    if (isRingOperation(node)) node.args.forEach((arg) => met.add(arg));
    else if (traitsOf(node.op).growth === "logarithmic" && vanishes(node.args[0])) factors(node.args[0]);
    else factors(node);
  }
  return [...found];
}

function replaceByMultiple(context: Context, { node, ...ends }: SmallPart, distance: Node): Node {
  const { terms } = context;
  const ratio = terms.div(node, distance);
  context.define(node);
  for (const which of bothEnds) {
    const [line, bound] = [terms.mul(ends[which].at, distance), ends[which].at];
    const gap = which === "low" ? terms.sub(node, line) : terms.sub(line, node);
    context.showPositive(gap, false);
    const [larger, smaller] = which === "low" ? [ratio, bound] : [bound, ratio];
    context.identity(larger, smaller, terms.div(gap, distance));
  }
  const variable = introduce(context, ratio, ends);
  const multiple = terms.mul(variable, distance);
  context.identity(node, multiple, terms.zero, [[variable, ratio]]);
  return multiple;
}

/**
 * Near an excluded end where several parts of f vanish, each becomes a new variable times the distance from
 * the end. The distance is then a common factor, and its logarithm a plain term.
 */
export function byRatios(context: Context, claim: Node, tactic: Tactic): void {
  const { terms } = context;
  const [, f] = claim.args;
  const landscape = context.around(f);
  const spot = landscape.survey(f).troubles.find(isFinite) ?? stuck();
  const [side, ...others] = landscape.free;
  const which = endAt(spot.place[0]) ?? stuck();
  const end = side[which];
  if (others.length > 0 || !end?.open || end.at.level > 0) stuck();
  const { variable } = side;
  const distance = terms.gap(
    which === "low" ? terms.below(end.at, variable, true) : terms.below(variable, end.at, true),
  );
  const [low, high] = landscape.endsAt(side, spot.point);
  const x = spot.point[indexOf(variable)];
  const ratioAt = (node: Node, gap: number) =>
    Formula.of(node).at(spot.point.with(indexOf(variable), x + inward(which) * gap)).value / gap;
  const width = Math.min(1, high - low);
  const vanishes = (node: Node) =>
    node.level > 0 && Math.abs(ratioAt(node, 1e-7 * width) / ratioAt(node, 1e-5 * width) - 1) < 0.01;
  const nodes = smallPartsOf(f, vanishes);
  if (nodes.length < 2 || nodes.length > mostParts) stuck();

  for (const share of shares) {
    const parts = nodes.map((node): SmallPart => {
      const ratios = [1e-3, 0.5, 1.25].map((step) => ratioAt(node, step * share * width));
      const slack = 0.3 * (Math.max(...ratios) - Math.min(...ratios)) + 1e-3 * share;
      const bound = (ratio: number, offset: number) => ({
        at: numberNear(context, ratio, offset),
        open: false,
      });
      return { node, low: bound(Math.min(...ratios), -slack), high: bound(Math.max(...ratios), slack) };
    });
    const narrowing = {
      variable,
      which: otherEnd(which),
      at: numberNear(context, x, inward(which) * share * width),
    };
    const sides = parts.map(({ low, high }, at) => ({
      variable: terms.variable(context.facts.variables + at),
      low,
      high,
    }));
    const images = new Map(nodes.map((node, at) => [node, terms.mul(sides[at].variable, distance)]));
    const near = { ...side, [narrowing.which]: { at: narrowing.at, open: false } };
    if (!context.workshop.landscape(new Region([near, ...sides])).allows(terms.replaced(f, images))) continue;
    context.spendMove();
    const inside = (inner: Context) => {
      const multiples = parts.map((part) => [part.node, replaceByMultiple(inner, part, distance)] as const);
      inner.replacements = new Map([...inner.replacements, ...multiples]);
      inner.forms = new NormalForms();
      tactic(inner);
    };
    return cutDown(context, claim, [narrowing], inside, tactic);
  }
  stuck();
}
