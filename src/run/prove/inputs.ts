import { basename, dirname, extname, join, relative } from "node:path";
import { InputError } from "../../../checker/api/errors.js";
import { hasClaim } from "../../../checker/api/language.js";
import { filesBelow, isFolder } from "../../io/folders.js";
import { readText } from "../../io/text.js";
import { fileOf, parseLemma, type LemmaInput } from "../../read/lemma/load.js";
import { subjectOf, type Subject } from "../../steps/subject.js";
import { proofAt } from "./earlier.js";
import { gridOfGoal, onGrid } from "./identity.js";

export interface Input {
  readonly file: string;
  /** In place of the file's content. */
  readonly text?: string;
  readonly certificate: string;
  readonly isFromFolder: boolean;
}

/** The files that one argument stands for. Below `out`, a folder's subfolders are kept. */
export function inputsOf(argument: LemmaInput, out: string | undefined): Input[] {
  const name = fileOf(argument);
  const text = typeof argument === "string" ? undefined : argument.text;
  const isFromFolder = text === undefined && isFolder(name);
  const base = isFromFolder ? name : dirname(name);
  return (isFromFolder ? filesBelow(name, [".lemma", ".smt2"]) : [name]).map((file) => {
    const folder = out === undefined ? dirname(file) : join(out, relative(base, dirname(file)));
    return { file, text, certificate: join(folder, `${basename(file, extname(file))}.cert`), isFromFolder };
  });
}

/** Undefined for a file that holds definitions only. */
export function loadDomain(file: string, text?: string): Subject | undefined {
  if (file.endsWith(".cert")) {
    const { statement, goals, outline } = proofAt(file);
    return outline ? subjectOf(statement) : onGrid(statement, gridOfGoal(goals[0]));
  }
  let domain: Subject | undefined;
  parseLemma(text ?? readText(file), file, (statement) => {
    if (hasClaim(statement)) domain = subjectOf(statement);
    else if (statement.constraints.length > 0)
      throw new InputError({ message: `${file} has variables or assumptions, but no claim` });
  });
  return domain;
}

/** A quick guess, for an input that is not worth parsing. */
export const seemsToHaveClaim = ({ file, text }: Input): boolean =>
  !file.endsWith(".lemma") || /^[^#"\n]*\bclaim\b/m.test(text ?? readText(file));
