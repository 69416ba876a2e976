import { existsSync } from "node:fs";
import * as Effect from "effect/Effect";
import { findAdapters } from "../../src/run/devices/choose.js";
import { available } from "./tools.js";

const { problem } = await Effect.runPromise(findAdapters);

export const hasAdapter = available(`a WebGPU adapter (${problem})`, problem === undefined);

const swiftShader = "/usr/lib/chromium/vk_swiftshader_icd.json";

/** With this in the environment, Vulkan has the SwiftShader of Debian's Chromium. */
export const withSwiftShader = existsSync(swiftShader) ? { VK_ICD_FILENAMES: swiftShader } : {};
