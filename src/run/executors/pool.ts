import { once } from "node:events";
import { Worker } from "node:worker_threads";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as FiberSet from "effect/FiberSet";
import type * as Scope from "effect/Scope";
import * as Semaphore from "effect/Semaphore";
import { failWith, received, type Failure, type SentError } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { builtFile } from "../../io/package.js";
import type { Outcome } from "../../search/searcher.js";
import { domainText } from "../../search/tree/domain-text.js";
import type { Executor, Work } from "./executor.js";
import { Rate, workIn } from "./rate.js";

export interface ThreadRequest {
  readonly header: string;
  readonly job: Work;
  /** Shared with the thread, which gives the job up once its one entry is 1. */
  readonly cancelled: Int32Array;
}
export type ThreadReply = { outcome: Outcome; seconds: number } | { error: SentError };

interface Thread {
  readonly worker: Worker;
  /** That of its last job, which it need not parse again. */
  domain?: Domain;
}

/** Searches in doubles and replays, on up to `slots` threads that start when they are first needed. */
export class Pool implements Executor {
  readonly backend = "doubles";
  readonly boxesPerJob = 1500;
  readonly secondsPerJob = 0.5;
  readonly tasksPerJob = 32;
  /** Of one thread, in jobs that search and do not replay. */
  readonly searchRate = new Rate();
  private readonly idle: Thread[] = [];
  private readonly permits: Semaphore.Semaphore;

  private constructor(
    readonly slots: number,
    private readonly exchanges: FiberSet.FiberSet<Outcome, Failure>,
    private readonly threads: Set<Thread>,
  ) {
    this.permits = Semaphore.makeUnsafe(slots);
  }

  /** Its threads end with the scope. */
  static open(slots: number): Effect.Effect<Pool, never, Scope.Scope> {
    return Effect.gen(function* () {
      const threads = yield* Effect.acquireRelease(Effect.succeed(new Set<Thread>()), (all) =>
        Effect.promise(() => Promise.all([...all].map(({ worker }) => worker.terminate()))),
      );
      return new Pool(slots, yield* FiberSet.make<Outcome, Failure>(), threads);
    });
  }

  get isFull(): boolean {
    return this.idle.length === 0 && this.threads.size >= this.slots;
  }

  /** For the holder of a permit. */
  private threadFor(domain: Domain): Thread {
    const familiar = this.idle.findIndex((thread) => thread.domain === domain);
    if (this.idle.length > 0) return this.idle.splice(familiar, 1)[0];
    const thread = { worker: new Worker(builtFile("search-thread.js"), { execArgv: [] }) };
    this.threads.add(thread);
    return thread;
  }

  private exchange(domain: Domain, job: Work, cancelled: Int32Array): Effect.Effect<Outcome, Failure> {
    return Effect.gen({ self: this }, function* () {
      if (cancelled[0] === 1) return { trees: [] };
      const thread = this.threadFor(domain);
      thread.domain = domain;
      thread.worker.postMessage({ header: domainText(domain), job, cancelled } satisfies ThreadRequest);
      const [reply] = yield* Effect.promise(
        () => once(thread.worker, "message") as Promise<[ThreadReply]>,
      ).pipe(Effect.tapDefect(() => Effect.sync(() => this.threads.delete(thread))));
      this.idle.push(thread);
      if ("error" in reply) return yield* failWith(received(reply.error));
      if (job.proposeOnly && cancelled[0] === 0)
        this.searchRate.add(workIn(domain, reply.outcome), reply.seconds);
      return reply.outcome;
    });
  }

  /** An interruption does not wait. It tells the thread, whose own fiber takes it back once it has stopped. */
  run(domain: Domain, job: Work): Effect.Effect<Outcome, Failure> {
    return Effect.suspend(() => {
      const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      const exchange = this.permits.withPermit(this.exchange(domain, job, cancelled));
      return FiberSet.run(this.exchanges, exchange).pipe(
        Effect.flatMap(Fiber.join),
        Effect.onInterrupt(() => Effect.sync(() => Atomics.store(cancelled, 0, 1))),
      );
    });
  }
}
