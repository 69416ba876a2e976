import { existsSync } from "node:fs";
import { InputError, messageOf } from "../../checker/errors.js";

export interface Adapter {
  readonly name: string;
  readonly isSoftware: boolean;
}

interface Dawn {
  requestAdapter(options?: object): Promise<{
    info: { device?: string; description?: string; isFallbackAdapter?: boolean };
  } | null>;
}

const whatToInstall = `Install your GPU's Vulkan, Metal or Direct3D driver. On Debian or Ubuntu without a GPU, this
gives a software adapter: sudo apt-get install libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri
Or use --backend cpu, which needs neither.`;

/** On Linux a look at the devices saves loading Dawn, which is slow and prints warnings. */
const mayHaveGpu = (): boolean =>
  process.platform !== "linux" || ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"].some(existsSync);

// Dawn ends the process if an instance is collected while its adapter is in use.
const instances: Dawn[] = [];

async function open(throughOpenGl: boolean): Promise<(Adapter & Dawn) | undefined> {
  const { create, globals } = await import("webgpu");
  Object.assign(globalThis, globals);
  if (throughOpenGl) process.env.EGL_PLATFORM ??= "surfaceless";
  const dawn = create(throughOpenGl ? ["backend=opengles"] : []) as Dawn;
  instances.push(dawn);
  const wishes = throughOpenGl ? { featureLevel: "compatibility" } : { powerPreference: "high-performance" };
  const requestAdapter = () => dawn.requestAdapter(wishes);
  const info = (await requestAdapter())?.info;
  if (!info) return undefined;
  const name = [info.device, info.description].filter(Boolean).join(", ");
  const isSoftware =
    info.isFallbackAdapter === true || /llvmpipe|softpipe|swiftshader|basic.render/i.test(name);
  return { name, isSoftware, requestAdapter };
}

let installed: Adapter | undefined;

/** Makes an adapter the one that gpu.js uses. */
function install(adapter: Adapter & Dawn): Adapter {
  const host = globalThis as { navigator?: object };
  host.navigator ??= {};
  Object.defineProperty(host.navigator, "gpu", { value: adapter, configurable: true });
  return (installed = { name: adapter.name, isSoftware: adapter.isSoftware });
}

export async function hardwareAdapter(): Promise<Adapter | undefined> {
  if (installed) return installed.isSoftware ? undefined : installed;
  const adapter = mayHaveGpu() ? await open(false).catch(() => undefined) : undefined;
  return adapter && !adapter.isSoftware ? install(adapter) : undefined;
}

/** A hardware adapter if there is one; else llvmpipe through OpenGL ES, the faster in software; else any. */
export async function anyAdapter(): Promise<Adapter> {
  try {
    const ready = installed ?? (await hardwareAdapter());
    if (ready) return ready;
    const adapter = (process.platform === "linux" ? await open(true) : undefined) ?? (await open(false));
    if (adapter) return install(adapter);
  } catch (cause) {
    throw new InputError({ message: `WebGPU does not load here (${messageOf(cause)}).\n${whatToInstall}` });
  }
  throw new InputError({ message: `no WebGPU adapter was found.\n${whatToInstall}` });
}
