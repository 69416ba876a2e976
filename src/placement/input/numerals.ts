/** Numbers as people and spreadsheets write them: decimal commas, grouped digits, fraction signs. */
import { isNumeral, quoted, refuse } from "./size.js";

export type DecimalMark = "." | ",";

const plain = /^[\d.]*$/;
const groupedBySpace = /^[+-]?[1-9]\d{0,2}(?:['’\u00a0\u2009\u202f]\d{3})+(?:[.,]\d+)?$/;
const groupedByComma = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
const groupedByPoint = /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,})$/;
/** 1,234 and 1.234 are each a little over 1 in some countries, and over 1000 in others. */
export const couldBeGrouped = (text: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** Undoes typography and a spreadsheet's ways of marking a number as text. Points and commas stay. */
function tidy(cell: string): string {
  if (plain.test(cell)) return cell;
  const text = cell
    .replace(/^="(.*)"$|^['‘“"](.*?)['’”"]?$/, "$1$2")
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s*[¼-¾⅐-⅞]/g, (sign) => ` ${sign.trim().normalize("NFKC")}`)
    .replace(/\u2044/g, "/")
    .replace(/[\u2212\u2013]/g, "-")
    .trim();
  return groupedBySpace.test(text) ? text.replace(/[^\d.,+-]/g, "") : text;
}

/** The cell with a decimal point and no grouping. `mark` settles cases such as 1,234. */
export function withPoint(cell: string, mark?: DecimalMark): string {
  const text = tidy(cell);
  if (mark && couldBeGrouped(text) && !text.includes(mark)) return text.replace(/[.,]/, "");
  if (groupedByComma.test(text)) return text.replaceAll(",", "");
  return (groupedByPoint.test(text) ? text.replaceAll(".", "") : text).replace(",", ".");
}

export const isNumeric = (cell: string): boolean => isNumeral(withPoint(cell));

/** Not a number, but more likely a mistyped or failed one than a title. */
export const isDamagedNumber = (cell: string): boolean =>
  /^[+-]?(?:nan|inf|infinity|∞|null|none|undefined|true|false|n\/?a|\?+|-+|#[a-z/0]+[!?]?)$/i.test(cell) ||
  /^\S+\s\d+[.,]\d+$/.test(cell) ||
  (/^[-+.,($€£~<>]*[Ol]?[.,]?\d/.test(cell) && !/\s\p{L}{3}/u.test(cell));

/**
 * The mark that a column's own numbers show. It refuses a column whose 1,234 or 1.234 could be read both ways.
 * `commaIsUsual` is for files with semicolons, which come from countries that write decimal commas.
 */
export function decimalMark(
  cells: readonly string[],
  placeOf: (index: number) => string,
  commaIsUsual: boolean,
): DecimalMark {
  if (!cells.some((cell) => cell.includes(","))) return ".";
  const texts = cells.map(tidy);
  const shows = (mark: string, grouped: RegExp) =>
    texts.some((text) => text.includes(mark) && !couldBeGrouped(text) && !grouped.test(text));
  const [point, comma] = [shows(".", groupedByPoint), shows(",", groupedByComma)];
  const mark = comma || (commaIsUsual && !point) ? "," : ".";
  const doubtful = texts.findIndex(
    (text) => couldBeGrouped(text) && !(text.includes(mark) && !(point && comma)),
  );
  if (doubtful >= 0 && !texts.some((text) => (mark === "." ? groupedByComma : groupedByPoint).test(text))) {
    const text = texts[doubtful];
    const readings = `${text.replace(",", ".")}0 or ${text.replace(/[.,]/, "")}`;
    refuse(`${placeOf(doubtful)}: ${quoted(cells[doubtful])} could mean ${readings}; write one of these`);
  }
  return mark;
}
