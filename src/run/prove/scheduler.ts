/** The one search loop. Each job is a fiber, and one more fiber tells the `Allotment` of all that happens, in turn. */
import * as Context from "effect/Context";
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import type * as Exit from "effect/Exit";
import type * as Fiber from "effect/Fiber";
import * as FiberSet from "effect/FiberSet";
import * as Queue from "effect/Queue";
import type * as Scope from "effect/Scope";
import * as Semaphore from "effect/Semaphore";
import type { Failure } from "../../../checker/api/errors.js";
import type { Outcome } from "../../search/searcher.js";
import { Executors } from "../executors/service.js";
import { Allotment, type Entry, type Running } from "./allotment.js";
import type { Reason, Subdivision } from "./subdivision.js";

/** Time limits, progress and a request to stop are looked at so often, even while no job ends. */
const tickMilliseconds = 100;

type JobExit = Exit.Exit<Outcome | undefined, Failure>;
type Event = "tick" | "new proof" | { readonly job: Running; readonly exit: JobExit };

export interface Scheduling extends Pick<Allotment, "effort" | "isIdle" | "apart" | "backendOf"> {
  /** Waits until there is room for one more lemma. The room grows when threads start or workers join. */
  admit<A, E, R>(lemma: Effect.Effect<A, E, R>): Effect.Effect<A, E, R>;
  /** Hands out jobs until there is a reason to end. An interruption takes them back, and so stops their search. */
  run(subdivision: Subdivision, onTick?: Entry["onTick"]): Effect.Effect<Reason, Failure>;
}

export class Scheduler extends Context.Service<Scheduler, Scheduling>()("boxcert/Scheduler") {}

export const openScheduler: Effect.Effect<Scheduling, never, Executors | Scope.Scope> = Effect.gen(
  function* () {
    const events = yield* Queue.unbounded<Event>();
    const fork = yield* FiberSet.makeRuntime();
    const fibers = new Map<Running, Fiber.Fiber<unknown, unknown>>();
    const endings = new Map<Entry, Deferred.Deferred<Reason, Failure>>();
    // A proof's fiber goes on at once when it is told, so that waits until the slots have been filled.
    const untold: Effect.Effect<unknown>[] = [];
    const tell = (entry: Entry, ending: Effect.Effect<Reason, Failure>) => {
      const deferred = endings.get(entry);
      if (deferred) untold.push(Deferred.completeWith(deferred, ending));
    };

    const allotment = new Allotment(yield* Executors, {
      start(job, work) {
        const fiber = fork(work);
        fibers.set(job, fiber);
        fiber.addObserver((exit) => {
          fibers.delete(job);
          Queue.offerUnsafe(events, { job, exit });
        });
      },
      cancel: (job) => fibers.get(job)?.interruptUnsafe(),
      end: tell,
    });
    const room = yield* Semaphore.make(allotment.width);

    function handle(happened: readonly Event[]): void {
      const ended = happened.filter((event) => typeof event !== "string");
      for (const { job, exit } of ended) allotment.finish(job, exit);
      allotment.step(happened.includes("tick") ? undefined : new Set(ended.map(({ job }) => job.entry)));
    }

    const turn = Effect.gen(function* () {
      const happened = yield* Queue.takeAll(events);
      // After a bug in the allotment itself, no proof may be left to wait for ever.
      const failAll = (bug: unknown) =>
        Effect.sync(() => endings.forEach((_, entry) => tell(entry, Effect.die(bug))));
      yield* Effect.catchDefect(
        Effect.sync(() => handle(happened)),
        failAll,
      );
      yield* room.resize(allotment.width);
      yield* Effect.all(untold.splice(0), { discard: true });
    });
    yield* Effect.forkScoped(Effect.forever(turn, { disableYield: true }));
    yield* Effect.forkScoped(Effect.forever(Effect.delay(Queue.offer(events, "tick"), tickMilliseconds)));

    const run: Scheduling["run"] = (subdivision, onTick) => {
      const [entry, ending] = [{ subdivision, onTick }, Deferred.makeUnsafe<Reason, Failure>()];
      const enter = Effect.sync(() => {
        endings.set(entry, ending);
        allotment.add(entry);
        Queue.offerUnsafe(events, "new proof");
      });
      const leave = Effect.sync(() => {
        endings.delete(entry);
        allotment.remove(entry);
      });
      return Effect.acquireUseRelease(
        enter,
        () => Deferred.await(ending),
        () => leave,
      );
    };

    return {
      run,
      admit: (lemma) => room.withPermit(lemma),
      effort: allotment.effort,
      get isIdle() {
        return allotment.isIdle;
      },
      apart: (work) => allotment.apart(work),
      backendOf: (subdivision) => allotment.backendOf(subdivision),
    };
  },
);
