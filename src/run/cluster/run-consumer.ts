import { randomUUID } from "node:crypto";
import type { Job, Worker } from "bullmq";
import { messageOf, printable } from "../../../checker/api/errors.js";
import { now, type Link } from "./link.js";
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
  private readonly held = new Map<Job<unknown>, Promise<void>>();
  private hasWarned = false;
  /** Of a result. It is thrown in the next round, where the link sees it. */
  private refusal: unknown;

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

  get jobs(): Promise<void>[] {
    return [...this.held.values()];
  }

  /** Takes jobs until it is full or the queue is empty. */
  async fill(): Promise<void> {
    const { refusal } = this;
    this.refusal = undefined;
    if (refusal) throw refusal;
    while (this.held.size < this.solver.slots) {
      const job = await this.source.getNextJob(this.token, { block: false });
      if (!job) break;
      // A result that cannot be handed in is no longer wanted, or will be asked for again.
      const work = this.answer(job).catch((cause: unknown) => {
        if (isRefusal(cause)) this.refusal = cause;
      });
      this.held.set(
        job,
        work.then(() => void this.held.delete(job)),
      );
    }
    if (this.held.size > 0) this.busyAt = now();
  }

  private async answer(job: Job<unknown>): Promise<void> {
    const reply = await this.solver.solve(job.data).catch((cause: unknown) => new Error(messageOf(cause)));
    if (reply instanceof Error) {
      if (!this.hasWarned) this.notify?.(printable(`warning: cannot do a job: ${reply.message}`));
      this.hasWarned = true;
      await job.moveToFailed(reply, this.token, false);
    } else {
      await job.moveToCompleted(reply, this.token, false);
      this.done++;
    }
  }

  async showLife(): Promise<void> {
    await reportPresence(this.link, this.run, this.name, this.solver.slots);
    const ids = [...this.held.keys()].map(({ id }) => id as string);
    const tokens = ids.map(() => this.token);
    if (ids.length > 0) await this.source.extendJobLocks(ids, tokens, lockMilliseconds);
  }

  /** Finishes the jobs in hand. */
  async end(): Promise<void> {
    await Promise.all(this.jobs);
    await reportPresence(this.link, this.run, this.name, 0).catch(() => undefined);
    await this.source.close(true);
  }
}
