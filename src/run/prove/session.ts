/** The services of one `prove` or `bound` command. */
import { availableParallelism } from "node:os";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type * as Scope from "effect/Scope";
import { awaiting, InputError, messageOf, type Failure } from "../../../checker/api/errors.js";
import { loadSigner, type Signer } from "../../write/signing/sign.js";
import { QueueExecutors } from "../cluster/queue-executors.js";
import type { BackendChoice } from "../devices/choose.js";
import { executorsOfThisMachine } from "../devices/this-machine.js";
import { Executors, type ExecutorSet } from "../executors/service.js";
import type { Progress } from "./result.js";
import { openScheduler, Scheduler } from "./scheduler.js";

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
export interface RunSettings extends Pick<SearchOptions, "timeLimit" | "onMessage" | "onProgress"> {
  /** The key is loaded when this is first run. */
  readonly signer: Effect.Effect<Signer, Failure>;
  /** Whether the user has asked to stop. Unlike an interruption, that lets each proof save what it has. */
  readonly isStopped: () => boolean;
  readonly fresh?: boolean;
  readonly searchOnly?: boolean;
}

export class Run extends Context.Service<Run, RunSettings>()("boxcert/Run") {}

/** The services that a proof needs. */
export type Session = Run | Scheduler | Executors;

/** Runs a part of a command with other settings. */
export const withSettings =
  (changes: Partial<RunSettings>) =>
  <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Run> =>
    Effect.flatMap(Run, (run) => Effect.provideService(work, Run, { ...run, ...changes }));

/** For the library. What a caller's own listener throws ends a proof with an error, but is no bug of ours. */
export function withCallersListeners<Options extends SearchOptions>(options: Options): Options {
  const guarded = <A>(listener?: (value: A) => void) =>
    listener &&
    ((value: A) => {
      try {
        listener(value);
      } catch (cause) {
        throw new InputError({ message: messageOf(cause) });
      }
    });
  return { ...options, onMessage: guarded(options.onMessage), onProgress: guarded(options.onProgress) };
}

function openExecutors(options: SearchOptions): Effect.Effect<ExecutorSet, never, Scope.Scope> {
  const { jobs = availableParallelism(), queue, queueTimeout, onMessage } = options;
  const threads = Math.max(1, Math.floor(jobs));
  return queue === undefined
    ? executorsOfThisMachine(options, threads)
    : QueueExecutors.open({ queue, queueTimeout, onMessage }, threads);
}

const openRun = (options: SearchOptions): Effect.Effect<RunSettings> =>
  Effect.map(Effect.cached(awaiting(() => loadSigner(options.key, options.onMessage))), (signer) => ({
    ...options,
    signer,
    isStopped: () => options.signal?.aborted ?? false,
  }));

/** Its threads, devices and connections end with the work that it is provided to. */
export const sessionFor = (options: SearchOptions): Layer.Layer<Session> =>
  Layer.effect(Scheduler, openScheduler).pipe(
    Layer.provideMerge(Layer.effect(Executors, openExecutors(options))),
    Layer.provideMerge(Layer.effect(Run, openRun(options))),
  );
