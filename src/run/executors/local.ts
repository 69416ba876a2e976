import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import * as Latch from "effect/Latch";
import type * as Scope from "effect/Scope";
import { explanationOf, recovering, type InputError } from "../../../checker/api/errors.js";
import type { Device } from "./device.js";
import type { Executor } from "./executor.js";
import { PacedDevice } from "./paced-device.js";
import { Pool } from "./pool.js";
import type { Effort, ExecutorSet } from "./service.js";
import { thisThread } from "./this-thread.js";

/** Less work than this is done before threads have started, or before the kernels have been compiled. */
const worthThreads = { seconds: 0.2 };
const worthDevice = { seconds: 3, leaves: 20_000 };

export interface LocalOptions {
  readonly threads: number;
  /** The device lives as long as the scope that it is opened in. */
  readonly openDevice?: Effect.Effect<Device | undefined, InputError, Scope.Scope>;
  /** `alone`: the device does all the search it can. `beside`: it shares it. `if worth it`: in a long run. */
  readonly deviceSearches?: "alone" | "beside" | "if worth it";
  readonly onMessage?: (message: string) => void;
}

/** The threads and the device of this machine. They start when first needed, and serve any number of proofs. */
export class LocalExecutors implements ExecutorSet {
  device: PacedDevice | undefined;
  private readonly isDeviceWanted = Latch.makeUnsafe();
  private readonly opened = Deferred.makeUnsafe<void, InputError>();

  private constructor(
    readonly pool: Pool,
    private readonly options: LocalOptions,
  ) {}

  static open(options: LocalOptions): Effect.Effect<LocalExecutors, never, Scope.Scope> {
    return Effect.gen(function* () {
      const executors = new LocalExecutors(yield* Pool.open(options.threads), options);
      yield* Effect.forkScoped(executors.holdDevice());
      return executors;
    });
  }

  /** Whether the user has asked for the device, so that its absence is an error. */
  private get isDeviceDemanded(): boolean {
    return (this.options.deviceSearches ?? "if worth it") !== "if worth it";
  }

  /** Opens the device once it is wanted, and keeps it open until it is interrupted. */
  private holdDevice(): Effect.Effect<void> {
    const { openDevice = Effect.undefined, deviceSearches, onMessage } = this.options;
    return Effect.gen({ self: this }, function* () {
      yield* this.isDeviceWanted.await;
      const device = yield* openDevice;
      this.device =
        device && new PacedDevice(device, this.pool.searchRate, deviceSearches === "alone", onMessage);
      yield* Deferred.succeed(this.opened, undefined);
      yield* Effect.never;
    }).pipe(
      Effect.scoped,
      Effect.tapCause((cause) => Deferred.failCause(this.opened, cause)),
      recovering((cause) => {
        if (!this.isDeviceDemanded) onMessage?.(`warning: no GPU is used: ${explanationOf(cause)}`);
      }),
    );
  }

  openDeviceInBackground(): void {
    this.isDeviceWanted.openUnsafe();
  }

  readonly ready: Effect.Effect<void, InputError> = Effect.suspend(() =>
    this.isDeviceDemanded
      ? Effect.andThen(this.isDeviceWanted.open, Deferred.await(this.opened))
      : Effect.void,
  );

  general({ seconds, leaves }: Effort): Executor {
    if (seconds > worthDevice.seconds && leaves > worthDevice.leaves) this.openDeviceInBackground();
    // This thread must stay free to feed a device.
    return this.device || (this.pool.slots > 1 && seconds > worthThreads.seconds) ? this.pool : thisThread;
  }
}
