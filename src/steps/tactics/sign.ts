import type { Node } from "../../../checker/api/language.js";
import { contains, partsOf } from "../algebra/builder.js";
import { bothEnds } from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { useGoal } from "../engine/goals.js";
import { rewritten, withRewritten } from "../engine/rewrite.js";
import { exactZero } from "../engine/zoom.js";
import type { Spot } from "../sampling/landscape.js";
import { isSurelyPositive } from "../sampling/recognise.js";
import { byAnalysis } from "./analysis.js";
import { byFactors, byForm, byKnownGap } from "./by-algebra.js";
import { byGuardedBoxes } from "./closure.js";
import { byContradiction } from "./contradiction.js";
import { byRatios } from "./ratios.js";
import { openSwitch, splitOn } from "./switches.js";

/** A long formula is first, or only, taken as it is written: its normal form would be far longer. */
const partsToLeaveAsWritten = 90;
const mostPartsToExpand = 220;
/** In a shorter one, the normal form shows the orders of its parts better. */
const partsForRatios = 60;

/** Widens a range that ends at another variable to that variable's end, if f does not hold it. */
function byForgetting(context: Context, f: Node, strict: boolean): void {
  const before = context.region;
  for (const side of before.hullFor(f).free)
    for (const which of bothEnds) {
      const end = side[which];
      if (end?.at.op !== "var" || contains(f, end.at)) continue;
      const outer = context.region.sideOf(end.at)[which];
      if (outer) context.chain(side.variable, end.at, outer.at);
      context.region = context.region.withEnd(
        side.variable,
        which,
        outer && { at: outer.at, open: outer.open || end.open },
      );
    }
  return context.region === before ? stuck() : context.showPositive(f, strict);
}

function byCases(context: Context, f: Node, strict: boolean): void {
  const claim = context.terms.below(context.terms.zero, f, strict);
  splitOn(context, openSwitch(context, f) ?? stuck(), claim, (inner) => inner.showPositive(f, strict));
}

/** For a margin that doubles cannot see. The search has more digits. */
function byFineBoxes(context: Context, f: Node, claim: Node): void {
  const { region, free } = context.around(claim);
  return free.length === 0 && f.level === 0 && isSurelyPositive(context.terms, f)
    ? useGoal(context, region, claim)
    : stuck();
}

/** Whether f seems to be exactly 0 at a point of the region. */
function hasZero(context: Context, f: Node): boolean {
  const landscape = context.around(f);
  const isZero = (spot: Spot) => exactZero(context, landscape, spot, f);
  // At other places, the nearest simple term might be an end that is excluded.
  const isMarked = ({ place }: Spot) => place.every((share) => share === 0 || share === 0.5 || share === 1);
  const { troubles } = landscape.survey(f);
  return (
    landscape.region.hypotheses.length === 0 &&
    troubles
      .filter((spot) => spot.isInside && isMarked(spot))
      .slice(0, 2)
      .some(isZero)
  );
}

/** `Context.showPositive`. The tactics are tried in this order. */
export function showPositive(context: Context, f: Node, strict: boolean): void {
  const { terms } = context;
  const claim = terms.below(terms.zero, f, strict);
  if (context.knows(claim)) return;
  if (rewritten(context, f) !== f) {
    const { image, using } = withRewritten(context, f, (plain) => context.showPositive(plain, strict));
    return context.identity(f, terms.zero, image, using);
  }
  context.once(claim, () => {
    if (context.around(f).survey(f).fails || (strict && hasZero(context, f))) stuck();
    const size = partsOf(f).length;
    const isLong = f.level > 0 && size > partsToLeaveAsWritten;
    const expanded: Tactic = (inner) =>
      isLong && size > mostPartsToExpand ? stuck() : byFactors(inner, f, strict);
    const asWritten: Tactic = (inner) => (f.level > 0 ? byAnalysis(inner, f, strict) : stuck());
    const isByCases = () => openSwitch(context, f) !== undefined;
    context.showBy(
      claim,
      (inner) => (size < 12 && !isByCases() ? byKnownGap(inner, f, strict, false) : stuck()),
      (inner) => byGuardedBoxes(inner, f, strict),
      byContradiction,
      (inner) => byForm(inner, f, strict),
      (inner) => byCases(inner, f, strict),
      (inner) => byForgetting(inner, f, strict),
      (inner) =>
        size > partsForRatios ? byRatios(inner, claim, (deeper) => deeper.showPositive(f, strict)) : stuck(),
      ...(isLong ? [asWritten, expanded] : [expanded, asWritten]),
      (inner) => byFineBoxes(inner, f, claim),
    );
  });
}
