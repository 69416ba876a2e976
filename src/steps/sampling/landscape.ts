import type { Node } from "../../../checker/api/language.js";
import { indexOf } from "../../numbers/operations/nodes.js";
import { isPoint, type Region, type Side } from "../algebra/region.js";
import { Formula } from "./formula.js";
import { minimiseBetween, minimiseFrom } from "./minimise.js";

/** A point of a region's closure. */
export interface Spot {
  /** For each free side, from 0 at its low end to 1 at its high end. */
  readonly place: readonly number[];
  /** The variables by index. Some may be infinite. */
  readonly point: readonly number[];
  /** It lies on no open or infinite end. */
  readonly isInside: boolean;
}

/** The signs that were seen inside a region. */
export interface Tendency {
  positive: boolean;
  negative: boolean;
  /** Zero, or lost in the noise. */
  zero: boolean;
  undefined: boolean;
}

export interface Survey {
  /** It is clearly negative or undefined somewhere. */
  readonly fails: boolean;
  /** Where it is not clearly positive, the spots on most ends first. Boxes cannot settle these. */
  readonly troubles: readonly Spot[];
}

const nearEnds = [1e-12, 1e-7, 1e-4, 3e-3].flatMap((gap) => [gap, 1 - gap]);
const marks = [
  [],
  [...Array.from({ length: 65 }, (_, at) => at / 64), ...nearEnds].sort((a, b) => a - b),
  [0, 1e-4, 0.03, 0.25, 0.5, 0.75, 0.97, 1 - 1e-4, 1],
  [0, 0.2, 0.5, 0.8, 1],
];
const placesByDimension = new Map<number, number[][]>();

/** A grid, and from two dimensions on seeded random places, many of them on or near an end. */
function placesIn(dimension: number): number[][] {
  const known = placesByDimension.get(dimension);
  if (known) return known;
  let places: number[][] = [[]];
  for (let side = 0; side < dimension; side++) {
    const steps = marks[dimension] ?? [0, 1];
    places = places.flatMap((place) => steps.map((step) => [...place, step]));
    places = places.length > 256 ? places.filter((_, at) => at % 4 === 0 || at % 4 === 3) : places;
  }
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const coordinate = () => {
    const gap = random() < 0.6 ? random() : 10 ** (-4 * random());
    return random() < 0.5 ? gap : 1 - gap;
  };
  for (let count = 0; dimension > 1 && count < 160; count++)
    places.push(Array.from({ length: dimension }, coordinate));
  placesByDimension.set(dimension, places);
  return places;
}

const stretched = (share: number): number => (share / (1 - share)) ** 2;

function between(low: number, high: number, share: number): number {
  if (low > -Infinity && high < Infinity) return share === 1 ? high : low + share * (high - low);
  if (low > -Infinity) return low + Math.max(1, Math.abs(low)) * stretched(share);
  if (high < Infinity) return high - Math.max(1, Math.abs(high)) * stretched(1 - share);
  return Math.sign(share - 0.5) * stretched(Math.abs(2 * share - 1));
}

const endCount = ({ place }: Spot): number => place.filter((share) => share === 0 || share === 1).length;
export const isFinite = ({ point }: Spot): boolean => point.every(Number.isFinite);

/** What sampling says about formulas on a region. It only guides the search for steps. */
export class Landscape {
  readonly free: readonly Side[];
  readonly spots: readonly Spot[];
  private readonly surveys = new Map<Node, Survey>();

  constructor(readonly region: Region) {
    this.free = region.free;
    this.spots = placesIn(this.free.length).flatMap((place) => this.spotAt(place) ?? []);
  }

  /** The ends of a side, where the earlier variables are as in `point`. */
  endsAt({ low, high }: Side, point: readonly number[]): [number, number] {
    return [
      low ? Formula.of(low.at).at(point).value : -Infinity,
      high ? Formula.of(high.at).at(point).value : Infinity,
    ];
  }

  /** Undefined where a range is empty. */
  spotAt(place: readonly number[]): Spot | undefined {
    const point: number[] = [];
    let [next, isInside] = [0, true];
    for (const side of this.region.sides) {
      const [low, high] = this.endsAt(side, point);
      const share = isPoint(side) ? 0 : place[next++];
      const isFar = point.some((x) => !Number.isFinite(x));
      if (!isFar && !(low <= high + 1e-14 * Math.abs(high))) return undefined;
      const end = share === 0 ? side.low : side.high;
      if (share === 0 || share === 1) isInside &&= end?.open === false;
      else if (low >= high && (side.low?.open || side.high?.open)) isInside = false;
      point[indexOf(side.variable)] = between(low, high, share);
    }
    return { place, point, isInside };
  }

  /** The least sign of the hypotheses. */
  private admission({ point }: Spot): number {
    return Math.min(1, ...this.region.hypotheses.map((known) => Formula.of(known).at(point).sign));
  }

  tendency(node: Node): Tendency {
    const seen = { positive: false, negative: false, zero: false, undefined: false };
    const formula = Formula.of(node);
    for (const spot of this.spots) {
      if (!spot.isInside || !(this.admission(spot) > 0)) continue;
      const { sign } = formula.at(spot.point);
      seen[sign > 0 ? "positive" : sign < 0 ? "negative" : sign === 0 ? "zero" : "undefined"] = true;
    }
    return seen;
  }

  /** Whether no sample contradicts that `node` has a value and is not negative. */
  allows(node: Node): boolean {
    const seen = this.tendency(node);
    return !seen.negative && !seen.undefined;
  }

  /** The one sign, other than zero, that `node` seems to have; 0 if it is always zero; undefined if it changes. */
  signOf(node: Node): number | undefined {
    const seen = this.tendency(node);
    return seen.undefined || (seen.positive && seen.negative)
      ? undefined
      : Number(seen.positive) - Number(seen.negative);
  }

  /** How far the spot is from failing: by `node`, or by leaving a hypothesis. */
  private margin(node: Node, spot: Spot | undefined): number {
    if (!spot || !isFinite(spot)) return Infinity;
    const formula = Formula.of(node).at(spot.point);
    const own =
      formula.error === Infinity ? Infinity : Number.isNaN(formula.value) ? -Infinity : formula.value;
    return Math.max(
      own,
      ...this.region.hypotheses.map((known) => -Formula.of(known).at(spot.point).value || 0),
    );
  }

  /** The bottoms of the valleys of `node`, and the usual size of its margin. */
  private valleys(node: Node): { bottoms: Spot[]; usual: number } {
    const { spots } = this;
    const objective = (place: readonly number[]) => this.margin(node, this.spotAt(place));
    const margins = spots.map((spot) => this.margin(node, spot));
    const ranked = [...spots.keys()]
      .filter((at) => margins[at] < Infinity)
      .sort((a, b) => margins[a] - margins[b]);
    const usual = Math.abs(margins[ranked[ranked.length >> 1]] ?? 0);
    const dips = ranked.filter((at) => margins[at] < margins[at - 1] && margins[at] <= margins[at + 1]);
    const isCentral = ({ place }: Spot) => place.every((share) => share > 0.1 && share < 0.9);
    const starts = [...ranked.slice(0, 2), ...ranked.filter((at) => isCentral(spots[at])).slice(0, 2)];
    const places =
      this.free.length <= 1
        ? dips
            .slice(0, 8)
            .map((at) => minimiseBetween(objective, spots[at - 1].place[0], spots[at + 1].place[0]))
        : starts.map((at) => minimiseFrom(objective, spots[at].place, 80 * this.free.length));
    return { bottoms: places.flatMap((place) => this.spotAt(place) ?? []), usual };
  }

  private verdictAt(node: Node, spot: Spot): "fine" | "trouble" | "fails" {
    if (!isFinite(spot)) return "trouble";
    const admission = this.admission(spot);
    const { sign } = Formula.of(node).at(spot.point);
    if (sign > 0 || admission < 0) return "fine";
    return sign !== 0 && spot.isInside && admission > 0 ? "fails" : "trouble";
  }

  /** Far out, doubles overflow or cancel. A trouble that goes on outward is that of the infinite end. */
  private outward(node: Node, spot: Spot): Spot {
    const place = spot.place.map((share, index) => {
      const { low, high } = this.free[index];
      return !high && share > 0.7 ? 1 : !low && share < 0.3 ? 0 : share;
    });
    const farther = this.spotAt(place.map((end, index) => 0.3 * end + 0.7 * spot.place[index]));
    const goesOn = farther && this.verdictAt(node, farther) !== "fine";
    return (goesOn && this.spotAt(place)) || spot;
  }

  /** The spot, moved onto each end where the trouble is too. */
  private towardEnds(node: Node, start: Spot): Spot {
    let spot = start;
    for (const [side, share] of start.place.entries()) {
      const isNear = Math.abs(share - Math.round(share)) < 0.01;
      if (!isNear && this.free.length === 1) continue;
      const moved = this.spotAt(spot.place.with(side, Math.round(share)));
      if (moved && (isNear || isFinite(moved)) && this.verdictAt(node, moved) !== "fine") spot = moved;
    }
    return spot;
  }

  /** Whether `node` has a value at some sample that doubles can follow. */
  reaches(node: Node): boolean {
    const formula = Formula.of(node);
    return this.spots.some((spot) => spot.isInside && formula.at(spot.point).error < Infinity);
  }

  survey(node: Node): Survey {
    const survey = this.surveys.get(node) ?? this.newSurvey(node);
    this.surveys.set(node, survey);
    return survey;
  }

  isClear(node: Node): boolean {
    return this.survey(node).troubles.length === 0;
  }

  private newSurvey(node: Node): Survey {
    const troubles: Spot[] = [];
    for (const spot of this.spots) {
      const verdict = this.verdictAt(node, spot);
      if (verdict === "fails") return { fails: true, troubles: [spot] };
      if (verdict === "trouble") troubles.push(this.outward(node, spot));
    }
    const { bottoms, usual } = this.valleys(node);
    for (const spot of bottoms) {
      const verdict = this.verdictAt(node, spot);
      if (verdict === "fails") return { fails: true, troubles: [spot] };
      const isDeep = endCount(spot) < spot.place.length && this.margin(node, spot) < 1e-11 * usual;
      if (verdict === "trouble" || isDeep) troubles.push(this.outward(node, spot));
    }
    const distinct = new Map(
      troubles.map((spot) => this.towardEnds(node, spot)).map((spot) => [`${spot.place}`, spot]),
    );
    const rank = (spot: Spot) => (isFinite(spot) ? 100 : 0) + endCount(spot);
    return { fails: false, troubles: [...distinct.values()].sort((a, b) => rank(b) - rank(a)) };
  }
}
