/** All that runs the jobs of one command. `local.ts` and `cluster/queue-executors.ts` each provide it. */
import * as Context from "effect/Context";
import type * as Effect from "effect/Effect";
import type { InputError } from "../../../checker/api/errors.js";
import type { Executor } from "./executor.js";
import type { PacedDevice } from "./paced-device.js";

/** What a command has done so far, over all its proofs. */
export interface Effort {
  readonly seconds: number;
  readonly leaves: number;
}

export interface ExecutorSet {
  /** It may be run often. It fails if a back end or a queue that the user named cannot be had. */
  readonly ready: Effect.Effect<void, InputError>;
  /** Where the next job runs. What is slow to start is started only once `effort` is worth it. */
  general(effort: Effort): Executor;
  /** It searches beside that executor. */
  readonly device?: PacedDevice;
}

export class Executors extends Context.Service<Executors, ExecutorSet>()("boxcert/Executors") {}
