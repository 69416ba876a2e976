import * as Effect from "effect/Effect";
import type { Domain } from "../../../checker/api/trees.js";
import type { Job, Outcome } from "../../search/searcher.js";
import type { Device, DeviceFailure } from "./device.js";
import type { Capacity } from "./executor.js";
import { workIn, type Rate } from "./rate.js";

const turnSeconds = { first: 0.3, longest: 20 };
/** A software adapter takes its time from the threads, so a slow device rests for most of the run. */
const restPerBusySecond = 40;
const longestRestSeconds = 120;

const now = () => performance.now() / 1000;

/**
 * Gives a device work in turns, and measures its rate over each: a single job tells nothing, since jobs
 * share batches. Turns grow while it outruns a thread. Otherwise it rests, and then gets another short turn.
 */
export class PacedDevice implements Capacity {
  /** Its rate in the last turn, where that of one thread is 1. */
  speed = 0;
  isLost = false;
  private turn = { length: turnSeconds.first, work: 0, busySeconds: 0 };
  private jobsInHand = 0;
  private busySince = 0;
  private restsUntil = 0;
  private turnsEnded = 0;

  /** If it `searchesAlone`, the threads only replay and take what is too fine for it. It then never rests. */
  constructor(
    private readonly device: Device,
    private readonly threadRate: Rate,
    readonly searchesAlone: boolean,
    private readonly notify?: (message: string) => void,
  ) {}

  get backend(): string {
    return this.device.backend;
  }

  /** Whether it gets work before the threads do. */
  get isPreferred(): boolean {
    return !this.isLost && (this.searchesAlone || this.speed >= 1);
  }

  get slots(): number {
    const isPaused = !this.searchesAlone && (this.isTurnOver || now() < this.restsUntil);
    return this.isLost || isPaused ? 0 : this.device.slots;
  }

  /** How many lemmas are worth having under way for its sake. */
  get lemmasWanted(): number {
    return this.isPreferred ? this.device.slots : 0;
  }

  get boxesPerJob(): number {
    return this.device.boxesPerJob;
  }

  get tasksPerJob(): number {
    return this.device.tasksPerJob;
  }

  get secondsPerJob(): number {
    return Math.min(this.device.secondsPerJob, this.searchesAlone ? Infinity : this.turn.length);
  }

  private get isTurnOver(): boolean {
    return this.turn.busySeconds + (this.jobsInHand > 0 ? now() - this.busySince : 0) >= this.turn.length;
  }

  private endTurn(): void {
    const { length, work, busySeconds } = this.turn;
    // Until a thread has finished a search, there is nothing to compare with.
    const ofThread = this.threadRate.perSecond;
    this.speed = ofThread > 0 ? work / busySeconds / ofThread : 0;
    const isFast = this.speed >= 1;
    // The first turn pays for starting up, so it is no reason to rest.
    if (this.turnsEnded++ > 0 && !isFast && ofThread > 0)
      this.restsUntil = now() + Math.min(longestRestSeconds, restPerBusySecond * busySeconds);
    const next = isFast ? Math.min(turnSeconds.longest, 4 * length) : turnSeconds.first;
    this.turn = { length: next, work: 0, busySeconds: 0 };
  }

  private lose({ message }: DeviceFailure): undefined {
    if (!this.isLost)
      this.notify?.(
        `the ${this.backend} back end was lost (${message.split("\n")[0]}); going on with the CPU`,
      );
    this.isLost = true;
    return undefined;
  }

  /** Undefined if the device was lost. */
  propose(domain: Domain, job: Job): Effect.Effect<Outcome | undefined> {
    const begin = Effect.sync(() => {
      if (this.jobsInHand++ === 0) this.busySince = now();
    });
    const work = Effect.match(this.device.propose(domain, job), {
      onSuccess: (outcome) => {
        this.turn.work += workIn(domain, outcome);
        return outcome;
      },
      onFailure: (failure) => this.lose(failure),
    });
    const end = Effect.sync(() => {
      if (--this.jobsInHand > 0) return;
      this.turn.busySeconds += now() - this.busySince;
      if (this.isTurnOver) this.endTurn();
    });
    return Effect.acquireUseRelease(
      begin,
      () => work,
      () => end,
    );
  }
}
