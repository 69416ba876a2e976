// The process that drives one device. A driver may block for a long time or crash, and must take nothing with it.
import { existsSync, readdirSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { messageOf } from "../../../../checker/api/errors.js";
import type { Adapter, Answers, BatchReport, Reply, Request } from "../messages.js";
import { installAdapter, listAdapters, pollGently } from "./dawn.js";
import type { Engine } from "./engine.js";

const batches: BatchReport[] = [];
const endWait = pollGently();
let engine: Engine | undefined;

const send = (reply: Reply): void => void process.send?.(reply, undefined, undefined, () => undefined);
const fail = (cause: unknown): void => send({ failure: messageOf(cause) });
const answer = (id: number, value: Answers[keyof Answers]): void =>
  send({ id, answer: value, batches: batches.splice(0) });

function onBatch(batch: BatchReport): void {
  batches.push(batch);
  endWait();
}

/** On Linux each thread has a priority of its own. A system that refuses only makes the run slower. */
function lowerPriority(): void {
  const threads = existsSync("/proc/self/task") ? readdirSync("/proc/self/task").map(Number) : [0];
  for (const thread of threads)
    try {
      setPriority(thread, constants.priority.PRIORITY_LOW);
    } catch {
      continue;
    }
}

/** Listing the adapters needs none of what is loaded here. */
async function open(adapter: Adapter | undefined, yields: boolean): Promise<true> {
  if (yields) lowerPriority();
  if (adapter) await installAdapter(adapter);
  const { Engine } = await import("./engine.js");
  engine = await Engine.start(adapter, { onTrees: answer, onBatch, onFailure: fail });
  return true;
}

async function serve(request: Request): Promise<void> {
  endWait();
  if (request.kind === "list") answer(request.id, await listAdapters());
  else if (request.kind === "open") answer(request.id, await open(request.adapter, request.yields));
  else if (request.kind === "search") engine?.search(request);
  else engine?.drop(request.id);
}

process.on("message", (request: Request) => void serve(request).catch(fail));
process.on("uncaughtException", fail);
// Ctrl-C reaches the whole group of processes, but the command decides when this one ends.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
// A plain exit would wait for the driver.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
