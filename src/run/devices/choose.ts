import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Scope from "effect/Scope";
import { attempt, InputError } from "../../../checker/api/errors.js";
import type { Adapter } from "../../search/gpu/messages.js";
import { DeviceFailure } from "../executors/device.js";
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
}

export const whatToInstall = `Install your GPU's Vulkan, Metal or Direct3D driver; docs/gpu.md gives the least system versions.
On Debian or Ubuntu without a GPU, this gives a software adapter:
  sudo apt-get install libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri
Or use --backend cpu, which needs neither.`;

function noAdapter({ complaints }: DriverProcess, which = ""): DeviceFailure {
  const said = complaints.length > 0 ? ` (${complaints.slice(0, 3).join("; ")})` : "";
  return new DeviceFailure({ message: `no WebGPU adapter was found${which}${said}` });
}

/** Every adapter, and if there is none, why. */
export const findAdapters: Effect.Effect<{ adapters: Adapter[]; problem?: string }> = Effect.gen(
  function* () {
    const driver = yield* DriverProcess.start();
    const adapters = yield* driver.ask("list", {});
    return adapters.length > 0 ? { adapters } : yield* noAdapter(driver);
  },
).pipe(
  Effect.catch(({ message }) => Effect.succeed({ adapters: [], problem: message })),
  Effect.scoped,
);

/** An adapter, and a process in which its name reaches it. */
interface Found {
  readonly driver: DriverProcess;
  readonly adapter: Adapter | undefined;
}

/** A process that sees only this one of several cards of the same name, if such a process can be had. */
const isolated = (adapter: Adapter, twins: readonly Adapter[]) =>
  Effect.gen(function* () {
    const address = cardsOfOneModel(twins.length).at(twins.indexOf(adapter));
    if (address === undefined) return undefined;
    const driver = yield* DriverProcess.start(onlyCard(address));
    return twinsOf(adapter, yield* driver.ask("list", {})).length === 1 ? driver : undefined;
  });

const named = (driver: DriverProcess, wish: string) =>
  Effect.gen(function* () {
    const adapters = yield* driver.ask("list", {});
    if (adapters.length === 0) return yield* noAdapter(driver);
    const adapter = yield* attempt(() => namedAdapter(adapters, wish));
    const twins = twinsOf(adapter, adapters);
    const own = twins.length > 1 ? yield* isolated(adapter, twins) : undefined;
    if (own || adapter === twins[0]) return { driver: own ?? driver, adapter };
    return yield* new InputError({
      message: `${twins.length} adapters are named ${describeAdapter(adapter)}, and WebGPU reaches only the first.
On Linux, install Mesa's device-select layer (mesa-vulkan-drivers), or show each process one card, as a container does.`,
    });
  });

/** Undefined where `auto` has nothing to use, and nothing to say. */
const find = ({
  backend,
  device,
}: DeviceOptions): Effect.Effect<Found | undefined, DeviceFailure | InputError, Scope.Scope> =>
  Effect.gen(function* () {
    const driver = yield* DriverProcess.start();
    if (backend === "webasm") return { driver, adapter: undefined };
    if (device !== undefined) return yield* named(driver, device);
    const best = bestAdapter(yield* driver.ask("list", {}));
    const takesSoftware = backend === "gpu" || process.env.BOXCERT_SOFTWARE_AS_HARDWARE === "1";
    if (best && (takesSoftware || !best.isSoftware)) return { driver, adapter: best };
    if (!takesSoftware && !showsGpu()) return undefined;
    return yield* noAdapter(driver, best ? " for the GPU" : "");
  });

const start = (options: DeviceOptions) =>
  Effect.gen(function* () {
    const { backend = "auto", onMessage } = options;
    const found = yield* find(options);
    if (!found) return undefined;
    const { driver, adapter } = found;
    yield* driver.ask("open", { adapter, yields: backend === "auto" && adapter?.isSoftware === true });
    if (adapter) onMessage?.(`WebGPU adapter: ${describeAdapter(adapter)}`);
    return new GpuDevice(adapter ? "webgpu" : "webasm", driver);
  });

/** A device that the user asked for must work. `auto` does without. */
function doWithout({ backend, device, onMessage }: DeviceOptions, { message }: DeviceFailure) {
  if (backend === "webasm") return Effect.fail(new InputError({ message }));
  const problem = message.split("\n")[0];
  if (backend === "gpu" || device !== undefined)
    return Effect.fail(new InputError({ message: `${problem}.\n${whatToInstall}` }));
  onMessage?.(`warning: no GPU is used: ${problem}`);
  return Effect.undefined;
}

/** A device that is ready, until the scope closes. Undefined for `cpu`, and for `auto` without hardware that works. */
export const openDevice = (
  options: DeviceOptions,
): Effect.Effect<GpuDevice | undefined, InputError, Scope.Scope> =>
  Effect.gen(function* () {
    if (options.backend === "cpu") return undefined;
    // Without a device, its processes need not wait for the end of the command.
    const processes = yield* Scope.fork(yield* Effect.scope);
    const device = yield* start(options).pipe(
      Effect.catchTag("DeviceFailure", (failure) => doWithout(options, failure)),
      Scope.provide(processes),
    );
    if (!device) yield* Scope.close(processes, Exit.void);
    return device;
  });
