import { randomInt } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { counted } from "../../../checker/api/arithmetic.js";
import { printable } from "../../../checker/api/errors.js";
import type { BackendChoice } from "../devices/choose.js";
import { executorsOfThisMachine } from "../devices/this-machine.js";
import { Link, now, type LinkOptions } from "./link.js";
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

  private async survey(): Promise<void> {
    const run = this.choose(await this.servableRuns());
    if (run !== this.consumer?.run) await this.leave();
    if (run && !this.consumer) {
      this.consumer = new RunConsumer(run, this.name, this.link, this.solver, this.notify);
      this.notify?.(`joined run ${run}`);
    }
    await this.consumer?.showLife();
    this.surveyedAt = now();
  }

  async step(): Promise<void> {
    if (now() - this.surveyedAt > secondsBetween.surveys) await this.survey();
    await this.consumer?.fill();
  }

  /** Until there may be something to do. */
  rest(): Promise<void> {
    const seconds = this.consumer ? secondsBetween.fetches : secondsBetween.surveys / 2;
    return Promise.race([setTimeout(1000 * seconds), ...(this.consumer?.jobs ?? [])]);
  }

  async leave(): Promise<void> {
    const { consumer } = this;
    if (!consumer) return;
    this.consumer = undefined;
    await consumer.end();
    this.notify?.(`left run ${consumer.run} after ${counted(consumer.done, "job")}`);
  }
}

/** Searches for the coordinators at a Redis until `signal`. It throws if Redis cannot be reached. */
export async function work(options: WorkerOptions): Promise<void> {
  const { jobs = availableParallelism(), signal, onMessage } = options;
  const link = await Link.open(options);
  const solver = new Solver(executorsOfThisMachine(options, jobs));
  const selector = new RunSelector(link, solver, onMessage);
  try {
    // A back end that is missing must come to light before a job is taken.
    await solver.ready();
    onMessage?.(`worker ${selector.name} is waiting for jobs at ${link.name}`);
    while (!signal?.aborted) {
      await link.attempt(() => selector.step());
      await selector.rest();
    }
  } finally {
    await selector.leave();
    link.close();
    await solver.close();
  }
}
