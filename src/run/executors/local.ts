import { messageOf } from "../../../checker/api/errors.js";
import type { Device } from "./device.js";
import type { Effort, Executor, Executors } from "./executor.js";
import { PacedDevice } from "./paced-device.js";
import { Pool } from "./pool.js";
import { thisThread } from "./this-thread.js";

/** Less work than this is done before threads have started, or before the kernels have been compiled. */
const worthThreads = { seconds: 0.2 };
const worthDevice = { seconds: 3, leaves: 20_000 };

export interface LocalOptions {
  readonly threads: number;
  /** `signal` is aborted when the command ends while the device is still starting. */
  readonly openDevice?: (signal: AbortSignal) => Promise<Device | undefined>;
  /** `alone`: the device does all the search it can. `beside`: it shares it. `if worth it`: in a long run. */
  readonly deviceSearches?: "alone" | "beside" | "if worth it";
  readonly onMessage?: (message: string) => void;
}

/** The threads and the device of this machine. They start when first needed, and serve any number of proofs. */
export class LocalExecutors implements Executors {
  readonly pool: Pool;
  device: PacedDevice | undefined;
  private opening: Promise<void> | undefined;
  private readonly closing = new AbortController();

  constructor(private readonly options: LocalOptions) {
    this.pool = new Pool(options.threads);
  }

  private async open(): Promise<void> {
    const { openDevice, deviceSearches, onMessage } = this.options;
    const device = await openDevice?.(this.closing.signal);
    if (this.closing.signal.aborted) return device?.close();
    this.device =
      device && new PacedDevice(device, this.pool.searchRate, deviceSearches === "alone", onMessage);
  }

  openDeviceInBackground(): void {
    this.opening ??= this.open().catch((cause: unknown) => {
      if (!this.closing.signal.aborted)
        this.options.onMessage?.(`warning: no GPU is used: ${messageOf(cause)}`);
    });
  }

  async ready(): Promise<void> {
    const { deviceSearches = "if worth it" } = this.options;
    if (deviceSearches !== "if worth it") await (this.opening ??= this.open());
  }

  general({ seconds, leaves }: Effort): Executor {
    if (seconds > worthDevice.seconds && leaves > worthDevice.leaves) this.openDeviceInBackground();
    // This thread must stay free to feed a device.
    return this.device || (this.pool.slots > 1 && seconds > worthThreads.seconds) ? this.pool : thisThread;
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.pool.close();
    await this.device?.close();
  }
}
