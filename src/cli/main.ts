#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { explanationOf } from "../../checker/api/errors.js";
import { packageVersion } from "../io/package.js";
import { note } from "./run.js";

// Only the command that is asked for is loaded, so that `verify` starts quickly.
const commands: Record<string, () => Promise<{ command: Command }>> = {
  prove: () => import("./commands/prove.js"),
  verify: () => import("./commands/verify.js"),
  show: () => import("./commands/show.js"),
  list: () => import("./commands/list.js"),
  bound: () => import("./commands/bound.js"),
  export: () => import("./commands/export.js"),
  report: () => import("./commands/report.js"),
  bundle: () => import("./commands/bundle.js"),
  pack: () => import("./commands/pack.js"),
  cover: () => import("./commands/cover.js"),
  worker: () => import("./commands/worker.js"),
  devices: () => import("./commands/devices.js"),
  demo: () => import("./commands/demo.js"),
};

// A reader such as `head` may close the pipe early. That is no fault, but neither is it a verdict.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 141 : 2));

const program = new Command("boxcert")
  .description("Signed, exactly checkable certificates for proofs by interval subdivision.")
  .version(packageVersion())
  .configureOutput({ outputError: (text) => note(text.trimEnd()) })
  .exitOverride();

try {
  const asked = process.argv[2] ?? "";
  for (const load of Object.hasOwn(commands, asked) ? [commands[asked]] : Object.values(commands))
    program.addCommand((await load()).command.copyInheritedSettings(program));
  await program.parseAsync();
} catch (cause) {
  if (!(cause instanceof CommanderError)) note(`error: ${explanationOf(cause)}`);
  process.exitCode = cause instanceof CommanderError && cause.exitCode === 0 ? 0 : 2;
}
