import { Command } from "commander";
import * as Effect from "effect/Effect";
import { counted } from "../../../checker/api/arithmetic.js";
import { attempt, printable } from "../../../checker/api/errors.js";
import { describeSigner, indented } from "../../../checker/api/verifier.js";
import { show, type Shown } from "../../verify/inspect.js";
import { note, runCommand, say, sayJson } from "../run.js";

function describe(file: string, contents: Shown): string[] {
  const { statement = [], signer = null, constraints, leaves = 0, open, argument } = contents;
  const rows = [...Object.entries(constraints ?? {}), ...(open ? [["(open)", open] as const] : [])];
  return [
    `${file} (not replayed: run 'boxcert verify' for a verdict)`,
    ...statement.flatMap(indented),
    ...(argument ? ["its steps:", ...argument.map((line) => `  ${line}`)] : []),
    describeSigner(signer),
    `SHA-256 ${contents.sha256}`,
    ...(constraints ? [`${counted(leaves, "leaf", "leaves")}, by killing constraint:`] : []),
    ...rows.map(([label, count]) => `${String(count).padStart(12)}  ${label}`),
  ];
}

export const command = new Command("show")
  .description(
    "print a certificate's statement, its steps, its signer, and how many leaves each constraint killed",
  )
  .argument("<certificate>", "a .cert file")
  .option("--json", "print one JSON line")
  .action((file: string, options: { json?: boolean }) =>
    runCommand(
      Effect.map(
        attempt(() => show(file), file),
        (contents) => {
          if (options.json) sayJson({ file, ...contents });
          else say(describe(file, contents).map(printable).join("\n"));
          for (const warning of contents.warnings ?? []) note(`warning: ${warning}`);
          return 0;
        },
      ),
    ),
  );
