import type { Node } from "../../../checker/api/language.js";
import { indexOf } from "../../numbers/operations/nodes.js";
import { rational } from "../../numbers/rational.js";
import {
  bothEnds,
  endsOf,
  inward,
  otherEnd,
  type Narrowing,
  type Side,
  type Which,
} from "../algebra/region.js";
import { Formula, valueOf } from "../sampling/formula.js";
import { isFinite, type Landscape, type Spot } from "../sampling/landscape.js";
import { fractionBetween, mayVanish, termsNear } from "../sampling/recognise.js";
import { stuck, type Context } from "./context.js";

/** The shares of a side that are kept, zoom after zoom, and how far out an infinite end is cut off. */
const shares = [1 / 2, 1 / 8, 1 / 40, 1 / 400, 1e-4, 1e-6];
const distances = [2, 8, 40, 300, 1e4, 1e8];

export const endAt = (share: number): Which | undefined =>
  share === 0 ? "low" : share === 1 ? "high" : undefined;

/** A short number about `offset` away from x. */
export function numberNear({ terms }: Context, x: number, offset: number): Node {
  return terms.fraction(fractionBetween(x + 0.8 * offset, x + 1.2 * offset) ?? stuck());
}

function narrowingsOf(
  context: Context,
  landscape: Landscape,
  spot: Spot,
  index: number,
  zoom: number,
): Narrowing[] {
  const { terms } = context;
  const side = landscape.free[index];
  const { variable } = side;
  const x = spot.point[indexOf(variable)];
  const [low, high] = landscape.endsAt(side, spot.point);
  const end = endAt(spot.place[index]);
  const reach = shares[zoom] * (Number.isFinite(high - low) ? high - low : 2 * Math.max(1, Math.abs(x)));
  const isSlanted = endsOf(side).some(({ level }) => level > 0);
  if (!end) {
    const inside = bothEnds.filter((which) => (which === "low" ? x - reach > low : x + reach < high));
    return reach > 0
      ? inside.map((which) => ({ variable, which, at: numberNear(context, x, -inward(which) * 0.7 * reach) }))
      : [];
  }
  const which = otherEnd(end);
  const [near, far] = [side[end]?.at, side[which]?.at];
  if (!near) {
    const start = far?.level === 0 ? valueOf(far) : 0;
    const at = numberNear(context, start, inward(which) * distances[zoom] * Math.max(1, Math.abs(start)));
    return [{ variable, which, at: far && far.level > 0 ? terms.add(far, at) : at }];
  }
  if (near.level === 0 && reach > 0 && Number.isFinite(reach))
    return [{ variable, which, at: numberNear(context, x, inward(end) * reach) }];
  const share = terms.fraction(rational(1n, BigInt(Math.round(1 / shares[zoom]))));
  const step = far && isSlanted ? terms.mul(share, terms.sub(far, near)) : terms.signed(inward(end), share);
  return [{ variable, which, at: terms.add(near, step) }];
}

/** Ever smaller neighbourhoods of a spot: narrowed along one side, or along all, or along `only`. */
export function* zoomsOn(
  context: Context,
  landscape: Landscape,
  spot: Spot,
  only?: Node,
): Generator<Narrowing[]> {
  const isThin = (side: Side) => {
    const [low, high] = landscape.endsAt(side, spot.point);
    return endsOf(side).every(({ level }) => level === 0) && high - low < 1e-13 * Math.abs(low);
  };
  const indices = [...landscape.free.keys()].filter(
    (index) => !isThin(landscape.free[index]) && (!only || landscape.free[index].variable === only),
  );
  for (const zoom of shares.keys()) {
    const bySide = indices.map((index) => narrowingsOf(context, landscape, spot, index, zoom));
    yield* bySide.filter((narrowings) => narrowings.length > 0);
    if (indices.length > 1) yield bySide.flat();
  }
}

/** How near a minimum doubles come, which depends on the order of contact. */
const tolerances = [4e-3, 2e-4, 1e-7, 1e-13, 2e-2];

/** Exact terms for the coordinates of a zero of `f` near the spot, or undefined if none is recognised. */
export function exactZero(
  { terms }: Pick<Context, "terms">,
  landscape: Landscape,
  spot: Spot,
  f: Node,
): Map<Node, Node> | undefined {
  const source = landscape.region.hypotheses.reduce((all, known) => terms.add(all, terms.gap(known)), f);
  const candidates = (index: number, tolerance: number): Node[] => {
    const side = landscape.free[index];
    const end = endAt(spot.place[index]);
    if (end) return [side[end]?.at ?? stuck()];
    const found = termsNear(terms, spot.point[indexOf(side.variable)], tolerance, source);
    const [low, high] = landscape.endsAt(side, spot.point);
    const isWithin = (term: Node) => low - 1e-14 <= valueOf(term) && valueOf(term) <= high + 1e-14;
    return landscape.free.length === 1 ? [...found].filter(isWithin).slice(0, 12) : [found.next().value];
  };
  for (const tolerance of tolerances) {
    const lists = landscape.free.map((_, index) => candidates(index, tolerance));
    for (const first of lists[0] ?? [terms.zero]) {
      const values = new Map<Node, Node>();
      for (const side of landscape.region.sides) {
        const index = landscape.free.indexOf(side);
        const term = index < 0 ? endsOf(side)[0] : index === 0 ? first : lists[index][0];
        values.set(side.variable, terms.replaced(term, values));
      }
      const value = terms.replaced(f, values);
      const formula = Formula.of(value).at();
      if (value.level === 0 && formula.sign === 0 && formula.error < Infinity && mayVanish(terms, value))
        return values;
    }
  }
  return undefined;
}

/** Whether a node seems to come down to 0 on the closure of the region. */
export const touchesZero = (context: Context, node: Node): boolean =>
  node.level > 0 && context.hull(node).survey(node).troubles.some(isFinite);
