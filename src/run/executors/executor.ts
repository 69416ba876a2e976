import type { Domain } from "../../../checker/api/trees.js";
import type { Job, Outcome } from "../../search/searcher.js";
import type { PacedDevice } from "./paced-device.js";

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
  /**
   * Unless the job says `proposeOnly`, every leaf of the outcome has been replayed on this machine. After
   * `signal` the outcome is not wanted, and the promise settles once the slot is free.
   */
  run(domain: Domain, job: Work, signal?: AbortSignal): Promise<Outcome>;
}

/** What a command has done so far, over all its proofs. */
export interface Effort {
  readonly seconds: number;
  readonly leaves: number;
}

/** All that runs the jobs of one command. */
export interface Executors {
  /** It may be called often. It throws if a back end or a queue that the user named cannot be had. */
  ready(): Promise<void>;
  /** Where the next job runs. What is slow to start is started only once `effort` is worth it. */
  general(effort: Effort): Executor;
  /** It searches beside that executor. */
  readonly device?: PacedDevice;
  close(): Promise<void>;
}
