import { failureOrThrow, InputError, Rejected } from "../../../checker/api/errors.js";
import { nodeHost, survey, type Tally } from "../../../checker/api/files.js";
import { hasClaim, type Statement } from "../../../checker/api/language.js";
import { loadStatement } from "../../read/smt/load.js";
import { toCoq } from "./coq.js";
import { toLatex } from "./latex-document.js";
import { toSmt2 } from "./smt2.js";

const writers = { smt2: toSmt2, coq: toCoq, latex: toLatex };

export type ExportFormat = keyof typeof writers;
export const exportFormats = Object.keys(writers) as ExportFormat[];

export function refuse(message: string): never {
  throw new InputError({ message });
}

/** A certificate, checked in all but its leaves. A placement has no tally. */
export async function tallyOf(file: string): Promise<Tally | undefined> {
  const { tally } = await survey(file, nodeHost).catch((cause: unknown) =>
    refuse(`${cause instanceof Rejected ? file : `cannot read ${file}`}: ${failureOrThrow(cause).message}`),
  );
  return tally;
}

async function statementIn(file: string): Promise<Statement> {
  if (!file.endsWith(".cert")) return loadStatement(file);
  return (await tallyOf(file))?.statement ?? refuse(`${file} certifies a placement, and holds no lemma`);
}

/** The statement of a `.lemma`, `.cert` or `.smt2` file, for another tool. A certificate is not verified. */
export async function exportStatement(file: string, format: ExportFormat): Promise<string> {
  if (!exportFormats.includes(format))
    refuse(`the format ${format} is not one of ${exportFormats.join(", ")}`);
  const statement = await statementIn(file);
  if (!hasClaim(statement)) refuse(`${file} has no claim, so there is no statement to export`);
  return writers[format](statement);
}
