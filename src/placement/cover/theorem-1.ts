/** Theorem 1 and Lemma 3: the cases that are proved by hand, and then the certified routines. */
import { type Covering, type Job, sides } from "./covering.js";
import { definition, once } from "./criteria.js";
import { Routines } from "./routines.js";
import { area, Step } from "./step.js";
import { stripThenTheorem1, theorem1Placements, threeDisks } from "./theorem-1-placements.js";

const criticalWeightFrom1 = definition("definitions.lemma", "critical_weight", 1);

/** The sum of squared radii that always suffices to cover a rectangle of `lambda` by 1. */
export function criticalWeight(lambda: number): number {
  if (!(lambda > 0 && Number.isFinite(lambda)))
    throw new RangeError(`a rectangle's side must be a positive number, not ${lambda}`);
  if (lambda >= 1) return criticalWeightFrom1(lambda);
  const turned = Math.min(1 / lambda, greatestSkew);
  return criticalWeightFrom1(turned) / turned ** 2;
}

/** Thinner boxes are stretched to this skew, which is below rounding and keeps squares finite. */
const greatestSkew = 1e20;

export function skewOf({ box }: Job): number {
  const [long, short] = sides(box);
  return Math.min(long / short, greatestSkew);
}

export const theorem1Routines = once(() => new Routines("theorem-1.lemma", theorem1Placements));

/** What the lemma file assumes. The cases proved by hand are exactly those where one of these fails. */
const assumptions = once(() => {
  const { criteria } = theorem1Routines();
  return {
    moderateSkew: criteria.constraint("lambda_high"),
    needsSecondDisk: criteria.constraint("w1_high"),
    outsideTwoDisks: criteria.constraint("outside_two_disk_worst_case"),
    outsideThreeDisks: criteria.constraint("outside_three_disk_worst_case"),
  };
});

export function theorem1Step(covering: Covering, job: Job): Step {
  const skew = skewOf(job);
  return new Step(covering, job, skew, criticalWeight(skew));
}

/**
 * Whether Greedy Splitting leaves no part more skewed than the whole: w1 <= lambda^2/4 - 1/lambda^2.
 * It is tested on the other disks' weight, which does not drown in lambda^2.
 */
function splitsWell(step: Step): boolean {
  const criteria = theorem1Routines().criteria.at(step);
  return !criteria.holds(assumptions().moderateSkew) && step.tail(2) >= 1 / 2 + 1 / step.length ** 2;
}

export function theorem1(step: Step): void {
  if (splitsWell(step)) {
    step.report("W-I.1");
    return step.splitGreedily("Theorem 1");
  }
  const { moderateSkew, needsSecondDisk, outsideTwoDisks, outsideThreeDisks } = assumptions();
  const criteria = theorem1Routines().criteria.at(step);
  if (!criteria.holds(needsSecondDisk)) {
    step.report("one disk");
    step.place(1, area(0, 0, step.length, 1));
    step.recurse([]);
  } else if (!criteria.holds(moderateSkew)) {
    step.report("W-I.2");
    stripThenTheorem1(step);
  } else if (!criteria.holds(outsideTwoDisks)) {
    step.report("two-disk region");
    stripThenTheorem1(step);
  } else if (!criteria.holds(outsideThreeDisks)) {
    step.report("three-disk region");
    step.recurse([threeDisks(step, criteria)], "Theorem 1");
  } else if (!theorem1Routines().runFirst(step)) step.fail();
}

/**
 * Splits until Theorem 1 is cheap enough. The split depends only on the ratios of the weights, and a box that
 * is too long for Theorem 1 at Lemma 3's weight always splits well.
 */
export function lemma3(step: Step): void {
  if (!splitsWell(step)) return step.recurse([area(0, 0, step.length, 1)], "Theorem 1");
  step.report("Lemma 3");
  step.splitGreedily("Lemma 3");
}
