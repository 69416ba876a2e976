import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../../checker/api/errors.js";
import { readStatement, StatementError, type Statement } from "../../../checker/api/language.js";
import { readText } from "../../io/text.js";
import { diagnose } from "./diagnose.js";
import { faultsOf } from "./faults.js";
import { tidy } from "./tidy.js";

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/**
 * Reads `text` as the lemma at `file`, whose imports come from disk. `finish` may check more; its
 * complaints too are thrown as an `InputError` that shows the line.
 */
export function parseLemma(text: string, file: string, finish?: (statement: Statement) => void): Statement {
  const typed = new Map<string, string>();
  const admit = (path: string, asTyped: string): string => {
    typed.set(path, asTyped.replace(/\r\n?/g, "\n"));
    return tidy(asTyped);
  };
  const onDisk = (path: string) => join(dirname(file), path);
  const read = (path: string) => (isFile(onDisk(path)) ? admit(path, readText(onDisk(path))) : undefined);
  const main = { path: basename(file), text: admit(basename(file), text) };
  try {
    const statement = readStatement(main, read);
    finish?.(statement);
    return statement;
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    const faults = faultsOf(main, read);
    const messages = (faults.length > 0 ? faults : [{ error }]).map((fault) => {
      const { path } = fault.error.token.source;
      return diagnose(fault, { file: onDisk(path), text: typed.get(path) ?? "" });
    });
    throw new InputError({ message: messages.join("\n") });
  }
}

export const loadLemma = (file: string, finish?: (statement: Statement) => void): Statement =>
  parseLemma(readText(file), file, finish);

/** A lemma that is in no file. It is treated as `NAME.lemma` in the current folder. */
export interface LemmaText {
  readonly text: string;
  /** `lemma` by default. */
  readonly name?: string;
}

/** A path, or a lemma itself. */
export type LemmaInput = string | LemmaText;

export const fileOf = (lemma: LemmaInput): string =>
  typeof lemma === "string" ? lemma : `${(lemma.name ?? "lemma").replace(/\.lemma$/, "")}.lemma`;

export const readLemma = (lemma: LemmaInput, finish?: (statement: Statement) => void): Statement =>
  typeof lemma === "string" ? loadLemma(lemma, finish) : parseLemma(lemma.text, fileOf(lemma), finish);
