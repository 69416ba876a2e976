// A gpu.js thread has no memory but four numbers, and writes nothing but its result. The kernel needs both, so
// four functions get their bodies here. These internals are why the version of gpu.js is pinned.
import * as library from "gpu.js";
import { Register, Space } from "../kernel/layout.js";

interface WgslFunctionNode {
  readonly name: string;
  astFunction(ast: unknown, parts: string[]): string[];
}

interface WasmEmitter {
  i32Const(value: number): this;
  i32Shl(): this;
  f32Load(offset: number): this;
  f32Store(offset: number): this;
}

interface WasmLayout {
  readonly outputOffset: number;
  readonly totalBytes?: number;
}

interface WasmFunctionNode {
  readonly em: WasmEmitter;
  readonly assembler?: { readonly layout: WasmLayout } | null;
  loopMaxIterations: number;
  walkFunction(emitter: WasmEmitter): void;
  exprCall(call: {
    readonly callee: { readonly name: string };
    readonly arguments: readonly unknown[];
  }): string;
  emitByType(ast: unknown, type: "i32" | "f32"): void;
}

interface BindGroupLayout {
  readonly entries: { buffer: { type: string } }[];
}

/** The parts of a `GPUDevice` that are used here. */
export interface WebGpuDevice {
  readonly limits: { readonly maxStorageBufferBindingSize: number; readonly maxBufferSize: number };
  readonly queue: { writeBuffer(buffer: object, offset: number, data: Float32Array): void };
  readonly lost: Promise<{ readonly reason: string; readonly message: string }>;
  onuncapturederror: (event: { readonly error: { readonly message: string } }) => void;
  createBuffer(description: { size: number; usage: number }): object;
  createBindGroupLayout(description: BindGroupLayout): object;
}

/** What the typings of gpu.js leave out. */
export const internals = library as unknown as {
  readonly WebGPUContext: { acquire(): Promise<{ readonly device: WebGpuDevice }> };
  readonly WebGPUBufferResult: new (settings: object) => object;
  readonly WebGPUKernel: { readonly prototype: { assembleWGSL(): string } };
  readonly WGSLFunctionNode: { readonly prototype: WgslFunctionNode };
  readonly WebAssemblyKernel: { readonly prototype: { computeLayout(args: unknown): WasmLayout } };
  readonly WebAssemblyFunctionNode: { readonly prototype: WasmFunctionNode };
};

const accessors = new Map([
  ["readWord", { writes: false, isRegister: false }],
  ["writeWord", { writes: true, isRegister: false }],
  ["readRegister", { writes: false, isRegister: true }],
  ["writeRegister", { writes: true, isRegister: true }],
]);

/** From these, gpu.js learns their types. */
export const accessorStubs = [...accessors].map(([name, { writes }]) =>
  writes
    ? `function ${name}(index, value) { const unused = value; }`
    : `function ${name}(index) { return index; }`,
);

/** Without a limit of its own, a loop stops after 1,000 rounds. */
export const mostRounds = 2 ** 24;

/** So many neighbouring threads keep each register side by side, which lets a GPU fetch them at once. */
export const lanes = 32;

/** The kernel's first argument, `workspace`, becomes writable. Its `registers` says how many a thread has. */
export function allowMemoryInShaders(device: WebGpuDevice): void {
  const group = `i32(threadGid.x / ${lanes}u) * i32(params.user_registers)`;
  const register = `${Space.registers} + (${group} + i32(index)) * ${lanes} + i32(threadGid.x % ${lanes}u)`;
  const functions = internals.WGSLFunctionNode.prototype;
  const { astFunction } = functions;
  functions.astFunction = function (ast, parts) {
    const accessor = accessors.get(this.name);
    if (!accessor) return astFunction.call(this, ast, parts);
    const word = `user_workspace[${accessor.isRegister ? register : "i32(index)"}]`;
    const rest = accessor.writes ? `, value: f32) { ${word} = value; }` : `) -> f32 { return ${word}; }`;
    parts.push(`fn fn_${this.name}(index: f32${rest}\n`);
    return parts;
  };

  const kernels = internals.WebGPUKernel.prototype;
  const { assembleWGSL } = kernels;
  kernels.assembleWGSL = function () {
    return assembleWGSL.call(this).replace("read> user_workspace", "read_write> user_workspace");
  };
  const createLayout = device.createBindGroupLayout.bind(device);
  device.createBindGroupLayout = (layout) => {
    layout.entries[1].buffer.type = "storage";
    return createLayout(layout);
  };
}

/** The workspace follows the kernel's `outputs`. Threads run one after another, so they share their registers. */
export function allowMemoryInWebAssembly(outputs: number): void {
  const kernels = internals.WebAssemblyKernel.prototype;
  const { computeLayout } = kernels;
  kernels.computeLayout = function (args) {
    const layout = computeLayout.call(this, args);
    return { ...layout, totalBytes: layout.outputOffset + 4 * (outputs + Space.registers + Register.count) };
  };

  const functions = internals.WebAssemblyFunctionNode.prototype;
  const { walkFunction, exprCall } = functions;
  functions.walkFunction = function (emitter) {
    // gpu.js passes the kernel's limit on to no other function.
    this.loopMaxIterations = mostRounds;
    walkFunction.call(this, emitter);
  };
  functions.exprCall = function (call) {
    const accessor = accessors.get(call.callee.name);
    if (!accessor || !this.assembler) return exprCall.call(this, call);
    const start = outputs + (accessor.isRegister ? Space.registers : 0);
    const offset = this.assembler.layout.outputOffset + 4 * start;
    this.emitByType(call.arguments[0], "i32");
    this.em.i32Const(2).i32Shl();
    if (!accessor.writes) {
      this.em.f32Load(offset);
      return "f32";
    }
    this.emitByType(call.arguments[1], "f32");
    this.em.f32Store(offset);
    return "void";
  };
}
