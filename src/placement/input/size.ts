/** One size, from a number or from text with a decimal point, to its shortest exact text. */
import { isLeft } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import { InputError } from "../../../checker/api/errors.js";
import { over } from "../../numbers/rational.js";
import { decimalText, exactText, exactValue } from "../decimals.js";

/** Room for every double, and well within the 1000 characters that a certificate allows. */
const longestText = 400;
export const mostItems = 5_000_000;

const shortest = /^(?:0\.\d*[1-9]|[1-9]\d*(?:\.\d*[1-9])?)$/;
const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const quotient = /^([+-]?)(?:(\d+)[ -]+(?=\d+\/\d+$))?(\d+(?:\.\d+)?) ?\/ ?(\d+(?:\.\d+)?)$/;

export const isNumeral = (text: string): boolean => decimal.test(text) || quotient.test(text);
export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;

function read(text: string): string | { problem: string } {
  const tooLong = { problem: `needs more than ${longestText} digits` };
  if (text.length > longestText) return tooLong;
  if (shortest.test(text)) return text;
  let exact: string;
  const [asDecimal, asQuotient] = [decimal.exec(text), quotient.exec(text)];
  if (asDecimal) {
    const [, sign, whole, places = "", exponent = "0"] = asDecimal;
    if (Math.abs(Number(exponent)) > 2 * longestText) return tooLong;
    exact = decimalText(BigInt(sign + whole + places), Number(exponent) - places.length);
  } else if (asQuotient) {
    const [, sign, whole = "0", top, bottom] = asQuotient;
    const divisor = exactValue(bottom);
    if (divisor.p === 0n) return { problem: "divides by zero" };
    const { p, q } = over(exactValue(top), divisor);
    exact = exactText({ p: (sign === "-" ? -1n : 1n) * (BigInt(whole) * q + p), q });
  } else return { problem: "is not a number" };
  if (exact === "0" || exact[0] === "-")
    return { problem: `is ${exact === "0" ? "zero" : "negative"}; it must be positive` };
  return exact.length > longestText ? tooLong : exact;
}

/** The shortest exact text of a size. Undefined for what is none. */
export function sizeIn(text: string): string | undefined {
  const size = read(text);
  return typeof size === "string" ? size : undefined;
}

/** A double counts as the decimal that JavaScript prints for it: 0.1 is one tenth. */
const Size = new t.Type<string, string, unknown>(
  "Size",
  t.string.is,
  (input, context) => {
    const printable = t.string.is(input) || t.number.is(input) || t.bigint.is(input);
    const size = printable ? read(String(input).trim()) : { problem: "is not a number" };
    return typeof size === "string" ? t.success(size) : t.failure(input, context, size.problem);
  },
  t.identity,
);

/** `what` opens the message, as in "row 3: the size". `written` is the text before any tidying. */
export function decodeSize(input: unknown, what: string, written: unknown = input): string {
  const size = Size.decode(input);
  if (isLeft(size)) refuse(`${what} ${quoted(String(written))} ${size.left[0].message}`);
  return size.right;
}

export function refuse(message: string): never {
  throw new InputError({ message });
}
