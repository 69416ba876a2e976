/** Sizes in JSON or JSON Lines: a list of numbers or records, alone or under a key. */
import * as t from "io-ts";
import { messageOf } from "../../../checker/api/errors.js";
import { isSizeMeaning, meaningOf } from "./headings.js";
import { isNumeric } from "./numerals.js";
import { refuse } from "./size.js";
import type { Notify, Table } from "./table.js";

const Records = t.array(t.UnknownRecord);
const Lists = t.array(t.UnknownArray);
const string = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const stringOrNumber = new RegExp(`${string}|-?\\d[\\d.eE+-]*`, "g");
const stringOrLiberty = new RegExp(`${string}|//.*|,(?=\\s*[\\]}])|NaN|-?Infinity`, "g");

/** A first line such as "[Lids]" is a title. */
export const looksLikeJson = (text: string): boolean =>
  /^\s*(?:\/\/.*\n\s*)*(?:\{|\[(?!\p{L}[^\n]*\]\s*\n\s*[^\s,\]]))/u.test(text);

/** Blanks out comments and trailing commas. Python's NaN becomes text, to be refused in its place. */
const withoutLiberty = (token: string): string =>
  token[0] === '"' ? token : /^[/,]/.test(token) ? " ".repeat(token.length) : `"${token}"`;

/** Numbers become strings before they are parsed, so that they keep every digit. */
function parseExactly(written: string): unknown {
  const text = written.replace(stringOrLiberty, withoutLiberty);
  JSON.parse(text);
  return JSON.parse(text.replace(stringOrNumber, (token) => (token[0] === '"' ? token : `"${token}"`)));
}

function parse(text: string): unknown {
  try {
    return parseExactly(text);
  } catch (cause) {
    const lines = text.split("\n");
    if (/^\s*(?:\{.*\}|\[.*\])\s*\n\s*[[{]/.test(text))
      return lines.flatMap((line, at) => {
        try {
          return line.trim() === "" ? [] : [parseExactly(line)];
        } catch (cause) {
          return refuse(`row ${at + 1}: not valid JSON: ${messageOf(cause)}`);
        }
      });
    const message = messageOf(cause).replace(/\s+/g, " ");
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position ? `row ${text.slice(0, Number(position)).split("\n").length}: ` : "";
    return refuse(`${place}not valid JSON: ${message}`);
  }
}

const cellOf = (value: unknown): string =>
  t.string.is(value) ? value.trim() : value === undefined || value === null ? "" : JSON.stringify(value);

const tableOf = (heading: string[] | undefined, rows: unknown[][], first = 1): Table => ({
  heading,
  rows: rows.map((cells, at) => ({ number: at + first, cells: cells.map(cellOf) })),
  rowWord: "item",
});

/** Keys that say only that a list follows. */
const isPlainKey = (key: string): boolean =>
  /^(?:items|data|list|values|input|circles|dis[ck]s|squares)$/i.test(key);

function listTable(list: unknown[], key?: string, isNamed = false): Table {
  if (Lists.is(list) && list.length > 0) {
    const first = list[0].map(cellOf);
    const headed = list.length > 1 && first.some(Boolean) && !first.some(isNumeric);
    return headed ? tableOf(first, list.slice(1), 2) : tableOf(undefined, list);
  }
  const sizeKey = key === undefined || (isPlainKey(key) && !isNamed) ? "size" : key;
  const records = list.filter(t.UnknownRecord.is);
  const keys = [...new Set(records.flatMap(Object.keys))];
  // Bare numbers may stand among records.
  const bareKey = keys.find((name) => isSizeMeaning(meaningOf(name))) ?? sizeKey;
  const heading = (Records.is(list) && list.length > 0) || keys.includes(bareKey) ? keys : [bareKey, ...keys];
  const cellsOf = (record: Record<string, unknown>) =>
    heading.map((name) => (Object.hasOwn(record, name) ? record[name] : undefined));
  return tableOf(
    heading,
    list.map((item) => cellsOf(t.UnknownRecord.is(item) ? item : { [bareKey]: item ?? "null" })),
  );
}

/** `named` is the key that the user chose for the sizes. */
export function jsonTable(text: string, named: string | undefined, notify: Notify): Table {
  const value = parse(text);
  if (t.UnknownArray.is(value)) return listTable(value);
  const entries = t.UnknownRecord.is(value) ? Object.entries(value) : [];
  const lists = entries.filter((entry): entry is [string, unknown[]] => t.UnknownArray.is(entry[1]));
  const isNamed = (key: string) => key.toLowerCase() === named?.toLowerCase();
  if (lists.length === 0 && entries.some(([key]) => isNamed(key) || isSizeMeaning(meaningOf(key))))
    return listTable([value]);
  const known = lists.filter(([key]) => isNamed(key) || meaningOf(key) !== undefined || key === "items");
  const used = known.length > 0 ? known : lists;
  if (used.length === 0 || (used.length > 1 && known.length === 0))
    refuse('expected a list of sizes, such as [0.5, 0.25] or {"sizes": [0.5, 0.25]}');
  for (const [key] of lists)
    if (!used.some(([name]) => name === key)) notify(`the list "${key}" is not used`);
  const [[firstKey, first]] = used;
  if (used.length === 1) return listTable(first, firstKey, isNamed(firstKey));
  for (const [key, list] of used)
    if (list.length !== first.length) refuse(`the lists "${firstKey}" and "${key}" differ in length`);
  return tableOf(
    used.map(([key]) => key),
    first.map((_, at) => used.map(([, list]) => list[at])),
  );
}
