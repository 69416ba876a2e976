/** Does a job on the thread that calls it. */
import type { Domain } from "../../../checker/api/trees.js";
import { Searcher, type Outcome, type Task } from "../../search/searcher.js";
import { cellAt } from "../../search/tree/path.js";
import type { Work } from "./executor.js";
import { boxesIn } from "./rate.js";

const boxesOfFirstJob = 300;
const leastBoxes = 100;

const searchers = new WeakMap<Domain, Searcher>();
/** Of each proof's last job, with the replay. */
const boxesPerSecond = new WeakMap<Domain, number>();

/** This thread's searcher for a proof. */
export function searcherFor(domain: Domain): Searcher {
  const searcher = searchers.get(domain) ?? new Searcher(domain);
  searchers.set(domain, searcher);
  return searcher;
}

function holdsAsNamed(domain: Domain, { path, tree }: Task, isWanted: () => boolean): boolean {
  if (!tree) return false;
  for (const { cell, leaf } of domain.leaves(tree, cellAt(domain, path)))
    if (!isWanted() || (leaf.kind === "leaf" && !domain.kills(cell, leaf))) return false;
  return true;
}

/** A job's seconds limit only its search, and the replay may cost several times as much. */
function searchAndReplayInTime(domain: Domain, job: Work, isWanted: () => boolean): Outcome {
  const rate = boxesPerSecond.get(domain);
  const affordable = rate === undefined ? boxesOfFirstJob : Math.max(leastBoxes, rate * job.seconds);
  const started = performance.now();
  const outcome = searcherFor(domain).run({ ...job, boxes: Math.min(job.boxes, affordable) }, isWanted);
  if (isWanted()) boxesPerSecond.set(domain, boxesIn(outcome) / ((performance.now() - started + 1) / 1000));
  return outcome;
}

/** Once `isWanted` says no, it soon ends, with an outcome that means nothing. */
export function runHere(domain: Domain, job: Work, isWanted = () => true): Outcome {
  if (job.keepsRules && job.tasks.every((task) => holdsAsNamed(domain, task, isWanted)))
    return { trees: job.tasks.map(({ tree = [] }) => tree) };
  return job.proposeOnly || job.tasks.some(({ tree }) => tree)
    ? searcherFor(domain).run(job, isWanted)
    : searchAndReplayInTime(domain, job, isWanted);
}
