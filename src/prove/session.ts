import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import { LocalExecutors, type BackendChoice } from "../backends/choose.js";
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
      const { backend = "auto", jobs = availableParallelism(), key, onMessage } = options;
      let signer: Promise<Signer> | undefined;
      return {
        ...options,
        executors: new LocalExecutors(backend, Math.max(1, Math.floor(jobs)), onMessage),
        signer: () => (signer ??= loadSigner(key, onMessage)),
      };
    }),
    ({ executors }) => Effect.promise(() => executors.close()),
  );
