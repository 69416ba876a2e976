import { distance } from "fastest-levenshtein";
import { printable } from "../../../checker/api/errors.js";
import type { Fault } from "./faults.js";
import { tidy } from "./tidy.js";

/** What one file is called, and its text before tidying. */
export interface Original {
  readonly file: string;
  readonly text: string;
}

/** The column in the line as it was typed of what stands at `column` in the tidied line. */
function originalColumn(typed: string, tidied: string, column: number): number {
  if (typed === tidied || typed.length > 2000) return Math.min(column, typed.length);
  const rest = tidied.slice(column);
  for (let at = typed.length; at >= 0; at--) if (tidy(typed.slice(at)).trimStart() === rest) return at;
  if (typed.length > 300) return Math.min(column, typed.length);
  // A part of a line can tidy differently from the whole, as when it holds one bar of two.
  const costs = Array.from(
    { length: typed.length + 1 },
    (_, at) => distance(typed.slice(0, at), tidied.slice(0, column)) + distance(typed.slice(at), rest),
  );
  return costs.indexOf(Math.min(...costs));
}

/** The place, the problem, the line with a caret under it, and a likely mend. */
export function diagnose({ error, hint }: Fault, original: Original): string {
  const { source, kind } = error.token;
  const offset = kind === "end" && error.token.offset > 0 ? source.text.trimEnd().length : error.token.offset;
  const upTo = source.text.slice(0, offset).split("\n");
  const row = upTo.length - 1;
  const typed = original.text.split("\n")[row] ?? "";
  const column = originalColumn(typed, source.text.split("\n")[row], upTo[row].length);
  const show = (text: string) => printable(text.replaceAll("\t", "  "));
  const lead = show(typed.slice(Math.max(0, column - 100), column));
  const gutter = " ".repeat(String(row + 1).length);
  return [
    `${printable(original.file)}:${row + 1}:${column + 1}: ${printable(error.problem)}`,
    ` ${row + 1} | ${lead}${show(typed.slice(column, column + 100))}`,
    ` ${gutter} | ${" ".repeat([...lead].length)}^`,
    ...(hint ? [`hint: ${printable(hint)}`] : []),
  ].join("\n");
}
