import { statSync } from "node:fs";
import { basename } from "node:path";
import { Command, Option } from "commander";
import * as Effect from "effect/Effect";
import { attempt, InputError } from "../../../checker/api/errors.js";
import { writeAtomically } from "../../io/atomic.js";
import { exportFormats, exportStatement, type ExportFormat } from "../../write/export/export.js";
import { exportTheorem } from "../../write/theorem/theorem.js";
import { note, runCommand, say } from "../run.js";

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

interface ExportOptions {
  readonly to: ExportFormat;
  readonly proof?: boolean;
  readonly out?: string;
}

/** coqc takes a file's name as that of its module. */
function warnOfModuleName(out: string): void {
  if (!/^[\p{L}_][\p{L}\d_']*\.v$/u.test(basename(out)))
    note(`coqc will refuse the name ${basename(out)}: it takes a letter, then letters, digits or _, then .v`);
}

async function runExport(file: string, { to, proof, out }: ExportOptions): Promise<void> {
  if (proof && to !== "coq") throw new InputError({ message: "--proof needs --to coq" });
  const text = await (proof ? exportTheorem(file) : exportStatement(file, to));
  if (out === undefined) return say(text.trimEnd());
  if (isSameFile(file, out))
    throw new InputError({ message: `--out would replace ${file}, which is the input` });
  await writeAtomically(out, text);
  note(`wrote ${out}`);
  if (to === "coq") warnOfModuleName(out);
}

export const command = new Command("export")
  .description("write a statement for an SMT solver, for Coq, or in LaTeX")
  .argument("<file>", "a .lemma, .cert or .smt2 file")
  .addOption(
    new Option("--to <format>", "the language to write").choices(exportFormats).makeOptionMandatory(),
  )
  .option(
    "--proof",
    "with --to coq and a certificate: prove the statement, by running the checker inside Coq",
  )
  .option("--out <file>", "where to write it (default: standard output)")
  .action((file: string, options: ExportOptions) =>
    runCommand(
      Effect.as(
        attempt(() => runExport(file, options)),
        0,
      ),
    ),
  );
