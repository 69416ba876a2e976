import type { Domain } from "../../../checker/api/trees.js";
import type { Point } from "../../numbers/exact/point.js";
import { Refutation, shorten } from "../../search/counterexample.js";
import { Descent } from "../../search/doubles/descent.js";
import type { Scheduler } from "./scheduler.js";
import { Subdivision, type Commission, type Reason } from "./subdivision.js";

export interface Run extends Commission {
  readonly scheduler: Scheduler;
  /** Called after each job, and ten times a second. */
  readonly onTick?: (backend: string, seconds: number) => void;
}

export interface Ending {
  readonly reason: Reason;
  readonly backend: string;
  readonly point?: Point;
  /** Its share of the time, which is less than what has passed if other proofs ran beside it. */
  readonly seconds: number;
}

/** Among many lemmas, most are proved in less time than this, and need no sampling. */
const secondsBeforeSampling = 0.3;

function sampleForCounterexample({ statement }: Domain): Point | undefined {
  const descent = new Descent(statement);
  try {
    descent.test(descent.explore(300, 150));
    return undefined;
  } catch (cause) {
    if (cause instanceof Refutation) return cause.point;
    throw cause;
  }
}

/** The subdivision, and a short hunt for a counterexample. It may be called again to go on with `run.forest`. */
export async function searchDomain(run: Run): Promise<Ending> {
  const { domain, scheduler } = run;
  await scheduler.executors.ready();
  const subdivision = new Subdivision(run);
  let sampled: { point?: Point } | undefined;
  const sample = () => (sampled ??= { point: sampleForCounterexample(domain) }).point;

  const started = performance.now();
  if (scheduler.isIdle) subdivision.point = sample();
  subdivision.seconds.all = (performance.now() - started) / 1000;
  const reason = await scheduler.run(subdivision, (backend) => {
    const { all, limited } = subdivision.seconds;
    if (limited > secondsBeforeSampling && run.forest.open > 0) subdivision.point ??= sample();
    run.onTick?.(backend, all);
  });
  // The sampled point is preferred, so that the result does not depend on what else was running.
  const point =
    reason === "proved" || reason === "interrupted"
      ? undefined
      : (sample() ?? (subdivision.point && shorten(domain.statement, subdivision.point)));
  const [backend, seconds] = [scheduler.backendOf(subdivision), subdivision.seconds.all];
  return { reason: point ? "refuted" : reason, backend, point, seconds };
}
