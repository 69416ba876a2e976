import { keywords } from "../../../checker/api/language.js";
import { codeOf, name, statementStarts } from "./layout.js";

const pieces = new RegExp(String.raw`${name}|\S`, "gu");

/**
 * What each bar of one statement becomes, by its offset; nothing unless they all pair up. There are no products
 * without a sign, so a bar closes exactly if a value stands before it.
 */
function readBars(code: string): Map<number, string> {
  const readings = new Map<number, string>();
  const open: string[] = [];
  let isAfterValue = false;
  for (const { 0: piece, index } of code.matchAll(pieces)) {
    const before = code[index - 1] ?? "";
    // In 2|x| only the product's sign is missing, which the checker will report.
    const closes: boolean = piece === "|" && isAfterValue && (open.at(-1) === "|" || !/[\d)]/.test(before));
    if (piece === "|") readings.set(index, closes ? ")" : /[\p{L}\d_']/u.test(before) ? " abs(" : "abs(");
    if (closes || /[)\]]/.test(piece)) {
      if ((open.pop() === "|") !== closes) return new Map();
    } else if (/[([|]/.test(piece)) open.push(piece);
    isAfterValue = closes || (/^[\p{L}\d_.)]/u.test(piece) && !keywords.has(piece));
  }
  return open.includes("|") ? new Map() : readings;
}

/** Writes |x| as abs(x), where the bars have one reading. */
export function withoutBars(text: string): string {
  if (!text.includes("|")) return text;
  const code = codeOf(text);
  const starts = statementStarts(code);
  return starts
    .slice(1)
    .map((end, at) => {
      const readings = readBars(code.slice(starts[at], end));
      return text.slice(starts[at], end).replace(/\|/g, (bar, index: number) => readings.get(index) ?? bar);
    })
    .join("");
}
