import { randomInt } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import type * as Scope from "effect/Scope";
import { counted } from "../../../checker/api/arithmetic.js";
import { printable, type InputError } from "../../../checker/api/errors.js";
import type { BackendChoice } from "../devices/choose.js";
import { executorsOfThisMachine } from "../devices/this-machine.js";
import { commands, Link, now, type LinkOptions, type RedisFailure } from "./link.js";
import { ownVersion } from "./messages.js";
import { RunConsumer } from "./run-consumer.js";
import { liveRuns, reportPresence } from "./runs.js";
import { Solver } from "./solver.js";

export interface WorkerOptions extends LinkOptions {
  readonly backend?: BackendChoice;
  readonly device?: string;
  readonly jobs?: number;
  /** Makes it finish the jobs in hand, and return. */
  readonly signal?: AbortSignal;
}

const secondsBetween = { fetches: 0.04, surveys: 0.5 };
/** Changing runs costs a compilation, so several runs are served in long turns. */
const turn = { seconds: 20, idleSeconds: 2 };

/** Serves one run at a time, of those that it finds at a Redis. */
class RunSelector {
  readonly name = `${hostname()
    .replace(/[^\w.-]/g, "")
    .slice(0, 64)}-${process.pid}`;
  private readonly version = ownVersion();
  private readonly refused = new Set<string>();
  private consumer: RunConsumer | undefined;
  private surveyedAt = -Infinity;

  constructor(
    private readonly link: Link,
    private readonly solver: Solver,
    private readonly notify?: (message: string) => void,
  ) {}

  /** The runs of this version. The others are told why they get no help. */
  private async servableRuns(): Promise<string[]> {
    const servable: string[] = [];
    for (const [run, { version }] of await liveRuns(this.link)) {
      if (version === this.version) servable.push(run);
      else if (!this.refused.has(run)) {
        await reportPresence(this.link, run, this.name, 0);
        this.refused.add(run);
        this.notify?.(printable(`warning: run ${run} needs boxcert ${version}, and this is ${this.version}`));
      }
    }
    return servable;
  }

  private choose(runs: readonly string[]): string | undefined {
    const { consumer } = this;
    if (runs.length === 0) return undefined;
    if (!consumer || !runs.includes(consumer.run)) return runs[randomInt(runs.length)];
    const isOver = now() - consumer.startedAt > turn.seconds || now() - consumer.busyAt > turn.idleSeconds;
    return isOver ? runs[(runs.indexOf(consumer.run) + 1) % runs.length] : consumer.run;
  }

  private survey(): Effect.Effect<void, RedisFailure> {
    return Effect.gen({ self: this }, function* () {
      const run = this.choose(yield* commands(() => this.servableRuns()));
      if (run !== this.consumer?.run) yield* this.leave();
      if (run && !this.consumer) {
        this.consumer = new RunConsumer(run, this.name, this.link, this.solver, this.notify);
        this.notify?.(`joined run ${run}`);
      }
      if (this.consumer) yield* this.consumer.showLife();
      this.surveyedAt = now();
    });
  }

  step(): Effect.Effect<void, RedisFailure, Scope.Scope> {
    return Effect.gen({ self: this }, function* () {
      if (now() - this.surveyedAt > secondsBetween.surveys) yield* this.survey();
      if (this.consumer) yield* this.consumer.fill();
    });
  }

  /** Until there may be something to do. */
  rest(): Effect.Effect<unknown> {
    const seconds = this.consumer ? secondsBetween.fetches : secondsBetween.surveys / 2;
    return Effect.raceAll([Effect.sleep(1000 * seconds), ...(this.consumer?.jobs ?? []).map(Fiber.await)]);
  }

  leave(): Effect.Effect<void> {
    return Effect.gen({ self: this }, function* () {
      const { consumer } = this;
      if (!consumer) return;
      this.consumer = undefined;
      yield* consumer.end();
      this.notify?.(`left run ${consumer.run} after ${counted(consumer.done, "job")}`);
    });
  }
}

/** Searches for the coordinators at a Redis until `signal`. It fails if Redis cannot be reached. */
export const work = (options: WorkerOptions): Effect.Effect<void, InputError> =>
  Effect.gen(function* () {
    const { jobs = availableParallelism(), signal, onMessage } = options;
    const link = yield* Link.open(options);
    const solver = new Solver(yield* executorsOfThisMachine(options, jobs));
    // A back end that is missing must come to light before a job is taken.
    yield* solver.ready;
    const selector = new RunSelector(link, solver, onMessage);
    onMessage?.(`worker ${selector.name} is waiting for jobs at ${link.name}`);
    const serve = Effect.gen(function* () {
      while (!signal?.aborted) {
        yield* link.attempt(selector.step());
        yield* selector.rest();
      }
    });
    yield* Effect.ensuring(serve, selector.leave());
  }).pipe(Effect.scoped);
