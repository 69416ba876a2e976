/** A GPU, as the scheduler sees it. */
import * as Data from "effect/Data";
import type * as Effect from "effect/Effect";
import type { Domain } from "../../../checker/api/trees.js";
import type { Job, Outcome } from "../../search/searcher.js";
import type { Capacity } from "./executor.js";

/** A device cannot start, or is of no more use. */
export class DeviceFailure extends Data.TaggedError("DeviceFailure")<{ readonly message: string }> {}

/** Searches beside the threads, and replays nothing. It never keeps the calling thread busy for long. */
export interface Device extends Capacity {
  /**
   * A tree for each task, none of which brings one. A box that is too fine for the device is left as `hard`, and
   * goes to the threads. An interruption takes the job off the device.
   */
  propose(domain: Domain, job: Job): Effect.Effect<Outcome, DeviceFailure>;
}
