import type * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { LocalExecutors } from "../executors/local.js";
import { openDevice, type DeviceOptions } from "./choose.js";

/** The executors that `--backend` and `--device` ask for. */
export function executorsOfThisMachine(
  options: DeviceOptions,
  threads: number,
): Effect.Effect<LocalExecutors, never, Scope.Scope> {
  const { backend = "auto", device, onMessage } = options;
  return LocalExecutors.open({
    threads,
    openDevice: openDevice({ backend, device, onMessage }),
    // A device that is named and missing must come to light at once.
    deviceSearches: backend !== "auto" ? "alone" : device === undefined ? "if worth it" : "beside",
    onMessage,
  });
}
