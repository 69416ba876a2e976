/** What a place that runs jobs must offer. */
import type * as Effect from "effect/Effect";
import type { Failure } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import type { Job, Outcome } from "../../search/searcher.js";

export interface Work extends Job {
  /** The trees come from a certificate: a tree whose leaves all hold as they are named stays as it is. */
  readonly keepsRules?: boolean;
}

/** How large the jobs of an executor or a device should be. */
export interface Capacity {
  /** As reported in a result's `backend`. */
  readonly backend: string;
  /** How many jobs it should be given at once. They may be of different lemmas. */
  readonly slots: number;
  /** The budget of a job that keeps it busy, and the most open boxes to put in one. */
  readonly boxesPerJob: number;
  readonly secondsPerJob: number;
  readonly tasksPerJob: number;
}

/** Somewhere that any job can run: this thread, a pool of threads or a cluster. */
export interface Executor extends Capacity {
  /** Unless the job says `proposeOnly`, every leaf of the outcome has been replayed on this machine. */
  run(domain: Domain, job: Work): Effect.Effect<Outcome, Failure>;
}
