import { randomUUID } from "node:crypto";
import type { Job, Worker } from "bullmq";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import type * as Scope from "effect/Scope";
import { explanationOf, printable, recovering } from "../../../checker/api/errors.js";
import { commands, now, type Link, type RedisFailure } from "./link.js";
import { isRefusal } from "./refusals.js";
import { reportPresence } from "./runs.js";
import type { Solver } from "./solver.js";

/** A job whose lock has not been renewed for so long counts as lost. */
const lockMilliseconds = 8000;

/** A worker's time on one run: the jobs that it holds from that run's queue. */
export class RunConsumer {
  readonly startedAt = now();
  busyAt = now();
  done = 0;
  private readonly source: Worker<unknown>;
  private readonly token = randomUUID();
  private readonly held = new Map<Job<unknown>, Fiber.Fiber<void>>();
  private hasWarned = false;
  /** Of a result. It fails the next round, where the link sees it. */
  private refusal: RedisFailure | undefined;

  constructor(
    readonly run: string,
    private readonly name: string,
    private readonly link: Link,
    private readonly solver: Solver,
    private readonly notify?: (message: string) => void,
  ) {
    // Jobs are fetched by hand: BullMQ's own loop looks for stalled jobs, which leaves a key behind a run.
    const options = { ...link.queueOptions, name, autorun: false, lockDuration: lockMilliseconds };
    this.source = new link.bullmq.Worker<unknown>(run, null, options);
    // The link reports these.
    this.source.on("error", () => undefined);
  }

  get jobs(): Fiber.Fiber<void>[] {
    return [...this.held.values()];
  }

  /** Takes jobs until it is full or the queue is empty. Each is answered by a fiber of the scope. */
  fill(): Effect.Effect<void, RedisFailure, Scope.Scope> {
    return Effect.gen({ self: this }, function* () {
      const { refusal } = this;
      this.refusal = undefined;
      if (refusal) return yield* refusal;
      while (this.held.size < this.solver.slots) {
        const job = yield* commands(() => this.source.getNextJob(this.token, { block: false }));
        if (!job) break;
        const fiber = yield* Effect.forkScoped(this.answer(job), { startImmediately: true });
        this.held.set(job, fiber);
        fiber.addObserver(() => this.held.delete(job));
      }
      if (this.held.size > 0) this.busyAt = now();
    });
  }

  private answer(job: Job<unknown>): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      const reply = yield* this.solver
        .solve(job.data)
        .pipe(recovering((cause) => new Error(explanationOf(cause))));
      if (reply instanceof Error) {
        if (!this.hasWarned) this.notify?.(printable(`warning: cannot do a job: ${reply.message}`));
        this.hasWarned = true;
        yield* commands(() => job.moveToFailed(reply, this.token, false));
      } else {
        yield* commands(() => job.moveToCompleted(reply, this.token, false));
        this.done++;
      }
    }).pipe(
      // A result that cannot be handed in is no longer wanted, or will be asked for again.
      Effect.catch((failure) =>
        Effect.sync(() => {
          if (isRefusal(failure.cause)) this.refusal = failure;
        }),
      ),
    );
  }

  showLife(): Effect.Effect<void, RedisFailure> {
    return commands(async () => {
      await reportPresence(this.link, this.run, this.name, this.solver.slots);
      const ids = [...this.held.keys()].map(({ id }) => id as string);
      const tokens = ids.map(() => this.token);
      if (ids.length > 0) await this.source.extendJobLocks(ids, tokens, lockMilliseconds);
    });
  }

  /** Finishes the jobs in hand. */
  end(): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      yield* Fiber.awaitAll(this.jobs);
      yield* Effect.ignore(commands(() => reportPresence(this.link, this.run, this.name, 0)));
      yield* Effect.ignore(commands(() => this.source.close(true)));
    });
  }
}
