import { setImmediate } from "node:timers/promises";
import type { Domain } from "../../../checker/api/trees.js";
import { Searcher, type Outcome, type Task } from "../../search/searcher.js";
import { cellAt } from "../../search/tree/path.js";
import type { Executor, Work } from "./executor.js";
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

function holdsAsNamed(domain: Domain, { path, tree }: Task): boolean {
  if (!tree) return false;
  for (const { cell, leaf } of domain.leaves(tree, cellAt(domain, path)))
    if (leaf.kind === "leaf" && !domain.kills(cell, leaf)) return false;
  return true;
}

/** A job's seconds limit only its search, and the replay may cost several times as much. */
async function searchAndReplayInTime(domain: Domain, job: Work): Promise<Outcome> {
  const rate = boxesPerSecond.get(domain);
  const affordable = rate === undefined ? boxesOfFirstJob : Math.max(leastBoxes, rate * job.seconds);
  const started = performance.now();
  const outcome = await searcherFor(domain).run({ ...job, boxes: Math.min(job.boxes, affordable) });
  boxesPerSecond.set(domain, boxesIn(outcome) / ((performance.now() - started + 1) / 1000));
  return outcome;
}

export async function runHere(domain: Domain, job: Work): Promise<Outcome> {
  if (job.keepsRules && job.tasks.every((task) => holdsAsNamed(domain, task)))
    return { trees: job.tasks.map(({ tree = [] }) => tree) };
  return job.proposeOnly || job.tasks.some(({ tree }) => tree)
    ? searcherFor(domain).run(job)
    : searchAndReplayInTime(domain, job);
}

/** Small jobs on this thread, for work that may be done before another thread could start. */
export const thisThread: Executor = {
  backend: "doubles",
  slots: 1,
  boxesPerJob: 300,
  secondsPerJob: 0.25,
  tasksPerJob: 16,
  // Waiting a turn lets Ctrl-C and timers through.
  run: (domain, job) => setImmediate().then(() => runHere(domain, job)),
};
