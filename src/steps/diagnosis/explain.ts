import { located } from "../../../checker/api/trees.js";
import { Formula } from "../sampling/formula.js";
import { isFinite, type Spot } from "../sampling/landscape.js";
import { minimiseFrom } from "../sampling/minimise.js";
import type { Overview } from "./overview.js";

const advice = "add a little slack, or exclude that neighbourhood with an `assume` and prove it by hand";
const mostPlaces = 3;

const coordinateText = (x: number): string =>
  Number.isFinite(x) ? `${Number(x.toFixed(6))}` : x > 0 ? "inf" : "-inf";

const placeText = ({ statement }: Overview, { point }: Spot): string =>
  statement.variables.map(({ name }, index) => `${name.text} = ${coordinateText(point[index])}`).join(", ");

const distance = (a: Spot, b: Spot): number =>
  Math.max(0, ...a.place.map((share, at) => Math.abs(share - b.place[at])));

/** Along a very thin side, two spots may differ by no more than rounding. */
const isApart = (a: Spot, b: Spot): boolean =>
  a.point.some((x, at) => Math.abs(x - b.point[at]) > 1e-12 * Math.abs(x));

/** Some spots that lie well apart, the two farthest first. */
function spread(spots: readonly Spot[]): Spot[] {
  const farthestFrom = (chosen: readonly Spot[]) => {
    const gap = (spot: Spot) => Math.min(...chosen.map((other) => distance(spot, other)));
    const best = spots.reduce((a, b) => (gap(b) > gap(a) ? b : a));
    return gap(best) > 0.02 && chosen.every((other) => isApart(best, other)) ? [best] : [];
  };
  const chosen = [spots[0]];
  for (let count = 1; count < mostPlaces; count++) chosen.push(...farthestFrom(chosen));
  return chosen;
}

/** Another zero a little way from this one, if it lies on a curve or a surface of them. */
function neighbourOf({ landscape, claim }: Overview, spot: Spot): Spot | undefined {
  const marginAt = (place: readonly number[]) => {
    const other = landscape.spotAt(place);
    return other && isFinite(other) ? Math.abs(Formula.of(claim).at(other.point).value) : Infinity;
  };
  for (const [held, share] of spot.place.entries()) {
    const moved = share + (share < 0.5 ? 0.2 : -0.2);
    const whole = (others: readonly number[]) => others.toSpliced(held, 0, moved);
    const others = spot.place.toSpliced(held, 1);
    const best = others.length > 0 ? minimiseFrom((place) => marginAt(whole(place)), others, 400) : [];
    const around = Math.max(
      ...[0.13, 0.87].map((far) => marginAt(whole(others.map(() => far)))).filter(Number.isFinite),
      1e-3,
    );
    const other = marginAt(whole(best)) <= 1e-13 * around ? landscape.spotAt(whole(best)) : undefined;
    if (other && isApart(other, spot)) return other;
  }
  return undefined;
}

function explainZeros(overview: Overview, zeros: readonly Spot[]): string[] {
  const chosen = spread(zeros);
  const neighbour = neighbourOf(overview, chosen[0]);
  const places = (spots: readonly Spot[]) =>
    spots.map((spot) => placeText(overview, spot)).join(" and near ");
  const shape = overview.landscape.free.length === 1 ? "a whole stretch" : "a line or a surface";
  const where = neighbour
    ? `along ${shape}, which passes near ${places([chosen[0], neighbour])}`
    : `near ${places(chosen)}`;
  const meeting = overview.meetingAt(neighbour ?? chosen[0]);
  if (meeting.length < 2)
    return [
      `the claim is tight ${where}: its two sides meet there, and no steps were found that settle it`,
      advice,
    ];
  const labels = [...new Set(meeting.map(({ label }) => label))];
  return [
    `${labels.length > 1 ? labels.join(" and ") : `the alternatives of ${labels[0]}`} meet at a seam ${where}: one ends where the next begins, and no steps were found that join them`,
    ...meeting
      .slice(0, mostPlaces)
      .map(({ node }) => located(node, "the sides of this comparison meet there")),
    "let them overlap a little, or make one `if` of them",
  ];
}

/** Why neither boxes nor steps settle a statement, as far as sampling shows. Undefined if it shows nothing. */
export function explainTroubles(overview: Overview): string[] | undefined {
  const { survey, claim, statement } = overview;
  const { fails, troubles } = survey;
  if (troubles.length === 0 || statement.variables.length === 0) return undefined;
  if (fails)
    return [
      `it seems to fail near ${placeText(overview, troubles[0])}, but no exact counterexample was found`,
    ];
  const isZero = (spot: Spot) => {
    const { value, error } = Formula.of(claim).at(spot.point);
    return isFinite(spot) && error < Infinity && !Number.isNaN(value);
  };
  const isNear = ({ point }: Spot) => point.every((x) => Math.abs(x) < 1e6);
  const zeros = troubles.filter(
    (spot) => isZero(spot) && (isNear(spot) || overview.landscape.region.isBounded),
  );
  const far = troubles.find((spot) => !isFinite(spot));
  if (zeros.length > 0) {
    // Sampling cannot tell at which of the two the steps failed.
    const orFar = (spot: Spot) =>
      `the obstacle may instead lie toward ${placeText(overview, spot)}: try a finite range to tell`;
    return [...explainZeros(overview, zeros), ...(far ? [orFar(far)] : [])];
  }
  const rim = troubles.find((spot) => isFinite(spot) && !spot.isInside);
  if (!far && !rim) return undefined;
  const toward = [rim, far].flatMap((spot) => (spot ? [placeText(overview, spot)] : [])).join(" and toward ");
  return [
    `no steps were found that settle the claim toward ${toward}, where closed boxes do not reach`,
    "close the range a little short of that end, and prove the rest by hand",
  ];
}
