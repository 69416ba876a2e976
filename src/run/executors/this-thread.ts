/** Small jobs on this thread, for work that may be done before another thread could start. */
import * as Effect from "effect/Effect";
import { checking } from "../../../checker/api/errors.js";
import type { Executor } from "./executor.js";
import { runHere } from "./run-here.js";

export const thisThread: Executor = {
  backend: "doubles",
  slots: 1,
  boxesPerJob: 300,
  secondsPerJob: 0.25,
  tasksPerJob: 16,
  // Waiting a turn lets Ctrl-C and timers through.
  run: (domain, job) =>
    Effect.andThen(
      Effect.yieldNow,
      checking(() => runHere(domain, job)),
    ),
};
