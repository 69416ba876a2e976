import type { Node } from "../../../checker/api/language.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { contains, partsOf } from "../algebra/builder.js";
import { isRingOperation, NormalForms } from "../algebra/quotient.js";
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
import { endAt, numberNear } from "../engine/zoom.js";
import { keepOnCircle } from "../laws/circle.js";
import { Formula, valueOf } from "../sampling/formula.js";
import type { Landscape, Spot } from "../sampling/landscape.js";
import { boundOf, cutDown, cutOffEnd, plainCut, replaceVariable } from "./cuts.js";

type Ends = Partial<Record<Which, End>>;

/** A new variable for a term, whose bounds are shown here. Its side goes before that of `before`, or last. */
export function introduce(context: Context, term: Node, ends: Ends, before?: Node): Node {
  const { terms, region } = context;
  context.define(term);
  for (const which of bothEnds)
    if (ends[which]) context.showBelow(boundOf(context, term, which, ends[which]));
  const variable = terms.variable(context.facts.variables);
  context.take({ step: "name", term });
  for (const which of bothEnds) if (ends[which]) context.chain(ends[which].at, term, variable);
  const place = region.sides.findIndex((side) => side.variable === before || isPoint(side));
  const sides = region.sides.toSpliced(place < 0 ? region.sides.length : place, 0, { variable, ...ends });
  context.region = new Region(sides, region.hypotheses);
  return variable;
}

/** Replaces the variable `old` by a new one for `term`. `back` gives the old one from the new. */
export function changeVariable(
  context: Context,
  old: Node,
  term: Node,
  ends: Ends,
  back: (fresh: Node) => Node,
): void {
  const { terms } = context;
  const fresh = introduce(context, term, ends, old);
  context.normalForm(back(term));
  context.define(back(fresh));
  const atoms = partsOf(back(fresh)).filter((part) => !isRingOperation(part) && contains(part, fresh));
  const equations = atoms.map((atom) => [atom, terms.substitute(atom, fresh, term)] as const);
  for (const [atom, image] of equations) context.same(atom, image);
  context.identity(old, back(fresh), terms.zero, [...equations, ...context.forms.equationsFor(back(term))]);
  replaceVariable(context, old, back(fresh));
}

/** Brings an infinite end to 0, by x = 1/t or x = -1/t. */
export function byInversion(
  context: Context,
  claim: Node,
  side: Side,
  infinite: Which,
  tactic: Tactic,
): void {
  const { terms } = context;
  const { variable } = side;
  const which = otherEnd(infinite);
  const sign = inward(which);
  const near = side[which]?.at;
  const isClear = near?.level === 0 && sign * valueOf(near) > 1e-9;
  const at = isClear ? near : terms.integer(sign);
  const invert = (inner: Context) => {
    inner.spendMove();
    const ends = {
      low: { at: terms.zero, open: true },
      high: { at: terms.div(terms.integer(sign), at), open: false },
    };
    const inverse = (x: Node) => terms.div(terms.integer(sign), x);
    changeVariable(inner, variable, inverse(variable), ends, inverse);
    tactic(inner);
  };
  cutDown(context, claim, isClear ? [] : [{ variable, which, at }], invert, tactic);
}

/** Makes a polynomial of a formula in the root of a variable, by x = t^n. */
export function byRoots(context: Context, f: Node, tactic: Tactic): void {
  const { terms } = context;
  const rootsOfVariables = [...context.forms.roots].flatMap(([id, { n, power }]) => {
    const [atom, variable] = [terms.tape.nodes[id], terms.tape.nodes[power[0]?.symbols[0]]];
    const isPlain = power.length === 1 && power[0].symbols.length === 1 && variable.op === "var";
    return isPlain && contains(f, atom) ? [{ atom, n, variable }] : [];
  });
  const { atom, n, variable } = rootsOfVariables[0] ?? stuck();
  const side = context.region.sideOf(variable);
  const image = (end?: End): End | undefined => {
    if (!end || end.at.level > 0) return undefined;
    return { ...end, at: valueOf(end.at) === 0 ? terms.zero : terms.substitute(atom, variable, end.at) };
  };
  const ends = { low: image(side.low) ?? { at: terms.zero, open: false }, high: image(side.high) };
  changeVariable(context, variable, atom, ends, (root) => terms.pow(root, n));
  tactic(context);
}

/** Forgets all but the bounds of the bounded functions whose args grow without end. */
export function byBoundedParts(context: Context, f: Node, tactic: Tactic): void {
  const { terms } = context;
  const isFar = (node: Node) => !context.region.hullFor(node).isBounded;
  const parts = partsOf(f).filter((part) => traitsOf(part.op).bound && isFar(part));
  const waves = parts.filter(({ op }) => traitsOf(op).oscillates);
  if (parts.length === 0 || parts.length > 3) stuck();
  context.spendMove();
  for (const part of waves.length > 0 ? waves : parts) {
    const open = waves.length === 0;
    const { bound, definedBy } = traitsOf(part.op);
    const size = terms.constant(bound ?? stuck());
    context.define(part);
    context.theorem(definedBy ?? stuck(), part.args[0]);
    const variable = introduce(context, part, {
      low: { at: terms.neg(size), open },
      high: { at: size, open },
    });
    context.replacements = new Map(context.replacements).set(part, variable);
  }
  for (const wave of waves) keepOnCircle(context, wave);
  context.forms = new NormalForms();
  tactic(context);
}

/** A side on whose end a zero lies, with the distance from that end. */
interface Edge {
  readonly variable: Node;
  readonly which: Which;
  readonly at: Node;
  readonly distance: Node;
}

/** Where `leader` is the farthest from the corner, the other distances become multiples of its own. */
function alongRays(context: Context, leader: Edge, edges: readonly Edge[], tactic: Tactic): void {
  const { terms } = context;
  for (const { variable, which, at, distance } of edges.filter((edge) => edge !== leader)) {
    const ratio = terms.div(distance, leader.distance);
    context.identity(terms.one, ratio, terms.div(terms.sub(leader.distance, distance), leader.distance));
    const isOpen = context.knows(terms.below(terms.zero, ratio, true));
    const ends = { low: { at: terms.zero, open: isOpen }, high: { at: terms.one, open: false } };
    const back = (fresh: Node) =>
      terms.call(which === "low" ? "add" : "sub", at, terms.mul(fresh, leader.distance));
    changeVariable(context, variable, ratio, ends, back);
  }
  tactic(context);
}

function fromCorner(context: Context, claim: Node, edges: readonly Edge[], tactic: Tactic): void {
  const { terms } = context;
  function findLeader(inner: Context, leader: Edge, next: number): void {
    if (next < edges.length) {
      const test = terms.below(edges[next].distance, leader.distance, false);
      return plainCut(inner, test, claim, (deeper, stays) => {
        for (const { distance } of stays ? [] : edges.slice(0, next))
          deeper.chain(distance, leader.distance, edges[next].distance);
        findLeader(deeper, stays ? leader : edges[next], next + 1);
      });
    }
    const onRays = (deeper: Context) => {
      if (deeper.knows(terms.below(terms.zero, leader.distance, true)))
        return alongRays(deeper, leader, edges, tactic);
      for (const { variable, at, distance } of edges.filter((edge) => edge !== leader)) {
        deeper.chain(distance, leader.distance, terms.zero);
        deeper.identity(variable, at, terms.signed(distance.args[0] === variable ? 1 : -1, distance));
        replaceVariable(deeper, variable, at);
      }
      tactic(deeper);
    };
    const side = inner.region.sideOf(leader.variable);
    if (side[leader.which]?.open) return onRays(inner);
    cutOffEnd(inner, claim, side, leader.which, onRays);
  }
  context.spendMove();
  findLeader(context, edges[0], 1);
}

/**
 * Blows a zero in a corner up into a face. Along each ray from the corner there is then one variable, and a
 * slope can start from the face. `share` is how much of the shortest side is treated so.
 */
export function byBlowingUp(
  context: Context,
  claim: Node,
  landscape: Landscape,
  spot: Spot,
  share: number,
  tactic: Tactic,
): void {
  const { terms } = context;
  const [, f] = claim.args;
  const matters = (index: number) => {
    const moved = landscape.spotAt(spot.place.with(index, Math.abs(spot.place[index] - 0.1)));
    return !moved || Formula.of(f).at(moved.point).sign !== 0;
  };
  const cornered = landscape.free.flatMap((side, index) => {
    const which = endAt(spot.place[index]);
    const at = which && side[which]?.at;
    if (!which || at?.level !== 0) return [];
    const distance = which === "low" ? terms.sub(side.variable, at) : terms.sub(at, side.variable);
    const [low, high] = landscape.endsAt(side, spot.point);
    return [{ variable: side.variable, which, at, distance, width: high - low, matters: matters(index) }];
  });
  const needed = cornered.filter((edge) => edge.matters);
  const edges = needed.length >= 2 ? needed : cornered;
  if (edges.length < 2 || edges.length > 3) stuck();
  const shortest = Math.min(...edges.map(({ width }) => width));
  const isWhole = share === 1 && edges.every(({ width }) => width === shortest);
  const reach = isWhole
    ? undefined
    : numberNear(context, 0, 0.8 * share * (shortest < Infinity ? shortest : 4));
  const cube = edges.flatMap(({ variable, which, at }): Narrowing[] =>
    reach
      ? [{ variable, which: otherEnd(which), at: terms.call(which === "low" ? "add" : "sub", at, reach) }]
      : [],
  );
  cutDown(context, claim, cube, (inner) => fromCorner(inner, claim, edges, tactic), tactic);
}
