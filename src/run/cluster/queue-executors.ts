import { printable, Rejected } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import type { Outcome } from "../../search/searcher.js";
import { domainText } from "../../search/tree/domain-text.js";
import { unlessAborted } from "../executors/abort.js";
import type { Effort, Executor, Executors, Work } from "../executors/executor.js";
import { Pool } from "../executors/pool.js";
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
export class QueueExecutors implements Executors, Executor {
  readonly backend = "queue";
  readonly boxesPerJob = most.boxes;
  readonly tasksPerJob = most.tasks;
  secondsPerJob: number = most.seconds;
  slots = 1;
  private readonly pool: Pool;
  private readonly warnings = new Set<string>();
  private dispatcher: Promise<Dispatcher> | undefined;
  private workers: PresentWorkers | undefined;

  constructor(
    private readonly options: LinkOptions,
    threads: number,
  ) {
    this.pool = new Pool(threads);
  }

  private connect(): Promise<Dispatcher> {
    const { options } = this;
    return (this.dispatcher ??= Link.open(options).then((link) => new Dispatcher(link, options.onMessage)));
  }

  async ready(): Promise<void> {
    this.workers = (await this.connect()).workers;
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

  async run(domain: Domain, job: Work, signal?: AbortSignal): Promise<Outcome> {
    const { pool } = this;
    const here = { ...job, boxes: Math.min(job.boxes, pool.boxesPerJob) };
    // Saved work, hard boxes and the mapping of a failed proof all rest on this machine's own word.
    if (job.mapping || job.tasks.some(({ tree }) => tree)) return pool.run(domain, here);

    const dispatcher = await this.connect();
    const [header, paths] = [domainText(domain), job.tasks.map(({ path }) => [...path])];
    for (let tries = 0; tries < triesByWorkers; tries++) {
      const request = { header, paths, boxes: job.boxes, seconds: job.seconds };
      const delivery = await unlessAborted(dispatcher.send(request, signal), signal);
      if (!delivery) return { trees: [] };
      const { worker } = delivery;
      const complain = (problem: string) =>
        this.warnOnce(
          worker || problem,
          `no usable result ${worker ? `from worker ${worker}` : "for a job"}: ${problem}; the job is done again`,
        );
      try {
        if ("problem" in delivery) complain(delivery.problem);
        const outcome = "json" in delivery && (await accept(delivery.json, domain, here, pool));
        if (outcome) return outcome;
      } catch (cause) {
        if (!(cause instanceof Rejected)) throw cause;
        complain(cause.message);
      }
    }
    // Close to the time limit, a job is too short to settle anything.
    if (job.seconds === this.secondsPerJob)
      this.warnOnce("", "the workers did not get on with a job; such jobs are done on this machine");
    return pool.run(domain, here);
  }

  async close(): Promise<void> {
    await this.pool.close();
    // A failure to connect has been reported by `ready`.
    await (await this.dispatcher?.catch(() => undefined))?.close();
  }
}
