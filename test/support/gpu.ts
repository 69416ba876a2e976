import { anyAdapter } from "../../src/backends/webgpu.js";
import { available } from "./tools.js";

const complaint = await anyAdapter().then(
  () => undefined,
  (error) => error.message,
);

export const hasAdapter = available(`a WebGPU adapter (${complaint})`, complaint === undefined);
