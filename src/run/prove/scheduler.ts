import type { Executor, Executors } from "../executors/executor.js";
import type { PacedDevice } from "../executors/paced-device.js";
import type { Outcome } from "../../search/searcher.js";
import type { Assignment, Reason, Subdivision } from "./subdivision.js";

const tickMilliseconds = 100;
/** Lemmas that are read ahead, or are being signed and written, while the others keep every slot busy. */
const spareLemmas = 2;
/** A device waits while so many of its nodes, for each thread, await their replay. */
const backlogPerSlot = 20_000;
/** A device that has held a job for this long has hung, or is compiling. */
const overdueSeconds = 5;
/** What a device counts for, in threads, before it has been measured. */
const leastDeviceSpeed = 0.1;

interface Entry {
  readonly subdivision: Subdivision;
  readonly onTick?: (backend: string) => void;
  readonly resolve: (reason: Reason) => void;
  readonly reject: (cause: unknown) => void;
}

interface Running {
  readonly entry: Entry;
  readonly assignment: Assignment;
  readonly cancel: AbortController;
  readonly startedAt: number;
}

const now = () => performance.now() / 1000;
const isOnDevice = ({ assignment }: Running) => assignment.kind === "device search";
const isSearch = ({ assignment }: Running) =>
  assignment.kind === "search" || assignment.kind === "device search";

/**
 * The one search loop. It shares the executors among all proofs that are under way: a free slot goes to the
 * proof with the fewest jobs, so small lemmas stay on one thread each and the last large one gets them all.
 */
export class Scheduler {
  /** What all proofs have cost and found so far. */
  readonly effort = { seconds: 0, leaves: 0 };
  /** The oldest comes first. */
  private readonly entries = new Set<Entry>();
  /** A job that was cancelled stays here until its slot is free. */
  private readonly running = new Set<Running>();
  private timer: NodeJS.Timeout | undefined;
  private chargedAt = now();

  constructor(readonly executors: Executors) {}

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

  /** Hands out jobs until there is a reason to end. Afterwards no job holds a part of the forest. */
  run(subdivision: Subdivision, onTick?: Entry["onTick"]): Promise<Reason> {
    return new Promise((resolve, reject) => {
      this.charge();
      this.entries.add({ subdivision, onTick, resolve, reject });
      this.timer ??= setInterval(() => this.step([...this.entries]), tickMilliseconds);
      this.step([]);
    });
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
    return [...this.running].filter((job) => job.entry === entry && !job.cancel.signal.aborted);
  }

  private takeBack({ entry, assignment, cancel }: Running): void {
    cancel.abort();
    for (const hole of assignment.holes) entry.subdivision.commission.forest.giveBack(hole);
  }

  private remove(entry: Entry): void {
    for (const job of this.jobsOf(entry)) this.takeBack(job);
    this.entries.delete(entry);
    if (!this.isIdle) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** A fault ends only the proof in which it occurs. */
  private guarded(entry: Entry, action: () => void): void {
    try {
      action();
    } catch (cause) {
      this.remove(entry);
      entry.reject(cause);
    }
  }

  private end(entry: Entry, reason: Reason): void {
    this.remove(entry);
    entry.resolve(reason);
  }

  private start(
    entry: Entry,
    assignment: Assignment,
    run: (signal: AbortSignal) => Promise<Outcome | undefined>,
  ) {
    const { subdivision } = entry;
    const job: Running = { entry, assignment, cancel: new AbortController(), startedAt: now() };
    const settle = (action: () => void) => {
      this.charge();
      this.running.delete(job);
      if (!job.cancel.signal.aborted) this.guarded(entry, action);
      this.step([entry]);
    };
    const complete = (outcome: Outcome | undefined) => {
      if (!outcome) return this.takeBack(job);
      const { forest } = subdivision.commission;
      const before = forest.leaves;
      subdivision.complete(assignment, outcome, now() - job.startedAt);
      this.effort.leaves += forest.leaves - before;
    };
    this.running.add(job);
    run(job.cancel.signal).then(
      (outcome) => settle(() => complete(outcome)),
      (cause: unknown) =>
        settle(() => {
          throw cause;
        }),
    );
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
          this.start(entry, assignment, (signal) =>
            general.run(subdivision.commission.domain, assignment.job, signal),
          );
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
          this.start(entry, assignment, (signal) =>
            device.propose(subdivision.commission.domain, assignment.job, signal),
          );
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
      if (isOnDevice(job) && !job.cancel.signal.aborted && (isOverdue || !device.isPreferred))
        this.takeBack(job);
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

  private step(changed: readonly Entry[]): void {
    this.charge();
    for (const entry of changed)
      if (this.entries.has(entry))
        this.guarded(entry, () => entry.onTick?.(this.backendOf(entry.subdivision)));
    for (const entry of this.entries) {
      const reason = entry.subdivision.ending();
      if (reason) this.end(entry, reason);
      else if (entry.subdivision.reasonToStop)
        for (const job of this.jobsOf(entry).filter(isSearch)) this.takeBack(job);
    }
    this.feed();
  }
}
