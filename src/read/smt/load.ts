import { basename } from "node:path";
import { InputError, printable } from "../../../checker/api/errors.js";
import { StatementError, type Statement } from "../../../checker/api/language.js";
import { readText } from "../../io/text.js";
import { loadLemma } from "../lemma/load.js";
import { writeLemma, type Lemma, type Problem } from "./lemma.js";
import { problemOf } from "./problem.js";
import { readScript } from "./script.js";
import { Refusal } from "./syntax.js";
import { subterms, type Edition } from "./term-store.js";

/** An SMT-LIB problem, and the lemma that it is unsatisfiable. */
export interface Translation extends Lemma {
  readonly problem: Problem;
}

export const isSmt = (file: string): boolean => /\.smt2$/i.test(file);

function located(file: string, text: string, { message, form }: Refusal): string {
  if (!form) return printable(`${file}: ${message}`);
  const above = text.slice(0, form.offset).split("\n");
  const [row, column] = [above.length, above[above.length - 1].length];
  const show = (part: string) => printable(part.replaceAll("\t", "  "));
  const lead = show(text.slice(form.offset - Math.min(column, 60), form.offset));
  return [
    printable(`${file}:${row}:${column + 1}: ${message}`),
    ` ${row} | ${lead}${show(text.slice(form.offset, form.offset + 60).split("\n")[0])}`,
    ` ${" ".repeat(String(row).length)} | ${" ".repeat([...lead].length)}^`,
  ].join("\n");
}

/** What cannot be translated is thrown as an `InputError` that shows the line. */
export function translate(text: string, file: string, edition: Edition = 2): Translation {
  try {
    const problem = problemOf(readScript(text, edition));
    return { ...writeLemma(problem, { path: `${basename(file)}.lemma` }), problem };
  } catch (error) {
    const refusal = error instanceof StatementError ? new Refusal(`as a lemma, ${error.problem}`) : error;
    throw refusal instanceof Refusal ? new InputError({ message: located(file, text, refusal) }) : error;
  }
}

export const loadSmt = (file: string): Translation => translate(readText(file), file);

/** The statement of a `.lemma` file, or that an `.smt2` file is unsatisfiable. */
export const loadStatement = (file: string): Statement =>
  isSmt(file) ? loadSmt(file).statement : loadLemma(file);

/** The statements of which a certificate for this SMT-LIB file must prove one. */
export function smtReadings(file: string): Statement[] {
  const text = readText(file);
  const { statement, problem } = translate(text, file);
  const { assertions, ranges } = problem;
  // The first edition had no infinite ranges. It took 0^0 for 1, so it says too little where that can occur.
  const ends = ranges.flatMap(({ low, high }) => [low, high]);
  if (!ends.every((end) => end !== undefined)) return [statement];
  if (subterms([...assertions, ...ends]).some(({ op }) => op === "zeroth")) return [statement];
  try {
    return [statement, translate(text, file, 1).statement];
  } catch (error) {
    if (error instanceof InputError) return [statement];
    throw error;
  }
}
