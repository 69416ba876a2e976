/** Sizes as lines of text: finds the separator, and the heading and titles above the numbers. */
import { parse } from "csv-parse/sync";
import { messageOf } from "../../../checker/api/errors.js";
import { isSizeMeaning, meaningOf, namesOtherQuantity } from "./headings.js";
import { isDamagedNumber, isNumeric } from "./numerals.js";
import { quoted, refuse } from "./size.js";
import type { Notify, Row, Table } from "./table.js";

const isHeading = (cells: readonly string[]): boolean =>
  cells.some((cell) => isSizeMeaning(meaningOf(cell)) || meaningOf(cell) === "count") &&
  !cells.some(isNumeric);

/** Comments become empty lines, but a heading such as NumPy's "# radius,count" is kept. */
function withoutComment(line: string): string {
  const comment = /^(?:#+(?:\s+|$)|\/\/\s*)(.*)/.exec(line.trim())?.[1];
  if (comment === undefined) return /^[\s,;|]*$|^[\s|:]*(?:[-=]{3,}[\s|:+]*)+$/.test(line) ? "" : line;
  return comment.split(/[\s,;]+/).every(meaningOf) ? comment : "";
}

/** In "1,5" the comma may part two columns or mark decimals. The heading or the digits have to tell. */
function commaSeparates(lines: readonly string[], bare: readonly string[]): boolean {
  const first = bare.findIndex(
    (line) => line.split(/[\s,]+/).some(isNumeric) && !/\p{L}{2}.*\p{L}\W*$/u.test(line),
  );
  const data = bare.slice(Math.max(first, 0)).filter((line) => line !== "");
  const tokens = data.flatMap((line) => line.split(/\s+/)).filter((token) => token.includes(","));
  const decimals = tokens.filter(
    (token) => /^[-+−–]?\d[\d.]*,\d+(?:e[+-]?\d+)?$/i.test(token) && isNumeric(token),
  );
  const above = lines.slice(0, Math.max(first, 0)).findLast((line) => line !== "") ?? "";
  const heading = above.split(",").map((cell) => cell.replaceAll('"', "").trim());
  // A data frame's index has an empty heading.
  if (heading.filter(meaningOf).length > 1 || (heading[0] === "" && heading.length > 1)) return true;
  if (decimals.length === 0 || decimals.length < tokens.length / 2)
    return (
      tokens.length > 0 && (heading.length > 1 || !isHeading(heading) || tokens.length > data.length / 2)
    );
  if (heading.length === 1 && isHeading(heading)) return false;
  if (tokens.length < data.length || decimals.some((token) => /^[+-]?0,|,0|e|\./i.test(token))) return false;
  if (isHeading(heading)) return true;
  const row = bare.findIndex((line, at) => at >= first && line.includes(decimals[0])) + 1;
  return refuse(
    `row ${row}: ${quoted(decimals[0])} could be one number with a decimal comma, or two columns; ` +
      'put a heading above it, such as "size" or "size,count"',
  );
}

function separatorOf(lines: readonly string[]): string | undefined {
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, (cell) => (isNumeric(cell) ? "0" : "q")).trim());
  const data = bare.filter((line) => /\d/.test(line));
  const heading = bare.slice(0, 50).findLast((line) => line !== "" && !/\d/.test(line)) ?? "";
  const usual = (mark: string) =>
    data.filter((line) => line.includes(mark)).length >= Math.max(1, data.length / 2) ||
    heading.split(mark).filter(meaningOf).length > 1;
  const mark = [";", "\t", "|"].find(
    (mark) => usual(mark) && !(mark === "\t" && /,\t/.test(data.at(-1) ?? "")),
  );
  return mark ?? (lines.some((line) => line.includes(",")) && commaSeparates(lines, bare) ? "," : undefined);
}

/** Without a separator, a row is a heading, or numbers after a name that may hold spaces. */
function splitAtSpaces(line: string, columnsAreUsual: boolean, usualWidth: number): string[] {
  const text = line.trim().replace(/^"([^"]*)"$/, "$1");
  if (!/\s/.test(text) || isNumeric(text)) return [text];
  if (!columnsAreUsual) return [text];
  // A unit in brackets belongs to the word before it.
  const words = text.match(/[^\s(]+(?:\s*\([^)]*\))?/g) ?? [text];
  if (words.every(meaningOf) && new Set(words.map(meaningOf)).size === words.length) return words;
  if (!/\d/.test(text) && (words.some(meaningOf) || namesOtherQuantity(text))) {
    const cells = [text.split(/\s{2,}/), words].find(({ length }) => length === usualWidth);
    if (cells) return cells;
  }
  const tokens = text.split(/\s+/);
  const numbers = tokens.findLastIndex((token) => !isNumeric(token)) + 1;
  if (numbers === 0) return tokens;
  // "3 x 0.5" and "5 mm" are not a name and a size.
  return isNumeric(tokens[0]) ? [text] : [tokens.slice(0, numbers).join(" "), ...tokens.slice(numbers)];
}

function split(lines: readonly string[], delimiter: string | undefined): Row[] {
  if (!delimiter) {
    const data = lines.filter((line) => /\d/.test(line));
    const columnsAreUsual = data.filter((line) => /\S\s+\S/.test(line)).length > data.length / 2;
    const usualWidth = splitAtSpaces(data.at(-1) ?? "", columnsAreUsual, 0).length;
    return lines.map((line, at) => ({
      number: at + 1,
      cells: splitAtSpaces(line, columnsAreUsual, usualWidth),
    }));
  }
  // csv-parse is slow on rows that differ in length from the first, as all do below a title.
  if (!lines.some((line) => line.includes('"')))
    return lines.map((line, at) => ({
      number: at + 1,
      cells: line.split(delimiter).map((cell) => cell.trim()),
    }));
  const rows: Row[] = [];
  try {
    parse(lines.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (cells: string[], { lines }) =>
        void rows.push({ number: lines, cells: cells.map((c) => c.trim()) }),
    });
  } catch (cause) {
    refuse(`row ${(rows.at(-1)?.number ?? 0) + 1}: ${messageOf(cause).replace(/ at line \d+/, "")}`);
  }
  return rows;
}

const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;
const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");

const isClearHeading = (row: Row): boolean =>
  isHeading(row.cells) && filled(row).filter(meaningOf).length >= Math.min(2, filled(row).length);

/** A lone text above the numbers heads them, unless a gap or a number as in "Batch 7" shows it to be a title. */
function isTitle(row: Row, below: Row): boolean {
  const [text, ...more] = filled(row);
  if (more.length > 0 || namesOtherQuantity(text)) return false;
  return below.number > row.number + 1 || /(?:^|\s)#?\d+(?:\s|$)/.test(text);
}

/** The index of the heading, or -1, and of the first row of sizes. */
function findHeading(rows: readonly Row[]): [heading: number, start: number] {
  const numeric = rows.findIndex(({ cells }) =>
    cells.some((cell) => isNumeric(cell) || isDamagedNumber(cell)),
  );
  const start = numeric < 0 ? rows.length : numeric;
  const fits = (row: Row) => filled(row).length > 1 || widthOf(row) >= widthOf(rows[start] ?? row);
  const known = rows.slice(0, start).findLastIndex((row) => isHeading(row.cells) && fits(row));
  if (known >= 0 && (filled(rows[known]).length > 1 || known === start - 1)) return [known, known + 1];
  // A title may hold a number, as in "Order 1234", if a heading follows it.
  const later = rows.slice(0, start + 10).findIndex((row, at) => at > start && isClearHeading(row));
  if (later >= 0 && !rows.slice(0, later).some((row) => filled(row).every(isNumeric)))
    return [later, later + 1];
  if (known >= 0) return [known, known + 1];
  if (numeric < 0) return [-1, 0];
  const above = rows[start - 1];
  return [above && fits(above) && !isTitle(above, rows[start]) ? start - 1 : -1, start];
}

export function delimitedTable(text: string, notify: Notify): Table {
  const declared = /^"?sep=(.)"?[,;]*\n/i.exec(text);
  const lines = text.split("\n").map((line, at) => (declared && at === 0 ? "" : withoutComment(line)));
  const delimiter = declared?.[1] ?? separatorOf(lines);
  const rows = split(lines, delimiter).filter((row) => widthOf(row) > 0);
  const [headingAt, start] = findHeading(rows);
  const heading = rows[headingAt]?.cells;
  for (const [at, row] of rows.slice(0, start).entries())
    if (at !== headingAt) notify(`row ${row.number}: ${quoted(filled(row).join(" "))} is taken as a title`);
  return { heading, rows: rows.slice(start), rowWord: "row", commaIsUsual: delimiter === ";" };
}
