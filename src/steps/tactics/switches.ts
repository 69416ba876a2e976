import type { Node } from "../../../checker/api/language.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { isComparison, variablesOf } from "../algebra/builder.js";
import { narrowed } from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { endAt, exactZero, zoomsOn } from "../engine/zoom.js";
import { Formula } from "../sampling/formula.js";
import { isFinite } from "../sampling/landscape.js";
import { cut, cutDown, cutOffEnd, linearRoot } from "./cuts.js";

/** The first comparison that keeps a condition from being evidently true or false. */
export function openComparison(context: Context, condition: Node): Node | undefined {
  if (context.knows(condition) || context.knows(condition, false)) return undefined;
  if (isComparison(condition)) return condition;
  for (const arg of condition.args) {
    const found = openComparison(context, arg);
    if (found) return found;
  }
  return undefined;
}

function testOf(context: Context, { op, args: [a, b] }: Node): Node | undefined {
  const { terms } = context;
  const isPositive = () => terms.below(terms.zero, a, true);
  // Either order settles these, so the one that seems to hold throughout is asked for.
  const order = (x: Node, y: Node) => {
    const turned = terms.below(y, x, false);
    return context.around(turned).allows(turned) ? turned : terms.below(x, y, false);
  };
  if (op === "if") return a;
  if (op === "abs") return order(terms.zero, a);
  if (op === "min" || op === "max") return order(a, b);
  const { offZero } = traitsOf(op);
  if (offZero?.isTwoSided) return terms.call("or", isPositive(), terms.below(a, terms.zero, true));
  return offZero || op === "power" ? isPositive() : undefined;
}

/** A comparison on which a function by cases in `root` still depends. Inner ones come first. */
export function openSwitch(context: Context, root: Node): Node | undefined {
  const seen = new Set<Node>();
  const search = (node: Node): Node | undefined => {
    if (seen.has(node)) return undefined;
    seen.add(node);
    for (const arg of node.op === "if" ? [] : node.args) {
      const found = search(arg);
      if (found) return found;
    }
    const test = testOf(context, node);
    return test && openComparison(context, test);
  };
  return search(root);
}

/** Cuts the one variable of a comparison where its sides meet. */
function cutAtMeeting(context: Context, test: Node, claim: Node, tactic: Tactic): void {
  const { terms } = context;
  const gap = terms.gap(test);
  const landscape = context.hull(gap);
  if (landscape.free.length !== 1) stuck();
  const [side] = landscape.free;
  const size = terms.call("abs", gap);
  const meetings = landscape.survey(size).troubles.filter((spot) => isFinite(spot) && spot.isInside);
  if (meetings.length > 4) stuck();
  const spot = meetings.find(({ place }) => !endAt(place[0])) ?? meetings[0] ?? stuck();
  const end = endAt(spot.place[0]);
  if (end) return cutOffEnd(context, claim, side, end, tactic);
  const root = exactZero(context, landscape, spot, gap)?.get(side.variable) ?? stuck();
  cut(context, terms.below(side.variable, root, false), claim, tactic);
}

/** Cuts where two variables are equal, if the sides of the comparison meet there. */
function cutAtDiagonal(context: Context, test: Node, claim: Node, tactic: Tactic): void {
  const { terms } = context;
  const [x, y, ...others] = variablesOf(test);
  if (!y || others.length > 0) stuck();
  const hull = context.hull(test);
  const isDiagonal = hull.signOf(terms.substitute(terms.gap(test), y, x)) === 0;
  if (!isDiagonal || hull.signOf(terms.sub(y, x)) !== undefined) stuck();
  cut(context, terms.below(y, x, false), claim, tactic);
}

/** Narrows the region around the claim's trouble until the comparison is decided. Boxes can do the rest. */
function cutAroundTrouble(context: Context, test: Node, claim: Node, tactic: Tactic): void {
  const landscape = context.around(claim);
  const { troubles } = landscape.survey(claim);
  const [spot] = troubles;
  if (!spot || !landscape.region.isBounded || troubles.length > 3) stuck();
  if (Math.abs(Formula.of(test).at(spot.point).value) < 1e-6 && Formula.of(test).error < Infinity) stuck();
  for (const narrowings of zoomsOn(context, landscape, spot)) {
    const inside = context.workshop.landscape(narrowed(context.region, narrowings).hullFor(test));
    if (!inside.signOf(test)) continue;
    return cutDown(context, claim, narrowings, tactic, tactic);
  }
  stuck();
}

/** Runs a tactic for `claim` on parts of the region, each of which is nearer to deciding a comparison. */
export function splitOn(context: Context, test: Node, claim: Node, tactic: Tactic): void {
  const { terms } = context;
  const isLinear = (outer: Context) => outer.attempt((inner) => void linearRoot(inner, terms.gap(test)));
  const canBeShown = (truth: boolean) => {
    const comparison = terms.turned(test, truth);
    return (
      context.around(comparison).allows(comparison) && context.attempt((inner) => inner.showBelow(comparison))
    );
  };
  if (canBeShown(true) || canBeShown(false)) return tactic(context);
  for (const arg of test.args) context.define(arg);
  context.firstOf(
    (inner) => cutAroundTrouble(inner, test, claim, tactic),
    (inner) =>
      variablesOf(test).length > 0 && !isLinear(inner) ? cutAtMeeting(inner, test, claim, tactic) : stuck(),
    (inner) => cutAtDiagonal(inner, test, claim, tactic),
    (inner) => cut(inner, test, claim, tactic),
  );
}
