import * as Effect from "effect/Effect";
import * as Scope from "effect/Scope";
import { printable, type Failure, type InputError } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import type { Outcome } from "../../search/searcher.js";
import { domainText } from "../../search/tree/domain-text.js";
import type { Executor, Work } from "../executors/executor.js";
import { Pool } from "../executors/pool.js";
import type { Effort, ExecutorSet } from "../executors/service.js";
import { accept } from "./accept.js";
import { Dispatcher } from "./dispatcher.js";
import { Link, type LinkOptions } from "./link.js";
import { most } from "./messages.js";
import type { PresentWorkers } from "./present-workers.js";

/** After so many tries the coordinator does a job itself, so no worker can hold a proof up for ever. */
const triesByWorkers = 2;
/** Until then jobs are short, so that there are soon open boxes for everyone. */
const leavesToSpread = 5000;

/** Sends jobs to the workers at a Redis, and replays what they return. It connects when first needed. */
export class QueueExecutors implements ExecutorSet, Executor {
  readonly backend = "queue";
  readonly boxesPerJob = most.boxes;
  readonly tasksPerJob = most.tasks;
  secondsPerJob: number = most.seconds;
  slots = 1;
  private readonly warnings = new Set<string>();
  private workers: PresentWorkers | undefined;

  private constructor(
    private readonly options: LinkOptions,
    private readonly pool: Pool,
    private readonly dispatcher: Effect.Effect<Dispatcher, InputError>,
  ) {}

  static open(options: LinkOptions, threads: number): Effect.Effect<QueueExecutors, never, Scope.Scope> {
    return Effect.gen(function* () {
      const connection = yield* Scope.fork(yield* Effect.scope);
      const connect = Effect.flatMap(Link.open(options), (link) => Dispatcher.open(link, options.onMessage));
      const dispatcher = yield* Effect.cached(Scope.provide(connect, connection));
      return new QueueExecutors(options, yield* Pool.open(threads), dispatcher);
    });
  }

  get ready(): Effect.Effect<void, InputError> {
    return Effect.map(this.dispatcher, ({ workers }) => void (this.workers = workers));
  }

  general({ leaves }: Effort): Executor {
    // A job keeps its slot until it is replayed, so workers that are too fast wait, and no backlog grows.
    this.slots = Math.ceil(1.5 * (this.workers?.slots ?? 0)) + this.pool.slots;
    this.secondsPerJob = leaves < leavesToSpread ? most.seconds / 4 : most.seconds;
    return this;
  }

  private warnOnce(subject: string, message: string): void {
    if (!this.warnings.has(subject)) this.options.onMessage?.(printable(`warning: ${message}`));
    this.warnings.add(subject);
  }

  /** Undefined if no worker has made anything of the job. */
  private tryWorker(domain: Domain, job: Work, here: Work): Effect.Effect<Outcome | undefined, InputError> {
    return Effect.gen({ self: this }, function* () {
      const dispatcher = yield* this.dispatcher;
      const [header, paths] = [domainText(domain), job.tasks.map(({ path }) => [...path])];
      const delivery = yield* dispatcher.send({ header, paths, boxes: job.boxes, seconds: job.seconds });
      const { worker } = delivery;
      const complain = (problem: string) =>
        Effect.sync(() => {
          const source = worker ? `from worker ${worker}` : "for a job";
          this.warnOnce(worker || problem, `no usable result ${source}: ${problem}; the job is done again`);
          return undefined;
        });
      if ("problem" in delivery) return yield* complain(delivery.problem);
      const accepted = accept(delivery.json, domain, here, this.pool);
      return yield* Effect.catchTag(accepted, "Rejected", ({ message }) => complain(message));
    });
  }

  run(domain: Domain, job: Work): Effect.Effect<Outcome, Failure> {
    return Effect.gen({ self: this }, function* () {
      const { pool } = this;
      const here = { ...job, boxes: Math.min(job.boxes, pool.boxesPerJob) };
      // Saved work, hard boxes and the mapping of a failed proof all rest on this machine's own word.
      if (job.mapping || job.tasks.some(({ tree }) => tree)) return yield* pool.run(domain, here);
      for (let tries = 0; tries < triesByWorkers; tries++) {
        const outcome = yield* this.tryWorker(domain, job, here);
        if (outcome) return outcome;
      }
      // Close to the time limit, a job is too short to settle anything.
      if (job.seconds === this.secondsPerJob)
        this.warnOnce("", "the workers did not get on with a job; such jobs are done on this machine");
      return yield* pool.run(domain, here);
    });
  }
}
