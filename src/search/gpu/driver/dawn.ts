import { messageOf } from "../../../../checker/api/errors.js";
import type { Adapter } from "../messages.js";

interface Dawn {
  requestAdapter(options?: object): Promise<object | null>;
}

const openGl = "opengles";
// Dawn ends the process if an instance is collected while its adapter is in use.
const instances: Dawn[] = [];

async function requester(api: string | undefined, name: string): Promise<() => Promise<object | null>> {
  const { create, globals } = await import("webgpu").catch((cause: unknown) => {
    throw new Error(`WebGPU does not load here (${messageOf(cause).split("\n")[0]})`);
  });
  Object.assign(globalThis, globals);
  if (api === openGl) process.env.EGL_PLATFORM ??= "surfaceless";
  const dawn = create([...(api ? [`backend=${api}`] : []), `adapter=${name}`]) as Dawn;
  instances.push(dawn);
  const wishes = api === openGl ? { featureLevel: "compatibility" } : { powerPreference: "high-performance" };
  return () => dawn.requestAdapter(wishes);
}

/** Dawn lists its adapters only in its complaint about a name that none of them has. */
async function adaptersOf(api?: string): Promise<Adapter[]> {
  const request = await requester(api, "(no such adapter)");
  const complaint = await request().then(() => "", messageOf);
  return [...complaint.matchAll(/^ \* backend: '(.+?)', name: '(.*)'$/gm)].map(([, found, name]) => ({
    name,
    api: found,
    isSoftware: /llvmpipe|softpipe|swiftshader|basic.render/i.test(name),
  }));
}

/** Those of the system's own interface, the fastest first; on Linux then those of OpenGL ES. */
export async function listAdapters(): Promise<Adapter[]> {
  return [...(await adaptersOf()), ...(process.platform === "linux" ? await adaptersOf(openGl) : [])];
}

/** Makes an adapter the one that gpu.js uses. */
export async function installAdapter({ api, name }: Adapter): Promise<void> {
  const host = globalThis as { navigator?: object };
  host.navigator ??= {};
  Object.defineProperty(host.navigator, "gpu", { value: { requestAdapter: await requester(api, name) } });
}

/**
 * While a read-back is pending, Dawn polls through the global `setImmediate`, which would keep a core busy.
 * It gets a timer instead, which slows down as the wait goes on. Call the result when a wait has ended.
 */
export function pollGently(): () => void {
  let since = performance.now();
  const delay = () => Math.min(50, (performance.now() - since) / 16);
  Object.assign(globalThis, { setImmediate: (poll: () => void) => setTimeout(poll, delay()) });
  return () => void (since = performance.now());
}
