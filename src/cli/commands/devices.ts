import { availableParallelism } from "node:os";
import { Command } from "commander";
import * as Effect from "effect/Effect";
import { bestAdapter, describeAdapter } from "../../run/devices/adapters.js";
import { findAdapters, whatToInstall } from "../../run/devices/choose.js";
import { tryAdapter, tryCpu, type Trial } from "../../run/devices/trial.js";
import { note, positiveNumber, runCommand, say, sayJson } from "../run.js";

interface Options {
  readonly json?: boolean;
  readonly seconds: number;
}

const whole = (count: number): string => count.toLocaleString("en-US");

function describeTrial({ leaves, repaired, boxesPerSecond }: Trial): string {
  const repairs = repaired > 0 ? `, ${whole(repaired)} of them repaired` : "";
  return `proved and replayed ${whole(leaves)} leaves${repairs}; searches ${whole(boxesPerSecond)} boxes/s`;
}

const tryAll = ({ json, seconds }: Options) =>
  Effect.gen(function* () {
    const { adapters, problem } = yield* findAdapters;
    const threads = availableParallelism();
    const cpu = yield* tryCpu(seconds);
    if (json) sayJson({ device: "cpu", threads, status: "works", ...cpu });
    else say(`cpu  one of ${threads} threads, in doubles\n     ${describeTrial(cpu)}`);

    let failures = 0;
    for (const [index, adapter] of adapters.entries()) {
      const isDefault = adapter === bestAdapter(adapters);
      const role = adapter.isSoftware ? "; --backend gpu takes this one" : "; auto takes this one";
      if (!json) say(`${String(index).padEnd(5)}${describeAdapter(adapter)}${isDefault ? role : ""}`);
      const trial = yield* tryAdapter(index, seconds);
      const hasFailed = "message" in trial;
      if (hasFailed) failures++;
      if (json)
        sayJson({ device: index, ...adapter, isDefault, status: hasFailed ? "failed" : "works", ...trial });
      else if (hasFailed) say(`     FAILED: ${trial.message}`);
      else
        say(
          `     ${describeTrial(trial)}, ${(trial.boxesPerSecond / cpu.boxesPerSecond).toFixed(2)} times one thread`,
        );
    }
    if (problem !== undefined) note(`${problem}.\n${whatToInstall}`);
    return failures > 0 ? 1 : 0;
  });

export const command = new Command("devices")
  .summary("list the GPUs, and try a short proof on each")
  .description(
    "Run a short proof on the CPU and on each WebGPU adapter, and print their rates. The numbers are those of --device. Exit: 0 all that were found work, 1 one failed, 2 error.",
  )
  .option("--seconds <n>", "how long to measure each rate", positiveNumber, 2)
  .option("--json", "print one JSON line for each device")
  .action((options: Options) => runCommand(tryAll(options)));
