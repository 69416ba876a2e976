import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Fiber from "effect/Fiber";
import { afterEach, describe, expect, it, vi } from "vitest";
import { bestAdapter, cardsOfOneModel, namedAdapter, onlyCard } from "../../src/run/devices/adapters.js";
import { findAdapters, openDevice } from "../../src/run/devices/choose.js";
import { boxcert, jsonLines, scratch } from "../support/cli.js";
import { forThisTest } from "../support/effects.js";
import { hasAdapter } from "../support/gpu.js";
import { lemmaFile } from "../support/lemmas.js";

afterEach(() => void vi.unstubAllEnvs());

describe("where Dawn does not load", () => {
  const cause = /WebGPU does not load here \(Cannot load native addon/;

  it("auto says so once, with the cause, and uses no device", async () => {
    vi.stubEnv("NODE_OPTIONS", "--no-addons");
    const onMessage = vi.fn();
    expect(await forThisTest(openDevice({ onMessage }))).toBeUndefined();
    expect(onMessage.mock.calls).toEqual([[expect.stringMatching(cause)]]);
  });

  it("gpu is an error with the cause", async () => {
    vi.stubEnv("NODE_OPTIONS", "--no-addons");
    await expect(Effect.runPromise(Effect.scoped(openDevice({ backend: "gpu" })))).rejects.toThrow(cause);
  });
});

it.runIf(process.platform === "linux")("says what to install when there is no adapter", async () => {
  const nothing = scratch();
  const env = { __EGL_VENDOR_LIBRARY_DIRS: nothing, VK_ICD_FILENAMES: nothing, VK_DRIVER_FILES: nothing };
  const { code, stdout } = await boxcert(["prove", lemmaFile("claim c: 1 < 2"), "--backend", "gpu"], { env });
  expect([code, stdout]).toEqual([
    2,
    expect.stringMatching(/no WebGPU adapter was found[^]*apt-get install libegl1/),
  ]);
});

it("gives up a device that is still starting, without a word", async () => {
  const onMessage = vi.fn();
  const opening = Effect.runFork(Effect.scoped(openDevice({ backend: "gpu", onMessage })));
  await Effect.runPromise(Fiber.interrupt(opening));
  expect(Exit.hasInterrupts(opening.pollUnsafe())).toBe(true);
  expect(onMessage).not.toHaveBeenCalled();
});

describe("among adapters", () => {
  const adapters = [
    { name: "SwiftShader Device", api: "vulkan", isSoftware: true },
    { name: "Card 4090", api: "vulkan", isSoftware: false },
    { name: "llvmpipe", api: "opengles", isSoftware: true },
  ];

  it("hardware comes first, and then llvmpipe", () => {
    expect(bestAdapter(adapters)).toBe(adapters[1]);
    expect(bestAdapter(adapters.toSpliced(1, 1))).toBe(adapters[2]);
  });

  it("--device takes a number or part of a name, and lists them if it fits none", () => {
    expect(["2", "swift", "4090"].map((wish) => adapters.indexOf(namedAdapter(adapters, wish)))).toEqual([
      2, 0, 1,
    ]);
    expect(() => namedAdapter(adapters, "3")).toThrow(
      /--device 3 names no adapter[^]*1 {2}Card 4090, through vulkan/,
    );
  });

  it("cards of the same name are told apart by their PCI addresses", () => {
    const entry = (address, kind, model) =>
      Object.entries({ class: kind, vendor: "0x10de", device: model }).map(([file, text]) => [
        `${address}/${file}`,
        text,
      ]);
    const folder = scratch(
      Object.fromEntries([
        ...entry("0000_41_00.0", "0x030200", "0x20b0"),
        ...entry("0000_01_00.0", "0x030200", "0x20b0"),
        ...entry("0000_02_00.0", "0x030000", "0x0001"),
        ...entry("0000_03_00.0", "0x040300", "0x20b0"),
      ]),
    );
    expect(cardsOfOneModel(2, folder)).toEqual(["0000_01_00.0", "0000_41_00.0"]);
    expect(cardsOfOneModel(3, folder)).toEqual([]);
    expect(onlyCard("0000:41:00.0").DRI_PRIME).toBe("pci-0000_41_00_0");
  });
});

it.skipIf(!hasAdapter)(
  "devices proves a lemma on the CPU and on an adapter, and gives their rates",
  async () => {
    const { adapters } = await Effect.runPromise(findAdapters);
    const { code, stdout } = await boxcert(["devices", "--json", "--seconds", "0.2"]);
    const [cpu, ...others] = jsonLines(stdout);
    expect(code).toBe(0);
    expect(others).toMatchObject(adapters.map((adapter, device) => ({ ...adapter, device })));
    for (const { status, leaves, boxesPerSecond } of [cpu, ...others]) {
      expect(status).toBe("works");
      expect(leaves).toBeGreaterThan(100);
      expect(leaves).toBeLessThan(1.3 * cpu.leaves);
      expect(boxesPerSecond).toBeGreaterThan(0);
    }
  },
);
