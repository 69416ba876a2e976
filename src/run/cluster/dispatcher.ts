import type { Queue } from "bullmq";
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { InputError } from "../../../checker/api/errors.js";
import { commands, now, type Link } from "./link.js";
import { most, type Request } from "./messages.js";
import { PresentWorkers } from "./present-workers.js";
import { announce, newRunId, removeDeadRuns, removeRun, takePresences } from "./runs.js";

/** What came of a job: the unchecked JSON that a worker returned, or why there is none. */
export type Delivery = { readonly worker: string } & ({ json: string } | { problem: string });

interface PendingJob {
  readonly request: Request;
  readonly delivery: Deferred.Deferred<Delivery>;
  isSent: boolean;
  /** Seconds in which some worker could have done it. */
  waited: number;
}

const secondsBetween = { rounds: 0.04, audits: 0.5 };

// BullMQ's own getters would fetch and parse a result of any size.
const readScript = `
  local fits = redis.call("HSTRLEN", KEYS[1], "returnvalue") <= tonumber(ARGV[1])
  local job = redis.call("HMGET", KEYS[1], "pb", "failedReason")
  local reason = fits and (job[2] or "it is empty") or "it is too large"
  local json = fits and redis.call("HGET", KEYS[1], "returnvalue")
  return { string.sub(job[1] or "", 1, 100), string.sub(reason, 1, 300), json }`;

/**
 * A coordinator's BullMQ queue. It polls, and compares what Redis holds with what it has sent, so a lost
 * event, a dead worker and an emptied Redis are all one case. Each job is delivered once, under an id of its own.
 */
export class Dispatcher {
  readonly workers: PresentWorkers;
  private readonly run = newRunId();
  private readonly queue: Queue<Request>;
  private readonly pending = new Map<string, PendingJob>();
  /** It fails once Redis is gone for good. */
  private readonly ended = Deferred.makeUnsafe<never, InputError>();
  private auditedAt = -Infinity;
  private made = 0;

  private constructor(
    private readonly link: Link,
    private readonly notify?: (message: string) => void,
  ) {
    this.workers = new PresentWorkers(link.name, notify);
    this.queue = new link.bullmq.Queue(this.run, { ...link.queueOptions, skipMetasUpdate: true });
    // The link reports these.
    this.queue.on("error", () => undefined);
  }

  /** It works until the scope closes, and then removes its keys. */
  static open(link: Link, notify?: (message: string) => void): Effect.Effect<Dispatcher, never, Scope.Scope> {
    return Effect.gen(function* () {
      const dispatcher = yield* Effect.acquireRelease(
        Effect.sync(() => new Dispatcher(link, notify)),
        (opened) => Effect.promise(() => opened.close()),
      );
      yield* Effect.forkScoped(dispatcher.loop());
      return dispatcher;
    });
  }

  /** It fails only if Redis is gone for good. An interruption withdraws the job. */
  send(request: Request): Effect.Effect<Delivery, InputError> {
    return Effect.suspend(() => {
      const [id, delivery] = [`job-${this.made++}`, Deferred.makeUnsafe<Delivery>()];
      this.pending.set(id, { request, delivery, isSent: false, waited: 0 });
      return Effect.raceFirst(Deferred.await(delivery), Deferred.await(this.ended)).pipe(
        Effect.ensuring(Effect.sync(() => this.pending.delete(id))),
      );
    });
  }

  private loop(): Effect.Effect<unknown> {
    const { link } = this;
    // A round that was cut short could make keys after they have been removed.
    const round = (send: () => Promise<void>) => Effect.uninterruptible(link.attempt(commands(send)));
    const exchange = round(async () => {
      await (now() - this.auditedAt > secondsBetween.audits ? this.audit() : this.collect());
      await this.post();
    });
    return round(() => removeDeadRuns(link)).pipe(
      Effect.andThen(Effect.forever(Effect.andThen(exchange, Effect.sleep(1000 * secondsBetween.rounds)))),
      Effect.mapError(
        ({ message }) =>
          new InputError({
            message: `${message}\nthe work so far is kept; the same command goes on from there`,
          }),
      ),
      Effect.catchCause((cause) => Deferred.failCause(this.ended, cause)),
    );
  }

  private async post(): Promise<void> {
    const unsent = [...this.pending].filter(([, { isSent }]) => !isSent);
    if (unsent.length === 0) return;
    await this.queue.addBulk(
      unsent.map(([jobId, { request }]) => ({ name: "search", data: request, opts: { jobId } })),
    );
    for (const [, job] of unsent) job.isSent = true;
  }

  private deliver(id: string, delivery: Delivery): void {
    const job = this.pending.get(id);
    this.pending.delete(id);
    if (job) Deferred.doneUnsafe(job.delivery, Effect.succeed(delivery));
  }

  private async collect(): Promise<void> {
    const finished = await this.queue.getRanges(["completed", "failed"], 0, -1);
    await Promise.all(
      finished.map(async (id) => {
        if (this.pending.has(id)) {
          const read = this.link.redis.eval(readScript, 1, this.queue.toKey(id), most.resultBytes);
          const [worker, problem, json] = (await read) as [string, string, string | null];
          this.deliver(id, json === null ? { worker, problem } : { worker, json });
        }
        await this.queue.remove(id);
      }),
    );
  }

  /** Renews the lease, counts the workers, and gives up the jobs that will not come back. */
  private async audit(): Promise<void> {
    const { redis, timeout } = this.link;
    await announce(this.link, this.run);
    this.workers.update(await takePresences(this.link, this.run));
    // In the order of a job's life, so that one which moves on meanwhile is not missed.
    const waiting = new Set(await this.queue.getRanges(["waiting"], 0, -1));
    const sent = [...this.pending].filter(([, { isSent }]) => isSent);
    const locks = await Promise.all(sent.map(([id]) => redis.exists(`${this.queue.toKey(id)}:lock`)));
    await this.collect();
    // An outage is no worker's fault.
    const elapsed = Math.min(now() - this.auditedAt, 4 * secondsBetween.audits);
    const hasWorkers = this.workers.slots > 0;
    for (const [index, [id, job]] of sent.entries()) {
      if (!this.pending.has(id)) continue;
      if (hasWorkers || !waiting.has(id)) job.waited += elapsed;
      const isLost = !waiting.has(id) && locks[index] === 0;
      if (!isLost && job.waited <= timeout) continue;
      this.deliver(id, { worker: "", problem: isLost ? "it was lost" : `none came in ${timeout} s` });
      await this.queue.remove(id);
    }
    for (const id of waiting) if (!this.pending.has(id)) await this.queue.remove(id);
    // Nobody reads the events, and they hold a copy of every result.
    await this.queue.trimEvents(0);
    this.auditedAt = now();
  }

  private async close(): Promise<void> {
    try {
      await removeRun(this.link, this.run);
      await removeDeadRuns(this.link);
    } catch {
      this.notify?.(`warning: keys may be left at ${this.link.name}; the next worker or run removes them`);
    }
    await this.queue.close();
  }
}
