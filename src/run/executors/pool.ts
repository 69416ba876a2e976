import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { Rejected } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { builtFile } from "../../io/package.js";
import type { Outcome } from "../../search/searcher.js";
import { domainText } from "../../search/tree/domain-text.js";
import type { Executor, Work } from "./executor.js";
import { Rate, workIn } from "./rate.js";

export interface ThreadRequest {
  readonly header: string;
  readonly job: Work;
}
export type ThreadReply = { outcome: Outcome; seconds: number } | { failure: string; rejected: boolean };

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
  private readonly threads = new Set<Thread>();
  private readonly idle: Thread[] = [];
  private readonly queue: ((thread: Thread) => void)[] = [];
  private isClosed = false;

  constructor(readonly slots: number) {}

  get isFull(): boolean {
    return this.idle.length === 0 && this.threads.size >= this.slots;
  }

  private start(): Thread {
    const thread = { worker: new Worker(builtFile("search-thread.js"), { execArgv: [] }) };
    this.threads.add(thread);
    return thread;
  }

  private async acquire(domain: Domain): Promise<Thread> {
    if (this.isClosed) throw new Error("the search has ended");
    const familiar = this.idle.findIndex((thread) => thread.domain === domain);
    if (this.idle.length > 0) return this.idle.splice(familiar, 1)[0];
    return this.threads.size < this.slots ? this.start() : new Promise((go) => this.queue.push(go));
  }

  private release(thread: Thread): void {
    const next = this.queue.shift();
    if (next) next(thread);
    else this.idle.push(thread);
  }

  async run(domain: Domain, job: Work): Promise<Outcome> {
    const thread = await this.acquire(domain);
    const request: ThreadRequest = { job, header: domainText(domain) };
    thread.domain = domain;
    thread.worker.postMessage(request);
    const [reply] = (await once(thread.worker, "message").catch((cause: unknown) => {
      this.threads.delete(thread);
      this.queue.shift()?.(this.start());
      throw cause;
    })) as [ThreadReply];
    this.release(thread);
    if ("failure" in reply)
      throw reply.rejected ? new Rejected({ message: reply.failure }) : new Error(reply.failure);
    if (job.proposeOnly) this.searchRate.add(workIn(domain, reply.outcome), reply.seconds);
    return reply.outcome;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.queue.length = 0;
    await Promise.all([...this.threads].map(({ worker }) => worker.terminate()));
  }
}
