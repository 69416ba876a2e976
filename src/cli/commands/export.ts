import { statSync } from "node:fs";
import { Command, Option } from "commander";
import * as Effect from "effect/Effect";
import { exportFormats, exportStatement, type ExportFormat } from "../../export/export.js";
import { writeAtomically } from "../../io/atomic.js";
import { attempt, note, runCommand, say } from "../run.js";

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

async function runExport(file: string, { to, out }: { to: ExportFormat; out?: string }): Promise<void> {
  const text = await exportStatement(file, to);
  if (out === undefined) return say(text.trimEnd());
  if (isSameFile(file, out)) throw new Error(`--out would replace ${file}, which is the input`);
  await writeAtomically(out, text);
  note(`wrote ${out}`);
}

export const command = new Command("export")
  .description("write a statement for an SMT solver, for Coq, or in LaTeX")
  .argument("<file>", "a .lemma, .cert or .smt2 file")
  .addOption(
    new Option("--to <format>", "the language to write").choices(exportFormats).makeOptionMandatory(),
  )
  .option("--out <file>", "where to write it (default: standard output)")
  .action((file: string, options: { to: ExportFormat; out?: string }) =>
    runCommand(
      Effect.as(
        attempt(() => runExport(file, options)),
        0,
      ),
    ),
  );
