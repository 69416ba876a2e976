/** Shares surveys and replays among threads. Nothing here can make a leaf pass: the kernel checks what comes back. */
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Semaphore from "effect/Semaphore";
import { failWith } from "../effects.js";
import { received, type Failure } from "../failures.js";
import { HostService } from "../host-service.js";
import type { Host } from "../host.js";
import type { Content } from "../kernel/file/primitives.js";
import type { Replayed, Share } from "../kernel/file/replay.js";
import { Remote, type Spawn } from "./remote.js";
import { perform, type Summary, type Task, type TaskResult } from "./tasks.js";

export interface Timed<A> {
  readonly result: A;
  readonly seconds: number;
}

type OnKilled = (count: number) => void;

/** Work that takes less than starting a thread does. */
const millisecondsAlone = 500;
/** Work that is over before anyone misses its progress. */
const millisecondsBrief = 5000;
const millisecondsPerShare = 40;

export interface PoolOptions {
  readonly spawn: Spawn;
  readonly size: number;
  /** The caller has nothing else to do during a replay, and so takes a share of a brief one. */
  readonly mayBlock?: boolean;
}

/** Runs tasks in the order they come, on up to `size` threads. Until those are worth starting, it runs them itself. */
class Pool {
  private readonly remotes = new Set<Remote>();
  private readonly idle: Remote[] = [];
  /** One for each idle thread. */
  private readonly permits = Semaphore.makeUnsafe(0);
  private milliseconds = 0;

  constructor(
    private readonly host: Host,
    private readonly options: PoolOptions,
  ) {}

  /** It may be called ahead of need. */
  start(count = this.options.size - (this.options.mayBlock ? 1 : 0)): Effect.Effect<void> {
    return Effect.suspend(() => {
      while (this.remotes.size < count) this.idle.push(this.newRemote());
      return this.permits.resize(this.remotes.size);
    });
  }

  survey(file: Content): Effect.Effect<Timed<Summary>, Failure> {
    // It is short, and need not wait for threads that are still starting.
    const isAnyReady = () => [...this.remotes].some(({ state }) => state === "ready");
    return Effect.suspend(() => this.run({ survey: file }, !isAnyReady()));
  }

  /** Replays all leaves of a certificate. Gives what each share has shown, and its time. */
  replay(
    whole: Pick<Share, "file" | "sha512">,
    milliseconds: number,
    onKilled?: OnKilled,
  ): Effect.Effect<Timed<Replayed>[], Failure> {
    return Effect.gen({ self: this }, function* () {
      const { size, mayBlock } = this.options;
      const ownShares = mayBlock && milliseconds < millisecondsBrief ? 1 : 0;
      this.milliseconds += milliseconds;
      if (size > 1 && this.milliseconds > millisecondsAlone) yield* this.start(size - ownShares);
      let parts = 1;
      while (parts < this.remotes.size + ownShares && milliseconds > (parts + 1) * millisecondsPerShare)
        parts++;
      const shares = Array.from({ length: parts }, (_, part) => {
        const isOwn = part >= parts - ownShares || this.remotes.size === 0;
        const share = this.run<Replayed>({ replay: { ...whole, part, parts } }, isOwn, onKilled);
        // The other threads must have their shares before this one is busy.
        return isOwn && parts > 1 ? Effect.andThen(Effect.yieldNow, share) : share;
      });
      return yield* Effect.all(shares, { concurrency: "unbounded" });
    });
  }

  readonly close: Effect.Effect<void> = Effect.suspend(() =>
    Effect.forEach(this.remotes, ({ stop }) => stop, { concurrency: "unbounded", discard: true }),
  );

  private newRemote(): Remote {
    const remote = new Remote(this.options.spawn);
    this.remotes.add(remote);
    return remote;
  }

  private run<A>(task: Task, isOwn: boolean, onKilled?: OnKilled): Effect.Effect<Timed<A>, Failure> {
    return Effect.gen({ self: this }, function* () {
      const remote = isOwn ? undefined : yield* this.runElsewhere(task, onKilled);
      // A browser's workers have a smaller stack than its page, and too small for the deepest statements.
      const isFinal = remote && !("error" in remote && remote.overflowed);
      const outcome = isFinal ? remote : yield* this.runHere(task, remote ? undefined : onKilled);
      return "error" in outcome ? yield* failWith(received(outcome.error)) : (outcome as Timed<A>);
    });
  }

  private runElsewhere(task: Task, onKilled?: OnKilled): Effect.Effect<TaskResult | undefined> {
    const take = Effect.sync(() => {
      const remote = this.idle.shift() as Remote;
      if (remote.state !== "ended") return remote;
      this.remotes.delete(remote);
      return this.newRemote();
    });
    const giveBack = (remote: Remote) => Effect.sync(() => this.idle.push(remote));
    return this.permits.withPermit(
      Effect.acquireUseRelease(take, (remote) => remote.perform(task, onKilled), giveBack),
    );
  }

  private runHere(task: Task, onKilled?: OnKilled): Effect.Effect<TaskResult> {
    return Effect.callback((resume) => {
      void perform(task, this.host, (message) => {
        if (message === "ready") return;
        if ("killed" in message) onKilled?.(message.killed);
        else resume(Effect.succeed(message));
      });
    });
  }
}

export class Threads extends Context.Service<Threads, Pick<Pool, "start" | "survey" | "replay">>()(
  "boxcert/Threads",
) {}

/** A pool whose threads end with the scope. */
export const openPool = (options: PoolOptions) =>
  Effect.acquireRelease(
    Effect.map(HostService, (host) => new Pool(host, options)),
    (pool) => pool.close,
  );
