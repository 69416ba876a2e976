import type { Host } from "../host.js";
import { InputError, Rejected } from "../kernel/errors.js";
import type { Content } from "../kernel/file/primitives.js";
import type { Share } from "../kernel/file/replay.js";
import { perform, type Message, type Outcome, type Summary, type Task } from "./tasks.js";

export interface Thread {
  send(task: Task): void;
  stop(): unknown;
}

/** Starts a thread that says "ready", and then calls `perform` on each task that it is sent. */
export type Spawn = (hear: (message: Message) => void, onCrash: (reason: string) => void) => Thread;

export interface Timed<A> {
  readonly result: A;
  readonly seconds: number;
}

interface Job {
  readonly task: Task;
  readonly onKilled?: (count: number) => void;
  readonly settle: (outcome: Outcome) => void;
}

interface Member {
  readonly thread: Thread;
  isReady: boolean;
  job?: Job;
}

/** Work that takes less than starting a thread does. */
const millisecondsAlone = 500;
/** Work that is over before anyone misses its progress. */
const millisecondsBrief = 5000;
const millisecondsPerShare = 40;

/** Runs tasks in the order they come, on up to `size` threads. Until those are worth starting, it runs them itself. */
export class Pool {
  private readonly members = new Set<Member>();
  private readonly queue: Job[] = [];
  private started = 0;
  private isClosed = false;
  private milliseconds = 0;

  /** With `mayBlock`, the caller has nothing else to do during a replay, and so takes a share of a brief one. */
  constructor(
    private readonly host: Host,
    private readonly spawn: Spawn,
    readonly size: number,
    private readonly mayBlock = false,
  ) {}

  /** It may be called ahead of need. */
  start(count = this.mayBlock ? this.size - 1 : this.size): void {
    for (; this.started < count && !this.isClosed; this.started++) this.addThread();
  }

  survey(file: Content): Promise<Timed<Summary>> {
    return this.run({ survey: file });
  }

  /** Replays all leaves of a certificate. Gives the number of boxes killed, and the time of the slowest share. */
  async replay(
    whole: Pick<Share, "file" | "sha512">,
    milliseconds: number,
    onKilled?: Job["onKilled"],
  ): Promise<Timed<number>> {
    const ownShares = this.mayBlock && milliseconds < millisecondsBrief ? 1 : 0;
    this.milliseconds += milliseconds;
    if (this.size > 1 && this.milliseconds > millisecondsAlone) this.start(this.size - ownShares);
    let parts = 1;
    while (parts < this.members.size + ownShares && milliseconds > (parts + 1) * millisecondsPerShare)
      parts++;
    const shares = Array.from({ length: parts }, (_, part) =>
      this.run<number>({ replay: { ...whole, part, parts } }, onKilled, part >= parts - ownShares),
    );
    return (await Promise.all(shares)).reduce((a, b) => ({
      result: a.result + b.result,
      seconds: a.seconds > b.seconds ? a.seconds : b.seconds,
    }));
  }

  async close(): Promise<void> {
    const threads = [...this.members].map(({ thread }) => thread);
    this.isClosed = true;
    this.members.clear();
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  private async run<A>(task: Task, onKilled?: Job["onKilled"], isOwn = false): Promise<Timed<A>> {
    let outcome = await new Promise<Outcome>((settle) => {
      if (isOwn) return this.runHere({ task, onKilled, settle });
      this.queue.push({ task, onKilled, settle });
      this.deal();
    });
    // A browser's workers have a smaller stack than its page, and too small for the deepest statements.
    if ("failure" in outcome && outcome.overflowed)
      outcome = await new Promise((settle) => this.runHere({ task, settle }));
    if ("result" in outcome) return outcome as Timed<A>;
    throw new (outcome.rejects ? Rejected : InputError)({ message: outcome.failure });
  }

  private deal(): void {
    if (this.isClosed) return;
    // A survey is short, and need not wait for threads that are still starting.
    const isStarting = ![...this.members].some(({ isReady }) => isReady);
    while (this.queue.length > 0) {
      const [job] = this.queue;
      const isOwn = this.members.size === 0 || (isStarting && "survey" in job.task);
      const member = isOwn ? undefined : [...this.members].find((idle) => !idle.job);
      if (!isOwn && !member) return;
      this.queue.shift();
      if (member) {
        member.job = job;
        member.thread.send(job.task);
      } else this.runHere(job);
    }
  }

  private runHere(job: Job): void {
    void perform(job.task, this.host, (message) => this.pass(message, job));
  }

  /** Whether the message ends the job. */
  private pass(message: Message, job?: Job): boolean {
    if (message === "ready") return false;
    if ("killed" in message) job?.onKilled?.(message.killed);
    else job?.settle(message);
    return !("killed" in message);
  }

  private addThread(): void {
    const hear = (message: Message) => {
      if (message === "ready") member.isReady = true;
      else if (this.pass(message, member.job)) member.job = undefined;
      this.deal();
    };
    const onCrash = (reason: string) => {
      if (!this.members.delete(member)) return;
      member.thread.stop();
      const { job, isReady } = member;
      // One that could not even start would fail again, and has not touched its job.
      if (job && !isReady) this.queue.unshift(job);
      if (job && isReady) {
        job.settle({ failure: `a thread crashed: ${reason}`, rejects: false });
        this.addThread();
      }
      this.deal();
    };
    const member: Member = { thread: this.spawn(hear, onCrash), isReady: false };
    this.members.add(member);
  }
}
