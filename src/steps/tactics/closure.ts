/** Goals are closed boxes, so they need formulas that have values on the region's rim. */
import type { Node } from "../../../checker/api/language.js";
import { operationOf } from "../../numbers/operations/index.js";
import { partsOf } from "../algebra/builder.js";
import { endsOf } from "../algebra/region.js";
import { stuck, type Context } from "../engine/context.js";
import { byBoxes } from "../engine/goals.js";
import { touchesZero } from "../engine/zoom.js";
import { identify } from "../forms/atoms.js";

/** In a longer formula, a survey of each arg would cost more than a goal that fails. */
const mostPartsToHold = 200;

/** The comparisons that keep the arg of a function in its domain, and that it comes up against. */
function tightLimits(context: Context, { op, args: [x] }: Node): Node[] {
  const { terms } = context;
  const { low, high } = operationOf(op)?.domain?.closedEnds ?? {};
  const limits = [
    ...(low === undefined ? [] : [terms.below(terms.integer(low), x, false)]),
    ...(high === undefined ? [] : [terms.below(x, terms.integer(high), false)]),
  ];
  return limits.filter((limit) => x.op !== "max" && x.op !== "min" && touchesZero(context, terms.gap(limit)));
}

/** Boxes, with each arg that touches the rim of its domain held inside by `max` or `min`, as rounding would take it out. */
function byHeldBoxes(context: Context, f: Node, strict: boolean): void {
  const { terms } = context;
  const images = new Map<Node, Node>();
  for (const part of partsOf(f)) {
    const args = part.args.map((arg) => images.get(arg) ?? arg);
    for (const limit of part.level > 0 ? tightLimits(context, part) : []) {
      const [low, high] = limit.args;
      args[0] = high === part.args[0] ? terms.call("max", low, args[0]) : terms.call("min", args[0], high);
      context.showBelow(limit);
    }
    images.set(part, terms.rebuilt(part, args));
  }
  const held = images.get(f) ?? f;
  if (held === f) stuck();
  byBoxes(context, terms.below(terms.zero, held, strict));
  context.define(f);
  identify(context, f, terms.zero, held);
}

/** Whether intervals enclose a term exactly on the region's rim: each variable occurs once, on a fixed range. */
function isExactOnRim(context: Context, term: Node): boolean {
  const uses = partsOf(term).flatMap(({ args }) => args.filter(({ level }) => level > 0));
  const ends = context.region.hullFor(term).sides.flatMap(endsOf);
  return new Set(uses).size === uses.length && ends.every(({ level }) => level === 0);
}

/** Boxes, where sampling sees a margin everywhere. */
export function byGuardedBoxes(context: Context, f: Node, strict: boolean): void {
  const claim = context.terms.below(context.terms.zero, f, strict);
  const plain = (inner: Context) => byBoxes(inner, claim);
  if (!context.around(claim).isClear(claim) || partsOf(f).length > mostPartsToHold) return plain(context);
  const limits = partsOf(f).flatMap((part) => (part.level > 0 ? tightLimits(context, part) : []));
  const isExact = limits.every((limit) => isExactOnRim(context, limit));
  context.firstOf(...(isExact ? [plain] : []), (inner) => byHeldBoxes(inner, f, strict));
}
