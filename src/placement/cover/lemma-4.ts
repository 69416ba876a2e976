/** Lemma 4: Lemma 5 for long boxes, and the certified routines for the others. */
import { type Covering, type Job, sides } from "./covering.js";
import { definition, once } from "./criteria.js";
import { lemma4Placements } from "./lemma-4-placements.js";
import { Routines } from "./routines.js";
import { coefficient } from "./rows.js";
import { Step } from "./step.js";

const shortestSide = definition("lemma-4.lemma", "side", 1);

export const lemma4Routines = once(() => new Routines("lemma-4.lemma", lemma4Placements));

const moderateSkew = once(() => lemma4Routines().criteria.constraint("la_high"));

/** Stretches the box's shorter side just so far that the largest disk, once scaled, is small enough. */
export function lemma4Step(covering: Covering, job: Job): Step {
  const [long, short] = sides(job.box);
  const share = covering.disks.weight(job.group, 1) / covering.disks.tail(job.group, 1);
  const longest = 1 / (coefficient() * shortestSide(share) ** 2);
  const length = Math.max(1, Math.min(long / short, longest));
  return new Step(covering, job, length, coefficient() * length);
}

export function lemma4(step: Step): void {
  if (!lemma4Routines().criteria.at(step).holds(moderateSkew())) {
    step.report("Lemma 5");
    step.fill(1, 0, coefficient());
    step.cutByWeight("Lemma 4");
  } else if (!lemma4Routines().runFirst(step)) step.fail();
}
