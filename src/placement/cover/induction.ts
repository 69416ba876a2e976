import type { Layout } from "../layout.js";
import { circumradius, type Covering, type Job, sides } from "./covering.js";
import { lemma4, lemma4Routines, lemma4Step } from "./lemma-4.js";
import { Step } from "./step.js";
import { lemma3, skewOf, theorem1, theorem1Routines, theorem1Step } from "./theorem-1.js";

/** Disks that had to be scaled up by more than this are short of weight, and not by rounding. */
const mostGrowth = 1 + 1e-9;

/** Past the guarantee, a criterion can still hold for the weights as they are. */
function tryUnscaled(covering: Covering, job: Job): boolean {
  const length = skewOf(job);
  const unit = sides(job.box)[0] / length;
  const step = new Step(covering, job, length, covering.disks.tail(job.group, 1) / unit ** 2);
  return [theorem1Routines(), lemma4Routines()].some((routines) =>
    routines.runFirst(step, routines.forAnyTotal),
  );
}

function solve(covering: Covering, job: Job): void {
  const { box, group, result } = job;
  const alone = group.to - group.from === 1;
  if (alone || circumradius(box) <= covering.radius(group.from) + covering.grain) {
    covering.trace.routine?.("one disk");
    covering.waste(group, box);
    return covering.putOn(group.from, box);
  }
  if (result === "Lemma 3") return lemma3(theorem1Step(covering, job));
  const step = result === "Theorem 1" ? theorem1Step(covering, job) : lemma4Step(covering, job);
  if (step.growth > mostGrowth && tryUnscaled(covering, job)) return;
  if (result === "Theorem 1") theorem1(step);
  else lemma4(step);
}

/** Works off the pending jobs. Their list stands in for the call stack, which a million disks could overflow. */
export function finish(covering: Covering): Layout | undefined {
  for (let job = covering.pending.pop(); job && !covering.failed; job = covering.pending.pop())
    solve(covering, job);
  return covering.failed ? undefined : { x: covering.x, y: covering.y };
}
