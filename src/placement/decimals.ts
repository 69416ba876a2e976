/** Between exact numbers and the text that placement certificates hold. */
import { fraction } from "../../checker/api/placement.js";
import { isLess, rational, times, toDouble, type Rational } from "../numbers/rational.js";

export const exactValue = (text: string): Rational => rational(...fraction(text));
export const approximate = (text: string): number => toDouble(...fraction(text));

export const powerOfTen = (exponent: number): Rational =>
  exponent < 0 ? { p: 1n, q: 10n ** BigInt(-exponent) } : { p: 10n ** BigInt(exponent), q: 1n };

/** The base 10 logarithm of a positive number, rounded down. */
export function magnitude(value: Rational): number {
  const estimate = String(value.p).length - String(value.q).length;
  return isLess(value, powerOfTen(estimate)) ? estimate - 1 : estimate;
}

/** What remains of a denominator without its factors 2 and 5. */
export function nonDecimalPart(denominator: bigint): bigint {
  for (const prime of [2n, 5n]) while (denominator % prime === 0n) denominator /= prime;
  return denominator;
}

/** `digits` times 10 to the `exponent`, as the shortest plain decimal. */
export function decimalText(digits: bigint, exponent: number): string {
  if (digits < 0n) return `-${decimalText(-digits, exponent)}`;
  if (exponent >= 0) return String(digits * 10n ** BigInt(exponent));
  const text = String(digits).padStart(1 - exponent, "0");
  const point = text.length + exponent;
  let end = text.length;
  while (end > point && text[end - 1] === "0") end--;
  return end === point ? text.slice(0, point) : [text.slice(0, point), text.slice(point, end)].join(".");
}

/** A plain decimal where there is one, and otherwise `p/q` in lowest terms. */
export function exactText({ p, q }: Rational): string {
  if (nonDecimalPart(q) !== 1n) return `${p}/${q}`;
  const places = q.toString(2).length;
  return decimalText((p * 10n ** BigInt(places)) / q, -places);
}

/** The decimal next to a positive double that has so many significant digits, above it or below. */
export function rounded(value: number, digits: number, direction: "up" | "down"): Rational {
  const [mantissa, exponent] = value.toExponential(14).split("e");
  const [all, cut] = [BigInt(mantissa.replace(".", "")), 10n ** BigInt(15 - digits)];
  const kept = (all + (direction === "up" ? cut - 1n : 0n)) / cut;
  return times(rational(kept), powerOfTen(Number(exponent) - digits + 1));
}

/** The greatest whole number whose square is at most `square`. */
export function floorSqrt(square: bigint): bigint {
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
}
