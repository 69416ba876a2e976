import { LocalExecutors } from "../executors/local.js";
import { openDevice, type DeviceOptions } from "./choose.js";

/** The executors that `--backend` and `--device` ask for. */
export function executorsOfThisMachine(options: DeviceOptions, threads: number): LocalExecutors {
  const { backend = "auto", device, onMessage } = options;
  return new LocalExecutors({
    threads,
    openDevice: (signal) => openDevice({ backend, device, onMessage, signal }),
    // A device that is named and missing must come to light at once.
    deviceSearches: backend !== "auto" ? "alone" : device === undefined ? "if worth it" : "beside",
    onMessage,
  });
}
