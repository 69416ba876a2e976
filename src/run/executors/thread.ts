import { parentPort } from "node:worker_threads";
import { messageOf, Rejected } from "../../../checker/api/errors.js";
import { RecentDomains } from "../../search/tree/domain-text.js";
import type { ThreadReply, ThreadRequest } from "./pool.js";
import { runHere } from "./this-thread.js";

const domains = new RecentDomains(8);

async function answer({ header, job }: ThreadRequest): Promise<ThreadReply> {
  try {
    const domain = domains.of(header);
    const started = performance.now();
    const outcome = await runHere(domain, job);
    return { outcome, seconds: (performance.now() - started) / 1000 };
  } catch (cause) {
    return { failure: messageOf(cause), rejected: cause instanceof Rejected };
  }
}

parentPort?.on(
  "message",
  (request: ThreadRequest) => void answer(request).then((reply) => parentPort?.postMessage(reply)),
);
