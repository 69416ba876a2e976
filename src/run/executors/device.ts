import type { Domain } from "../../../checker/api/trees.js";
import type { Job, Outcome } from "../../search/searcher.js";
import type { Capacity } from "./executor.js";

/** Searches beside the threads, and replays nothing. It never keeps the calling thread busy for long. */
export interface Device extends Capacity {
  /**
   * A tree for each task, none of which brings one. A box that is too fine for the device is left as
   * `hard`, and goes to the threads. If this fails, the device counts as lost. After `signal` the
   * outcome is not wanted, and it need never settle.
   */
  propose(domain: Domain, job: Job, signal?: AbortSignal): Promise<Outcome>;
  /** It does not wait for the jobs in hand. */
  close(): Promise<void>;
}
