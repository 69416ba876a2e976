/** Which proof gets which slot, and what each has cost. It is plain code: `scheduler.ts` runs what it decides. */
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import { failWith, type Failure } from "../../../checker/api/errors.js";
import type { Outcome } from "../../search/searcher.js";
import type { Executor } from "../executors/executor.js";
import type { PacedDevice } from "../executors/paced-device.js";
import type { ExecutorSet } from "../executors/service.js";
import type { Assignment, Reason, Subdivision } from "./subdivision.js";

/** Lemmas that are read ahead, or are being signed and written, while the others keep every slot busy. */
const spareLemmas = 2;
/** A device waits while so many of its nodes, for each thread, await their replay. */
const backlogPerSlot = 20_000;
/** A device that has held a job for this long has hung, or is compiling. */
const overdueSeconds = 5;
/** What a device counts for, in threads, before it has been measured. */
const leastDeviceSpeed = 0.1;

/** A proof that is under way. */
export interface Entry {
  readonly subdivision: Subdivision;
  readonly onTick?: (backend: string) => void;
}

export interface Running {
  readonly entry: Entry;
  readonly assignment: Assignment;
  readonly startedAt: number;
}

/** What carries the decisions out. None of these calls back before it has returned. */
export interface Runner {
  /** The job's end must be told to `finish`, unless it is cancelled. */
  start(job: Running, work: Effect.Effect<Outcome | undefined, Failure>): void;
  cancel(job: Running): void;
  end(entry: Entry, ending: Effect.Effect<Reason, Failure>): void;
}

const now = () => performance.now() / 1000;
const isOnDevice = ({ assignment }: Running) => assignment.kind === "device search";
const isSearch = ({ assignment }: Running) =>
  assignment.kind === "search" || assignment.kind === "device search";

/**
 * It shares the executors among all proofs that are under way: a free slot goes to the
 * proof with the fewest jobs, so small lemmas stay on one thread each and the last large one gets them all.
 */
export class Allotment {
  /** What all proofs have cost and found so far. */
  readonly effort = { seconds: 0, leaves: 0 };
  /** The oldest comes first. */
  private readonly entries = new Set<Entry>();
  private readonly running = new Set<Running>();
  private chargedAt = now();

  constructor(
    private readonly executors: ExecutorSet,
    private readonly runner: Runner,
  ) {}

  get isIdle(): boolean {
    return this.entries.size === 0;
  }

  /** How many lemmas should be under way at once. */
  get width(): number {
    return this.general.slots + (this.executors.device?.lemmasWanted ?? 0) + spareLemmas;
  }

  private get general(): Executor {
    return this.executors.general(this.effort);
  }

  backendOf({ backend }: Subdivision): string {
    const { device } = this.executors;
    return device?.searchesAlone && !device.isLost ? device.backend : (backend ?? this.general.backend);
  }

  add(entry: Entry): void {
    this.charge();
    this.entries.add(entry);
  }

  /** Runs work that holds this thread up, without charging its time to the proofs that have to wait. */
  apart<T>(work: () => T): T {
    this.charge();
    try {
      return work();
    } finally {
      this.chargedAt = now();
    }
  }

  /** Shares out the time that has passed, by the part of the machine that each proof had in it. */
  private charge(): void {
    const seconds = now() - this.chargedAt;
    this.chargedAt += seconds;
    if (this.running.size === 0) return;
    this.effort.seconds += seconds;
    const jobs = [...this.running];
    const { device } = this.executors;
    const deviceSpeed = device?.searchesAlone ? 1 : Math.max(device?.speed ?? 0, leastDeviceSpeed);
    const deviceWeight = deviceSpeed / jobs.filter(isOnDevice).length;
    const weight = (job: Running) => (isOnDevice(job) ? deviceWeight : 1);
    const total = jobs.reduce((sum, job) => sum + weight(job), 0);
    for (const job of jobs) {
      const [share, account] = [(seconds * weight(job)) / total, job.entry.subdivision.seconds];
      account.all += share;
      if (job.assignment.kind !== "replay of earlier work") account.limited += share;
    }
  }

  private jobsOf(entry: Entry): Running[] {
    return [...this.running].filter((job) => job.entry === entry);
  }

  private giveBack({ entry, assignment }: Running): void {
    for (const hole of assignment.holes) entry.subdivision.commission.forest.giveBack(hole);
  }

  private takeBack(job: Running): void {
    this.running.delete(job);
    this.runner.cancel(job);
    this.giveBack(job);
  }

  /** Afterwards no job holds a part of its forest. */
  remove(entry: Entry): void {
    this.charge();
    for (const job of this.jobsOf(entry)) this.takeBack(job);
    this.entries.delete(entry);
  }

  private end(entry: Entry, ending: Effect.Effect<Reason, Failure>): void {
    this.remove(entry);
    this.runner.end(entry, ending);
  }

  /** A fault ends only the proof in which it occurs. */
  private guarded(entry: Entry, action: () => void): void {
    try {
      action();
    } catch (cause) {
      this.end(entry, failWith(cause));
    }
  }

  private start(
    entry: Entry,
    assignment: Assignment,
    work: Effect.Effect<Outcome | undefined, Failure>,
  ): void {
    const job = { entry, assignment, startedAt: now() };
    this.running.add(job);
    this.runner.start(job, work);
  }

  /** Takes in how a job has ended. A device that was lost gives no outcome. */
  finish(job: Running, exit: Exit.Exit<Outcome | undefined, Failure>): void {
    this.charge();
    if (!this.running.delete(job)) return;
    const { entry, assignment, startedAt } = job;
    if (Exit.isFailure(exit)) return this.end(entry, Effect.failCause(exit.cause));
    const outcome = exit.value;
    if (!outcome) return this.giveBack(job);
    const { forest } = entry.subdivision.commission;
    const before = forest.leaves;
    this.guarded(entry, () => entry.subdivision.complete(assignment, outcome, now() - startedAt));
    this.effort.leaves += forest.leaves - before;
  }

  /** Starts the job that the proof with the fewest such jobs offers, and tells whether any offered one. */
  private startFairly(onDevice: boolean, offer: (entry: Entry, jobs: number) => boolean): boolean {
    const jobs = new Map([...this.entries].map((entry) => [entry, 0]));
    for (const job of this.running)
      if (isOnDevice(job) === onDevice && jobs.has(job.entry))
        jobs.set(job.entry, (jobs.get(job.entry) ?? 0) + 1);
    return [...jobs].sort((a, b) => a[1] - b[1]).some(([entry, count]) => offer(entry, count));
  }

  private freeSlots(onDevice: boolean, slots: number): number {
    return slots - [...this.running].filter((job) => isOnDevice(job) === onDevice).length;
  }

  /** Tells whether a slot is left without work. */
  private feedGeneral(): boolean {
    const { general } = this;
    for (let free = this.freeSlots(false, general.slots); free > 0; free--) {
      const hasStarted = this.startFairly(false, (entry) => {
        const { subdivision } = entry;
        const assignment = subdivision.nextJob(general, free, this.executors.device);
        if (assignment)
          this.start(entry, assignment, general.run(subdivision.commission.domain, assignment.job));
        return assignment !== undefined;
      });
      if (!hasStarted) return true;
    }
    return false;
  }

  private get backlog(): number {
    const commissions = [...this.entries].map(({ subdivision }) => subdivision.commission);
    return commissions.reduce(
      (sum, commission) => sum + (commission.skipsReplay ? 0 : commission.forest.unreplayed["this run"]),
      0,
    );
  }

  private feedDevice(device: PacedDevice): void {
    if (this.backlog > backlogPerSlot * this.general.slots) return;
    for (let free = this.freeSlots(true, device.slots); free > 0; free--) {
      const hasStarted = this.startFairly(true, (entry, jobs) => {
        const { subdivision } = entry;
        const assignment = subdivision.nextDeviceJob(device, jobs);
        if (assignment)
          this.start(entry, assignment, device.propose(subdivision.commission.domain, assignment.job));
        return assignment !== undefined;
      });
      if (!hasStarted) return;
    }
  }

  /** Threads do not wait for a device that is slower than they are. */
  private relieve(device: PacedDevice): void {
    if (device.searchesAlone) return;
    for (const job of this.running) {
      const isOverdue = now() - job.startedAt > overdueSeconds;
      if (isOnDevice(job) && (isOverdue || !device.isPreferred)) this.takeBack(job);
    }
    this.feedGeneral();
  }

  private feed(): void {
    const { device } = this.executors;
    if (device?.isPreferred) this.feedDevice(device);
    const hasIdleSlot = this.feedGeneral();
    if (device && hasIdleSlot) this.relieve(device);
    else if (device) this.feedDevice(device);
  }

  /** Ends the proofs that are over, and fills the free slots. By default every proof counts as `changed`. */
  step(changed: Iterable<Entry> = [...this.entries]): void {
    this.charge();
    for (const entry of changed)
      if (this.entries.has(entry))
        this.guarded(entry, () => entry.onTick?.(this.backendOf(entry.subdivision)));
    for (const entry of this.entries) {
      const reason = entry.subdivision.ending();
      if (reason) this.end(entry, Effect.succeed(reason));
      else if (entry.subdivision.reasonToStop)
        for (const job of this.jobsOf(entry).filter(isSearch)) this.takeBack(job);
    }
    this.feed();
  }
}
