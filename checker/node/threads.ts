import { Worker } from "node:worker_threads";
import { messageOf } from "../kernel/errors.js";
import type { Spawn } from "../threads/remote.js";

/** `script` is a module that imports `thread.ts`. */
export const threadsOf =
  (script: string | URL): Spawn =>
  (hear, onCrash) => {
    const worker = new Worker(script, { workerData: "replay", execArgv: [] });
    worker.on("message", hear);
    worker.on("error", (cause) => onCrash(messageOf(cause)));
    worker.on("exit", () => onCrash("it ended early"));
    return { send: (task) => worker.postMessage(task), stop: () => worker.terminate() };
  };
