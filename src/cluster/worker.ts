import { randomInt } from "node:crypto";
import { availableParallelism, hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { printable } from "../../checker/output/printable.js";
import type { BackendChoice } from "../backends/choose.js";
import { Link, now, type LinkOptions } from "./link.js";
import { ownVersion } from "./messages.js";
import { liveRuns, reportPresence } from "./runs.js";
import { Shift } from "./shift.js";
import { Solver } from "./solver.js";

export interface WorkerOptions extends LinkOptions {
  readonly backend?: BackendChoice;
  readonly jobs?: number;
  /** Makes it finish the jobs in hand, and return. */
  readonly signal?: AbortSignal;
}

const secondsBetween = { fetches: 0.04, surveys: 0.5 };
/** Changing runs costs a compilation, so several runs are served in long turns. */
const turn = { seconds: 20, idleSeconds: 2 };

/** Serves one run at a time, of those that it finds at a Redis. */
class Rota {
  readonly name = `${hostname()
    .replace(/[^\w.-]/g, "")
    .slice(0, 64)}-${process.pid}`;
  private readonly version = ownVersion();
  private readonly refused = new Set<string>();
  private shift: Shift | undefined;
  private surveyedAt = -Infinity;

  constructor(
    private readonly link: Link,
    private readonly solver: Solver,
    private readonly notify?: (message: string) => void,
  ) {}

  /** The runs of this version. The others are told why they get no help. */
  private async servableRuns(): Promise<string[]> {
    const servable: string[] = [];
    for (const [run, { version }] of await liveRuns(this.link.redis)) {
      if (version === this.version) servable.push(run);
      else if (!this.refused.has(run)) {
        await reportPresence(this.link.redis, run, this.name, 0);
        this.refused.add(run);
        this.notify?.(printable(`warning: run ${run} needs boxcert ${version}, and this is ${this.version}`));
      }
    }
    return servable;
  }

  private choose(runs: readonly string[]): string | undefined {
    const { shift } = this;
    if (runs.length === 0) return undefined;
    if (!shift || !runs.includes(shift.run)) return runs[randomInt(runs.length)];
    const isOver = now() - shift.startedAt > turn.seconds || now() - shift.busyAt > turn.idleSeconds;
    return isOver ? runs[(runs.indexOf(shift.run) + 1) % runs.length] : shift.run;
  }

  private async survey(): Promise<void> {
    const run = this.choose(await this.servableRuns());
    if (run !== this.shift?.run) await this.leave();
    if (run && !this.shift) {
      this.shift = new Shift(run, this.name, this.link, this.solver, this.notify);
      this.notify?.(`joined run ${run}`);
    }
    await this.shift?.showLife();
    this.surveyedAt = now();
  }

  async step(): Promise<void> {
    if (now() - this.surveyedAt > secondsBetween.surveys) await this.survey();
    await this.shift?.fill();
  }

  /** Until there may be something to do. */
  rest(): Promise<void> {
    const seconds = this.shift ? secondsBetween.fetches : secondsBetween.surveys / 2;
    return Promise.race([setTimeout(1000 * seconds), ...(this.shift?.jobs ?? [])]);
  }

  async leave(): Promise<void> {
    const { shift } = this;
    if (!shift) return;
    this.shift = undefined;
    await shift.end();
    this.notify?.(`left run ${shift.run} after ${shift.done} ${shift.done === 1 ? "job" : "jobs"}`);
  }
}

/** Searches for the coordinators at a Redis until `signal`. It throws if Redis cannot be reached. */
export async function work(options: WorkerOptions): Promise<void> {
  const { backend = "auto", jobs = availableParallelism(), signal, onMessage } = options;
  const link = await Link.open(options);
  const solver = new Solver(backend, jobs, onMessage);
  const rota = new Rota(link, solver, onMessage);
  try {
    // A back end that is missing must come to light before a job is taken.
    await solver.slots();
    onMessage?.(`worker ${rota.name} is waiting for jobs at ${link.name}`);
    while (!signal?.aborted) {
      await link.attempt(() => rota.step());
      await rota.rest();
    }
  } finally {
    await rota.leave();
    link.close();
    await solver.close();
  }
}
