import { existsSync, readdirSync, readFileSync } from "node:fs";
import { InputError, printable } from "../../../checker/api/errors.js";
import type { Adapter } from "../../search/gpu/messages.js";

export const describeAdapter = ({ name, api, isSoftware }: Adapter): string =>
  `${printable(name)}, through ${api} (${isSoftware ? "software" : "hardware"})`;

/** The system's own interface comes first in the list. Of software adapters, llvmpipe is the faster. */
export const bestAdapter = (adapters: readonly Adapter[]): Adapter | undefined =>
  adapters.find(({ isSoftware }) => !isSoftware) ??
  adapters.find(({ api }) => api === "opengles") ??
  adapters[0];

/** `wish` is a number from `boxcert devices`, or part of a name. */
export function namedAdapter(adapters: readonly Adapter[], wish: string): Adapter {
  const byNumber = /^\d{1,2}$/.test(wish);
  const found = adapters.find(({ name }, index) =>
    byNumber ? index === Number(wish) : name.toLowerCase().includes(wish.toLowerCase()),
  );
  if (found) return found;
  const list = adapters.map((adapter, index) => `\n  ${index}  ${describeAdapter(adapter)}`).join("");
  throw new InputError({ message: `--device ${printable(wish)} names no adapter. These are here:${list}` });
}

/** Whether Linux shows a graphics card, so that finding no adapter for it is worth a warning. */
export const showsGpu = (): boolean =>
  process.platform === "linux" && ["/dev/nvidiactl", "/dev/kfd", "/dev/dri/renderD128"].some(existsSync);

/** The adapters that Dawn cannot tell from this one, since it picks by name. */
export const twinsOf = (adapter: Adapter, adapters: readonly Adapter[]): Adapter[] =>
  adapters.filter(({ name, api }) => name === adapter.name && api === adapter.api);

/** The PCI addresses of the one model of graphics card of which there are `count`; else none. */
export function cardsOfOneModel(count: number, folder = "/sys/bus/pci/devices"): string[] {
  const byModel = new Map<string, string[]>();
  for (const address of existsSync(folder) ? readdirSync(folder).sort() : []) {
    const read = (file: string) => readFileSync(`${folder}/${address}/${file}`, "utf8");
    if (!read("class").startsWith("0x03")) continue;
    const model = read("vendor") + read("device");
    byModel.set(model, [...(byModel.get(model) ?? []), address]);
  }
  const models = [...byModel.values()].filter(({ length }) => length === count);
  return models.length === 1 ? models[0] : [];
}

/** With this, Mesa's device-select layer shows Vulkan programs one card only, whoever made its driver. */
export const onlyCard = (address: string): NodeJS.ProcessEnv => ({
  DRI_PRIME: `pci-${address.replace(/[:.]/g, "_")}`,
  MESA_VK_DEVICE_SELECT_FORCE_DEFAULT_DEVICE: "1",
});
