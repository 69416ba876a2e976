import type { Node } from "../../../checker/api/language.js";
import { coefficients, type Polynomial } from "../../../checker/api/steps.js";
import { traitsOf } from "../../numbers/operations/index.js";
import { contains, partsOf } from "../algebra/builder.js";
import { atomsOf, polynomialNode, summandsBy } from "../algebra/polynomials.js";
import { quotientNode } from "../algebra/quotient.js";
import { bothEnds, narrowed, type Region, type Side } from "../algebra/region.js";
import { stuck, type Context, type Tactic } from "../engine/context.js";
import { useGoal } from "../engine/goals.js";
import { endAt, exactZero, zoomsOn } from "../engine/zoom.js";
import { factorise } from "../forms/factors.js";
import { byExponential, holdsExponentialInside } from "../laws/logarithms.js";
import { Formula, valueOf } from "../sampling/formula.js";
import { isFinite, type Landscape, type Spot } from "../sampling/landscape.js";
import { byGuardedBoxes } from "./closure.js";
import { byMultiplier } from "./comparisons.js";
import { byContradiction } from "./contradiction.js";
import { cut, cutDown, cutOffEnd } from "./cuts.js";
import { bySlope, likelySlopes, type Face } from "./slopes.js";
import { byBlowingUp, byBoundedParts, byInversion, byRoots } from "./substitutions.js";

/** Of the slopes that sampling allows on one region, and of the zooms that allow one, so many are tried. */
const slopesToTry = 2;
const zoomsToTry = 2;

/** The value of a variable at which `atom`, which is that variable or a function of it, has a given value. */
function inverseOf({ terms }: Context, { op }: Node): ((value: Node) => Node) | undefined {
  if (op === "var") return (value) => value;
  if (op === "sqrt") return (value) => terms.pow(value, 2);
  const { inverse } = traitsOf(op);
  return inverse && ((value) => terms.call(inverse, value));
}

const when = (condition: boolean, ...tactics: Tactic[]) => (condition ? tactics : []);

/** The sign of one formula on a region, where boxes alone cannot settle it. */
class Analysis {
  private readonly claim: Node;
  private readonly landscape: Landscape;
  private readonly again: Tactic = (context) => context.showPositive(this.f, this.strict);

  /** `polynomial` is the normal form of f, if f was made from it. */
  constructor(
    context: Context,
    private readonly f: Node,
    private readonly strict: boolean,
    private readonly polynomial?: Polynomial,
  ) {
    this.claim = context.terms.below(context.terms.zero, f, strict);
    this.landscape = context.around(f);
  }

  run(context: Context): void {
    const { f, landscape } = this;
    const { fails, troubles } = landscape.survey(f);
    if (fails) stuck();
    const [spot] = troubles;
    if (!spot)
      return context.firstOf((inner) => byGuardedBoxes(inner, f, this.strict), ...this.slopes(context));
    const isSpread = landscape.free.length > 1;
    const hasWaves = partsOf(f).some(({ op }) => traitsOf(op).oscillates);
    const bounded: Tactic = (inner) => byBoundedParts(inner, f, this.again);
    context.showBy(
      this.claim,

      ...when(hasWaves, bounded),
      ...when(isSpread && this.polynomial !== undefined, (inner) => byRoots(inner, f, this.again)),
      ...when(isSpread, (inner) => this.fromFlatFace(inner)),
      (inner) => inner.firstOf(...this.slopes(inner)),
      ...when(isSpread, (inner) => this.cutAtValley(inner)),
      ...(isFinite(spot) ? this.nearby(context, spot, troubles) : this.farOut(spot)),
      ...when(!hasWaves, bounded),
      (inner) => this.separate(inner, troubles),
    );
  }

  private nearby(context: Context, spot: Spot, troubles: readonly Spot[]): Tactic[] {
    const { f, landscape } = this;
    const isSpread = landscape.free.length > 1;
    const blowUps = [1, 1 / 8].map(
      (share): Tactic =>
        (inner) =>
          byBlowingUp(inner, this.claim, landscape, spot, share, this.again),
    );
    const isLevel = ({ variable }: Side) =>
      Formula.of(context.terms.derivative(f, variable)).at(spot.point).sign === 0;
    // No one slope keeps its sign around the bottom of a bowl.
    const isBowl = landscape.free.filter(isLevel).length > 1;
    return [
      ...when(isSpread, (inner) => byMultiplier(inner, f, this.strict, landscape, spot)),
      (inner) => this.cutAtZero(inner, spot),
      ...when(isBowl, ...blowUps),
      (inner) => this.zoom(inner, spot),
      ...when(isSpread && !isBowl, ...blowUps),
      (inner) => this.cutOffRim(inner, spot),
      (inner) => this.trustBoxes(inner, troubles),
    ];
  }

  private farOut(spot: Spot): Tactic[] {
    return [(inner) => this.zoom(inner, spot), (inner) => this.invert(inner, spot)];
  }

  private slopes(context: Context, region = context.region, face?: Face): Tactic[] {
    const likely = likelySlopes(context, region, this.f, this.polynomial, face).slice(0, slopesToTry);
    return likely.map((slope) => (inner) => bySlope(inner, this.f, this.strict, slope));
  }

  /** A face on which f is 0 throughout is the best start for a slope, which lowers the order of contact. */
  private fromFlatFace(context: Context): void {
    const { f, landscape } = this;
    const tactics = landscape.free.flatMap((side, index) =>
      bothEnds.flatMap((which): Tactic[] => {
        const { variable } = side;
        const values =
          side[which] && contains(f, variable) && context.terms.substitute(f, variable, side[which].at);
        if (!values || !context.hull(values).reaches(values) || context.hull(values).signOf(values) !== 0)
          return [];
        const spot = landscape.spotAt(
          landscape.free.map((_, at) => (at === index ? Number(which === "high") : 0.5)),
        );
        const face = { variable, which };
        return [
          ...this.slopes(context, context.region, face),
          (inner) => this.zoom(inner, spot ?? stuck(), face),
        ];
      }),
    );
    context.firstOf(...tactics.slice(0, 3));
  }

  /** The terms at which a factor of the derivative by `variable` is 0, where it is linear in one simple atom. */
  private criticalTerms(context: Context, variable: Node): Node[] {
    const { terms } = context;
    const found: Node[] = [];
    context.attempt((inner) => {
      const { above } = inner.normalForm(terms.derivative(this.polynomial ? this.f : stuck(), variable));
      for (const { base } of above.length > 0 ? factorise(inner, above).factors : []) {
        const [atom, ...others] = atomsOf(terms, base).filter((part) => contains(part, variable));
        const inverse =
          atom && others.length === 0 && (atom.args[0] ?? atom) === variable
            ? inverseOf(inner, atom)
            : undefined;
        const parts = inverse
          ? coefficients(base, atom.id, 1).map((part) => polynomialNode(terms, part))
          : [];
        const ratio = parts.length > 0 ? terms.neg(terms.div(parts[0], parts[parts.length - 1])) : undefined;
        const isSquare = parts.length === 3 && parts[1] === terms.zero;
        const value =
          ratio && (parts.length === 2 ? ratio : isSquare ? terms.call("sqrt", ratio) : undefined);
        if (value && inverse)
          inner.attempt((deeper) => void found.push(quotientNode(terms, deeper.normalForm(inverse(value)))));
      }
      stuck();
    });
    return found;
  }

  /** Cuts a variable along a curve from which f rises to both sides, or on which it is 0. */
  private cutAtValley(context: Context): void {
    const { terms } = context;
    const { f } = this;
    const hull = context.hull(f);
    const variables = hull.free.map(({ variable }) => variable);
    const tactics = variables
      .toReversed()
      .filter((variable) => !hull.region.leansOn(variable))
      .flatMap((variable) => {
        const others = variables.filter((other) => other !== variable);
        const plain = others.flatMap((other) => [
          other,
          terms.neg(other),
          terms.sub(terms.one, other),
          terms.div(terms.one, other),
        ]);
        const isValley = (term: Node) => {
          const offset = terms.sub(variable, term);
          const floor = terms.substitute(f, variable, term);
          if (hull.signOf(offset) !== undefined || !hull.allows(floor) || !hull.reaches(floor)) return false;
          return hull.signOf(floor) === 0 || hull.allows(terms.mul(offset, terms.derivative(f, variable)));
        };
        const valleys = [...new Set([...this.criticalTerms(context, variable), ...plain])].filter(isValley);
        return valleys.map((term): Tactic => (inner) => {
          inner.spendMove();
          inner.region = inner.region.withLast(variable);
          cut(inner, terms.below(variable, term, false), this.claim, this.again);
        });
      });
    context.firstOf(...tactics.slice(0, 2));
  }

  /** Cuts at a zero inside the region, so that it lies on an end of each part. */
  private cutAtZero(context: Context, spot: Spot): void {
    const { landscape } = this;
    const side = landscape.free.find((_, index) => !endAt(spot.place[index])) ?? stuck();
    const at = exactZero(context, landscape, spot, this.f)?.get(side.variable) ?? stuck();
    const [low, high] = landscape.endsAt(side, spot.point);
    if (!(low < valueOf(at) && valueOf(at) < high)) stuck();
    cut(context, context.terms.below(side.variable, at, false), this.claim, this.again);
  }

  /** Whether the terms with a logarithm or an exponential, and those without, each seem to have the right sign. */
  private comesApart({ terms, workshop }: Context, region: Region): boolean {
    const { polynomial = [] } = this;
    return atomsOf(terms, polynomial)
      .filter(({ op, level }) => level > 0 && traitsOf(op).growth)
      .some((atom) =>
        summandsBy(terms, polynomial, atom).every(
          (part) => workshop.landscape(region.hullFor(part)).signOf(part) === 1,
        ),
      );
  }

  /** Narrows the region around the spot, until a slope seems to work there, a hypothesis to fail, or f to come apart. */
  private zoom(context: Context, spot: Spot, face?: Face): void {
    const { terms, workshop } = context;
    let tries = 0;
    for (const narrowings of zoomsOn(context, this.landscape, spot, face?.variable)) {
      const region = narrowed(context.region, narrowings);
      const isExcluded = this.landscape.region.hypotheses.some((known) => {
        const opposite = terms.turned(known, false);
        return workshop.landscape(region.hullFor(known)).signOf(opposite) === 1;
      });
      const comesApart = !face && this.comesApart(context, region);
      if (!isExcluded && !comesApart && this.slopes(context, region, face).length === 0) continue;
      const inside: Tactic = (inner) =>
        inner.firstOf(
          byContradiction,
          ...when(comesApart, this.again),
          ...this.slopes(inner, inner.region, face),
        );
      if (context.attempt((inner) => cutDown(inner, this.claim, narrowings, inside, this.again))) return;
      if (++tries === zoomsToTry) break;
    }
    stuck();
  }

  private invert(context: Context, spot: Spot): void {
    const index = this.landscape.free.findIndex((side, at) => {
      const which = endAt(spot.place[at]);
      return which && !side[which];
    });
    const side = this.landscape.free[index] ?? stuck();
    const end = endAt(spot.place[index]) ?? stuck();
    if (holdsExponentialInside(context, this.f, side.variable)) byExponential(context, side, end, this.again);
    else byInversion(context, this.claim, side, end, this.again);
  }

  /** A strict claim, or a hypothesis, may need a closed end to be treated by itself. */
  private cutOffRim(context: Context, spot: Spot): void {
    const { free, region } = this.landscape;
    if (!this.strict && region.hypotheses.length === 0) stuck();
    const index = free.findIndex(
      (side, at) => side[endAt(spot.place[at]) ?? "low"]?.open === false && endAt(spot.place[at]),
    );
    context.spendMove();
    cutOffEnd(context, this.claim, free[index] ?? stuck(), endAt(spot.place[index]) ?? stuck(), this.again);
  }

  /** Where no trouble is a zero or a pole, the margin may only be too fine for doubles. */
  private trustBoxes(context: Context, troubles: readonly Spot[]): void {
    const { f, landscape } = this;
    const isReal = (spot: Spot) =>
      !isFinite(spot) ||
      !(Formula.of(f).at(spot.point).error < Infinity) ||
      exactZero(context, landscape, spot, f);
    if (landscape.free.length > 1 || landscape.region.hypotheses.length > 0 || troubles.some(isReal)) stuck();
    useGoal(context, landscape.region, this.claim);
  }

  /** Cuts between two troubles, so that each can have its own treatment. */
  private separate(context: Context, troubles: readonly Spot[]): void {
    const [spot] = troubles;
    const { free } = this.landscape;
    const isApart = (index: number) =>
      troubles.some(({ place }) => Math.abs(place[index] - spot.place[index]) > 0.5);
    const { variable } = free.find((_, index) => isApart(index)) ?? stuck();
    const [narrowings] = zoomsOn(context, this.landscape, spot, variable);
    context.spendMove();
    cutDown(context, this.claim, narrowings ?? stuck(), this.again, this.again);
  }
}

export function byAnalysis(context: Context, f: Node, strict: boolean, polynomial?: Polynomial): void {
  new Analysis(context, f, strict, polynomial).run(context);
}
