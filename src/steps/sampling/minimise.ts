type Objective = (place: readonly number[]) => number;

const clamped = (x: number): number => Math.min(1, Math.max(0, x));

/** The golden-section search between two places on a line. */
export function minimiseBetween(objective: Objective, from: number, to: number): number[] {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [from, to];
  for (let round = 0; round < 60; round++) {
    const [left, right] = [high - ratio * (high - low), low + ratio * (high - low)];
    if (objective([left]) < objective([right])) high = right;
    else low = left;
  }
  return [(low + high) / 2];
}

/** The method of Nelder and Mead in the unit cube, which follows narrow valleys. */
export function minimiseFrom(objective: Objective, start: readonly number[], rounds: number): number[] {
  const vertex = (place: number[]) => ({ place, value: objective(place.map(clamped)) });
  const simplex = [-1, ...start.keys()].map((moved) =>
    vertex(start.map((x, at) => (at === moved ? x + (x < 0.5 ? 0.07 : -0.07) : x))),
  );
  const toward = (a: number[], b: number[], share: number) =>
    vertex(a.map((x, at) => x + share * (b[at] - x)));
  const last = start.length;
  for (let round = 0; ; round++) {
    simplex.sort((a, b) => (a.value < b.value ? -1 : 1));
    const [best, worst] = [simplex[0], simplex[last]];
    const hasSettled = worst.value - best.value <= 1e-4 * Math.abs(best.value) && round > 4 * last;
    if (round === rounds || hasSettled) return best.place.map(clamped);
    const centre = start.map(
      (_, at) => simplex.slice(0, last).reduce((all, { place }) => all + place[at], 0) / last,
    );
    const mirrored = toward(centre, worst.place, -1);
    if (mirrored.value < simplex[last - 1].value) {
      const further = mirrored.value < best.value ? toward(centre, worst.place, -2) : mirrored;
      simplex[last] = further.value < mirrored.value ? further : mirrored;
      continue;
    }
    const nearer = toward(centre, worst.place, 0.5);
    if (nearer.value < worst.value) simplex[last] = nearer;
    else for (let at = 1; at <= last; at++) simplex[at] = toward(best.place, simplex[at].place, 0.5);
  }
}
