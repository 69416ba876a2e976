import { InputError, messageOf } from "../../../checker/api/errors.js";
import type { Adapter } from "../../search/gpu/messages.js";
import {
  bestAdapter,
  cardsOfOneModel,
  describeAdapter,
  namedAdapter,
  onlyCard,
  showsGpu,
  twinsOf,
} from "./adapters.js";
import { DriverProcess } from "./driver-process.js";
import { GpuDevice } from "./gpu-device.js";

export const backendChoices = ["auto", "gpu", "cpu", "webasm"] as const;
export type BackendChoice = (typeof backendChoices)[number];

export interface DeviceOptions {
  readonly backend?: BackendChoice;
  /** The number of an adapter in `boxcert devices`, or part of its name. */
  readonly device?: string;
  readonly onMessage?: (message: string) => void;
  /** Gives up a device that is still starting. */
  readonly signal?: AbortSignal;
}

export const whatToInstall = `Install your GPU's Vulkan, Metal or Direct3D driver; docs/gpu.md gives the least system versions.
On Debian or Ubuntu without a GPU, this gives a software adapter:
  sudo apt-get install libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri
Or use --backend cpu, which needs neither.`;

const withComplaints = (problem: string, { complaints }: DriverProcess): string =>
  complaints.length > 0 ? `${problem} (${complaints.slice(0, 3).join("; ")})` : problem;

/** Every adapter, and if there is none, why. */
export async function findAdapters(): Promise<{ adapters: Adapter[]; problem?: string }> {
  const driver = new DriverProcess();
  try {
    const adapters = await driver.ask("list", {});
    return adapters.length > 0
      ? { adapters }
      : { adapters, problem: withComplaints("no WebGPU adapter was found", driver) };
  } catch (cause) {
    return { adapters: [], problem: messageOf(cause) };
  } finally {
    driver.close();
  }
}

/** Starts a device, in as many processes as that takes. */
class Opening {
  driver = new DriverProcess();

  constructor(private readonly options: DeviceOptions) {}

  private list(): Promise<Adapter[]> {
    return this.driver.ask("list", {}, this.options.signal);
  }

  /** Goes on in a process that sees only this one of several cards of the same name. */
  private async isolate(adapter: Adapter, twins: readonly Adapter[]): Promise<void> {
    const address = cardsOfOneModel(twins.length).at(twins.indexOf(adapter));
    if (address !== undefined) {
      this.driver.close();
      this.driver = new DriverProcess(onlyCard(address));
      if (twinsOf(adapter, await this.list()).length === 1) return;
    }
    if (adapter !== twins[0])
      throw new InputError({
        message: `${twins.length} adapters are named ${describeAdapter(adapter)}, and WebGPU reaches only the first.
On Linux, install Mesa's device-select layer (mesa-vulkan-drivers), or show each process one card, as a container does.`,
      });
  }

  private async named(wish: string): Promise<Adapter> {
    const adapters = await this.list();
    if (adapters.length === 0) throw new Error(withComplaints("no WebGPU adapter was found", this.driver));
    const adapter = namedAdapter(adapters, wish);
    const twins = twinsOf(adapter, adapters);
    if (twins.length > 1) await this.isolate(adapter, twins);
    return adapter;
  }

  /** Undefined where `auto` has nothing to use, and nothing to say. */
  private async adapter(): Promise<Adapter | undefined> {
    const { backend, device } = this.options;
    if (device !== undefined) return this.named(device);
    const best = bestAdapter(await this.list());
    const takesSoftware = backend === "gpu" || process.env.BOXCERT_SOFTWARE_AS_HARDWARE === "1";
    if (best && (takesSoftware || !best.isSoftware)) return best;
    if (!takesSoftware && !showsGpu()) return undefined;
    throw new Error(withComplaints(`no WebGPU adapter was found${best ? " for the GPU" : ""}`, this.driver));
  }

  async open(): Promise<GpuDevice | undefined> {
    const { backend = "auto", onMessage, signal } = this.options;
    const adapter = backend === "webasm" ? undefined : await this.adapter();
    if (!adapter && backend !== "webasm") return undefined;
    const yields = backend === "auto" && adapter?.isSoftware === true;
    await this.driver.ask("open", { adapter, yields }, signal);
    if (adapter) onMessage?.(`WebGPU adapter: ${describeAdapter(adapter)}`);
    return new GpuDevice(adapter ? "webgpu" : "webasm", this.driver);
  }
}

/** A device that is ready. Undefined for `cpu`, and for `auto` without hardware that works. */
export async function openDevice(options: DeviceOptions): Promise<GpuDevice | undefined> {
  const { backend = "auto", device, onMessage, signal } = options;
  if (backend === "cpu") return undefined;
  const opening = new Opening(options);
  let opened: GpuDevice | undefined;
  try {
    return (opened = await opening.open());
  } catch (cause) {
    if (signal?.aborted) return undefined;
    if (cause instanceof InputError || backend === "webasm") throw cause;
    const problem = messageOf(cause).split("\n")[0];
    if (backend === "gpu" || device !== undefined)
      throw new InputError({ message: `${problem}.\n${whatToInstall}` });
    onMessage?.(`warning: no GPU is used: ${problem}`);
    return undefined;
  } finally {
    if (!opened) opening.driver.close();
  }
}
