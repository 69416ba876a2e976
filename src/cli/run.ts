import { InvalidArgumentError } from "commander";
import * as Effect from "effect/Effect";
import {
  explanationOf,
  printable,
  printableJson,
  recovering,
  type Failure,
} from "../../checker/api/errors.js";

const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

export const say = (text: string): void => void process.stdout.write(`${printableLines(text)}\n`);
export const sayJson = (value: unknown): void => void process.stdout.write(`${printableJson(value)}\n`);
/** Progress and warnings, which stay out of standard output. */
export const note = (text: string): void => void process.stderr.write(`${printableLines(text)}\n`);

/** Runs a command whose result is its exit code. A failure or a bug is printed, and exits with 2. */
export async function runCommand(command: Effect.Effect<number, Failure>): Promise<void> {
  const report = (cause: unknown) => (note(`error: ${explanationOf(cause)}`), 2);
  process.exitCode = await Effect.runPromise(command.pipe(recovering(report)));
}

/** A signal that the first Ctrl-C or SIGTERM aborts while the scope is open. A second one ends the process. */
export const interruption = Effect.map(
  Effect.acquireRelease(
    Effect.sync(() => {
      const controller = new AbortController();
      const stop = () => (controller.signal.aborted ? process.exit(130) : controller.abort());
      process.on("SIGINT", stop).on("SIGTERM", stop);
      return { signal: controller.signal, stop };
    }),
    ({ stop }) => Effect.sync(() => process.off("SIGINT", stop).off("SIGTERM", stop)),
  ),
  ({ signal }) => signal,
);

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError("It must be a positive number.");
  return value;
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a positive whole number.");
  return Number(text);
}
