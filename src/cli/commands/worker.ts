import { Command } from "commander";
import * as Effect from "effect/Effect";
import { work, type WorkerOptions } from "../../run/cluster/worker.js";
import { queueOption, queueTimeoutOption } from "../queue-options.js";
import { interruption, note, runCommand } from "../run.js";
import { backendOption, deviceOption, jobsOption } from "../search-options.js";

const runWorker = (options: WorkerOptions) =>
  Effect.gen(function* () {
    const signal = yield* interruption;
    yield* work({ ...options, signal, onMessage: note });
    return 0;
  }).pipe(Effect.scoped);

export const command = new Command("worker")
  .summary("search for `prove --queue` on another machine")
  .description("Search for every `prove --queue` at one Redis, until Ctrl-C. Exit: 0 stopped, 2 error.")
  .addOption(queueOption("the Redis to take jobs from").makeOptionMandatory())
  .addOption(queueTimeoutOption("how long to wait for Redis to come back"))
  .addOption(backendOption())
  .addOption(deviceOption())
  .addOption(jobsOption())
  .action((options: WorkerOptions) => runCommand(runWorker(options)));
