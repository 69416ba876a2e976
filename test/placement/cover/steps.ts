/** Instances for one step of either lemma, and ways to steer them onto the edges of its criteria. */
import { Covering } from "../../../src/placement/cover/covering.js";
import { finish } from "../../../src/placement/cover/induction.js";
import { lemma4Routines, lemma4Step } from "../../../src/placement/cover/lemma-4.js";
import { criticalWeight, theorem1Routines, theorem1Step } from "../../../src/placement/cover/theorem-1.js";
import { scaledToWeight } from "../instances.js";
import { fault, rectangleOf } from "./judge.js";

export const lemmas = {
  "Theorem 1": {
    routines: theorem1Routines,
    step: theorem1Step,
    weight: criticalWeight,
    heaviest: (lambda) => (lambda ** 2 + 1) / 4,
    longest: 2.08,
    known: 4,
  },
  "Lemma 4": {
    routines: lemma4Routines,
    step: lemma4Step,
    weight: (la) => 0.61 * la,
    heaviest: () => 9 / 64,
    longest: 2.5,
    known: 7,
  },
};

/** The disks that the criteria know, often in clusters of equal size, and a tail with the remaining weight. */
export function randomInstance(result, random) {
  const { longest, known, heaviest, weight } = lemmas[result];
  const lambda = 1 + (longest - 1) * random() ** (1 + 6 * random());
  const weights = [];
  let left = weight(lambda);
  let next = heaviest(lambda) * (1 - 0.85 * random() ** (result === "Lemma 4" ? 2 : 0.4));
  const dust = random() < 0.1;
  while (left > 0 && weights.length < 200) {
    weights.push(Math.min(next, left));
    left -= next;
    const steep = weights.length <= known && random() < 0.3;
    next *= steep ? random() ** (dust ? 8 : 0.7) : 1 - (0.3 * random() ** 4) / weights.length;
    // The tail has at most some 60 disks.
    next = Math.max(next, Math.min(weights.at(-1), left / 60));
    if (dust && weights.length < known && random() < 0.3)
      next = Math.min(next, left * (1 - 10 ** (-16 * random())));
  }
  return { result, lambda, sizes: weights.map(Math.sqrt) };
}

/** The instance a fraction `t` of the way to another. Disks that only one has grow from nothing. */
export function mix(a, b, t) {
  const between = (from = 0, to = 0) => from + t * (to - from);
  const count = Math.max(a.sizes.length, b.sizes.length);
  const sizes = Array.from({ length: count }, (_, index) => between(a.sizes[index], b.sizes[index]));
  return { result: a.result, lambda: between(a.lambda, b.lambda), sizes: sizes.filter((size) => size > 0) };
}

/** Two instances between `a` and `b`, a rounding error apart, of which only the first is like `a`. */
export function threshold(a, b, kind) {
  const start = kind(a);
  let [low, high] = [0, 1];
  for (let halvings = 0; halvings < 54; halvings++) {
    const middle = (low + high) / 2;
    if (kind(mix(a, b, middle)) === start) low = middle;
    else high = middle;
  }
  return [mix(a, b, low), mix(a, b, high)];
}

/** The first step on an instance that has exactly its lemma's weight, times `factor` squared. */
export function firstStep({ result, lambda, sizes }, factor = 1) {
  const lemma = lemmas[result];
  const rectangle = rectangleOf(lambda);
  const radii = scaledToWeight(sizes, lemma.weight(lambda) * (rectangle.height * factor) ** 2);
  const covering = new Covering(radii, rectangle, {});
  const box = { left: 0, right: rectangle.width, bottom: 0, top: rectangle.height };
  const step = lemma.step(covering, { box, group: { from: 0, to: radii.length }, result });
  const criteria = () => lemma.routines().criteria.at(step);
  const admissible = (radii[0] / rectangle.height / factor) ** 2 <= lemma.heaviest(lambda);
  return {
    radii,
    rectangle,
    admissible,
    holds: (routine) => admissible && criteria().holds(routine.condition),
    /** Runs this routine, whichever would come first, and gives the exact check's objection, if any. */
    force(routine) {
      routine.place(step, criteria());
      return fault(radii, rectangle, finish(covering));
    },
  };
}
