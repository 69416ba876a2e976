import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import type { BackendChoice } from "../devices/choose.js";
import { executorsOfThisMachine } from "../devices/this-machine.js";
import { QueueExecutors } from "../cluster/queue-executors.js";
import { loadSigner, type Signer } from "../../write/signing/sign.js";
import type { Progress } from "./result.js";
import { Scheduler } from "./scheduler.js";

export interface SearchOptions {
  /** `auto` by default. */
  readonly backend?: BackendChoice;
  /** The number of a WebGPU adapter, or a part of its name, as `boxcert devices` lists them. */
  readonly device?: string;
  /** An OpenSSH key; by default the user's own, which is made if there is none. */
  readonly key?: string;
  /** Seconds of search for each lemma, as if it had the machine to itself. */
  readonly timeLimit?: number;
  /** Threads to use; all cores by default. */
  readonly jobs?: number;
  /** The `redis://` or `rediss://` URL where workers wait. `jobs` then counts the threads that replay. */
  readonly queue?: string;
  /** Seconds to wait for a worker's result, or for Redis to come back; 60 by default. */
  readonly queueTimeout?: number;
  /** Stops the search cleanly. */
  readonly signal?: AbortSignal;
  /** Told of warnings, of the adapter in use, and of a new key. */
  readonly onMessage?: (message: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

/** What the proofs of one command share. */
export interface Session extends Pick<SearchOptions, "timeLimit" | "signal" | "onMessage" | "onProgress"> {
  readonly scheduler: Scheduler;
  readonly signer: () => Promise<Signer>;
  readonly fresh?: boolean;
  readonly searchOnly?: boolean;
}

/** Threads and kernels that live until the scope closes. */
export const openSession = (options: SearchOptions) =>
  Effect.acquireRelease(
    Effect.sync((): Session => {
      const { jobs = availableParallelism(), key, queue, queueTimeout, onMessage } = options;
      const threads = Math.max(1, Math.floor(jobs));
      let signer: Promise<Signer> | undefined;
      const executors =
        queue === undefined
          ? executorsOfThisMachine(options, threads)
          : new QueueExecutors({ queue, queueTimeout, onMessage }, threads);
      return {
        ...options,
        scheduler: new Scheduler(executors),
        signer: () => (signer ??= loadSigner(key, onMessage)),
      };
    }),
    ({ scheduler }) => Effect.promise(() => scheduler.executors.close()),
  );
