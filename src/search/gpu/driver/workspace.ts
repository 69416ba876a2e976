import { GPU, type IKernelRunShortcut, type IKernelSettings } from "gpu.js";
import * as interpreter from "../kernel/interpreter.js";
import { Space, Stage } from "../kernel/layout.js";
import * as places from "../kernel/places.js";
import * as stages from "../kernel/stages.js";
import {
  accessorStubs,
  allowMemoryInShaders,
  allowMemoryInWebAssembly,
  internals,
  lanes,
  mostRounds,
} from "./memory-access.js";

/** The kernel and its memory. Calls take effect in their order, if each is awaited before the next. */
export interface Workspace {
  upload(address: number, words: Float32Array): Promise<void>;
  /** Runs a stage on so many threads, each with so many registers. */
  run(stage: Stage, threads: number, registers?: number): Promise<void>;
  /** Starts the read-back. Later calls need not wait for the `words`. */
  download(address: number, length: number): Promise<{ words: Promise<Float32Array> }>;
}

/** gpu.js reads a function as text, and takes the text as well. */
const asFunction = (text: string) => text as unknown as () => number;

/** The one kernel, which serves every lemma. */
function createKernel(mode: "webgpu" | "webasm", settings: IKernelSettings): IKernelRunShortcut {
  const source = `function (workspace, data, stage, first, count, registers) {
    const task = this.thread.x < count ? stage : ${Stage.idle};
    return ${stages.work.name}(task, first + this.thread.x, data[this.thread.x]);
  }`;
  const gpu = new GPU({ mode });
  const texts = [interpreter, places, stages].flatMap((module) => Object.values(module).map(String));
  for (const text of [...accessorStubs, ...texts]) {
    const parameters = text.slice(0, text.indexOf(")")).split(",");
    const returnType = /\breturn\b/.test(text) ? "Number" : undefined;
    gpu.addFunction(asFunction(text), { argumentTypes: parameters.map(() => "Number"), returnType });
  }
  // An `Integer` would be divided as one.
  const scalars = { stage: "Number", first: "Number", count: "Number", registers: "Number" } as const;
  const argumentTypes = { workspace: "Array", data: "Array", ...scalars } as const;
  return gpu
    .createKernel(asFunction(source), { ...settings, argumentTypes })
    .setLoopMaxIterations(mostRounds);
}

type Call<Result> = (...args: [object, Float32Array, Stage, number, number, number]) => Result;
const noData = new Float32Array(1);

interface Handle {
  toArray(): Promise<Float32Array>;
  delete(): void;
}

const usage = { copyDestination: 0x08, storage: 0x80 };
/** WebGPU promises 65,535 groups of 64 threads in a row. */
const mostThreads = 2 ** 21;

/** `onLoss` is told why the device can no longer be used. */
export async function webGpuWorkspace(
  registerBytes: number,
  onLoss: (reason: string) => void,
): Promise<Workspace> {
  const context = await internals.WebGPUContext.acquire();
  const { device } = context;
  void device.lost.then(({ reason, message }) =>
    onLoss(message || `the device is gone, for the reason "${reason}"`),
  );
  device.onuncapturederror = ({ error }) => onLoss(error.message);
  allowMemoryInShaders(device);

  const { maxStorageBufferBindingSize, maxBufferSize } = device.limits;
  const size = Math.min(4 * Space.registers + registerBytes, maxStorageBufferBindingSize, maxBufferSize);
  const buffer = device.createBuffer({ size, usage: usage.storage | usage.copyDestination });
  const memory = new internals.WebGPUBufferResult({ buffer, output: [1], context });
  const kernel = createKernel("webgpu", {
    output: [1],
    pipeline: true,
    dynamicOutput: true,
  });

  function dispatch(stage: Stage, first: number, count: number, registers: number): Promise<Handle> {
    kernel.setOutput([count]);
    return (kernel as unknown as Call<Promise<Handle>>)(memory, noData, stage, first, count, registers);
  }

  return {
    upload(address, words) {
      // Dawn takes no shared memory.
      const own = words.buffer instanceof SharedArrayBuffer ? words.slice() : words;
      return Promise.resolve(device.queue.writeBuffer(buffer, 4 * address, own));
    },
    async run(stage, threads, registers = 1) {
      const most = Math.min(
        mostThreads,
        lanes * Math.floor((size / 4 - Space.registers) / registers / lanes),
      );
      for (let first = 0; first < threads; first += most)
        (await dispatch(stage, first, Math.min(most, threads - first), registers)).delete();
    },
    async download(address, length) {
      const handle = await dispatch(Stage.download, address, length, 0);
      return { words: handle.toArray().finally(() => handle.delete()) };
    },
  };
}

/** gpu.js compiles WebAssembly anew for each size, so every call has this many threads. */
const wasmThreads = 2048;

export function webAssemblyWorkspace(): Workspace {
  allowMemoryInWebAssembly(wasmThreads);
  const call = createKernel("webasm", { output: [wasmThreads] }) as unknown as Call<Float32Array>;
  const data = new Float32Array(wasmThreads);

  /** `words` go in for an upload, and come out for a download. */
  function inSlices(stage: Stage, address: number, length: number, words?: Float32Array): Promise<void> {
    for (let first = 0; first < length; first += wasmThreads) {
      const count = Math.min(wasmThreads, length - first);
      if (words && stage === Stage.upload) data.set(words.subarray(first, first + count));
      const output = call(noData, data, stage, address + first, count, 0);
      if (words && stage === Stage.download) words.set(output.subarray(0, count), first);
    }
    return Promise.resolve();
  }

  return {
    upload: (address, words) => inSlices(Stage.upload, address, words.length, words),
    run: (stage, threads) => inSlices(stage, 0, threads),
    async download(address, length) {
      const words = new Float32Array(length);
      await inSlices(Stage.download, address, length, words);
      return { words: Promise.resolve(words) };
    },
  };
}
