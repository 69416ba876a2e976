import { parentPort } from "node:worker_threads";
import { sendable } from "../../../checker/api/errors.js";
import { RecentDomains } from "../../search/tree/domain-text.js";
import type { ThreadReply, ThreadRequest } from "./pool.js";
import { runHere } from "./run-here.js";

const domains = new RecentDomains(8);

function answer({ header, job, cancelled }: ThreadRequest): ThreadReply {
  try {
    const domain = domains.of(header);
    const started = performance.now();
    const outcome = runHere(domain, job, () => Atomics.load(cancelled, 0) === 0);
    return { outcome, seconds: (performance.now() - started) / 1000 };
  } catch (cause) {
    return { error: sendable(cause) };
  }
}

parentPort?.on("message", (request: ThreadRequest) => parentPort?.postMessage(answer(request)));
