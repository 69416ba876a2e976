import { anyAdapter } from "../../src/backends/webgpu.js";

/** Whether WebGPU tests can run. In CI a missing adapter is a failure, never a reason to skip. */
export const hasAdapter = await anyAdapter().then(
  () => true,
  (error) => {
    if (process.env.BOXCERT_REQUIRE_GPU) throw error;
    console.warn(`Skipping the WebGPU tests: ${error.message}`);
    return false;
  },
);
