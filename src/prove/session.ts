import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import { LocalExecutors, type BackendChoice } from "../backends/choose.js";
import { QueueExecutors } from "../cluster/queue-executors.js";
import { loadSigner, type Signer } from "../signing/sign.js";
import type { Session } from "./prove-one.js";
import type { Progress } from "./result.js";

export interface SearchOptions {
  /** `auto` by default. */
  readonly backend?: BackendChoice;
  /** An OpenSSH Ed25519 key; by default the user's own, which is made if there is none. */
  readonly key?: string;
  /** Seconds of search for each lemma. */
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

/** Threads and kernels that live until the scope closes. */
export const openSession = (options: SearchOptions) =>
  Effect.acquireRelease(
    Effect.sync((): Session => {
      const {
        backend = "auto",
        jobs = availableParallelism(),
        key,
        queue,
        queueTimeout,
        onMessage,
      } = options;
      const threads = Math.max(1, Math.floor(jobs));
      let signer: Promise<Signer> | undefined;
      return {
        ...options,
        executors:
          queue === undefined
            ? new LocalExecutors(backend, threads, onMessage)
            : new QueueExecutors({ queue, queueTimeout, onMessage }, threads),
        signer: () => (signer ??= loadSigner(key, onMessage)),
      };
    }),
    ({ executors }) => Effect.promise(() => executors.close()),
  );
