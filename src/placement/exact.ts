/** Exact numbers, as fractions and as the text that certificates hold. */
import { gcd } from "../../checker/output/numbers.js";
import { type Fraction, fraction } from "../../checker/placement/numbers.js";
import { toDouble as quotient } from "../exact/rational.js";

export { type Fraction, fraction, gcd };

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

export const times = ([p, q]: Fraction, [r, s]: Fraction): Fraction => [p * r, q * s];
export const over = ([p, q]: Fraction, [r, s]: Fraction): Fraction => [p * s, q * r];
export const compare = ([p, q]: Fraction, [r, s]: Fraction): number => Math.sign(Number(p * s - r * q));
export const powerOfTen = (exponent: number): Fraction =>
  exponent < 0 ? [1n, 10n ** BigInt(-exponent)] : [10n ** BigInt(exponent), 1n];

/** The base 10 logarithm of a positive fraction, within 1. */
export const magnitude = ([p, q]: Fraction): number => String(p).length - String(q).length;

export const toDouble = ([p, q]: Fraction): number => quotient(p, q);

/** The greatest whole number whose square is at most `square`. */
export function floorSqrt(square: bigint): bigint {
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root * root > square) root = (root + square / root) / 2n;
  return root;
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
export function exactText([numerator, denominator]: Fraction): string {
  const common = gcd(numerator, denominator);
  const [p, q] = [numerator / common, denominator / common];
  if (nonDecimalPart(q) !== 1n) return `${p}/${q}`;
  const places = q.toString(2).length;
  return decimalText((p * 10n ** BigInt(places)) / q, -places);
}

/** The decimal next to a positive double that has so many significant digits, above it or below. */
export function rounded(value: number, digits: number, direction: "up" | "down"): Fraction {
  const [mantissa, exponent] = value.toExponential(14).split("e");
  const [all, cut] = [BigInt(mantissa.replace(".", "")), 10n ** BigInt(15 - digits)];
  const kept = (all + (direction === "up" ? cut - 1n : 0n)) / cut;
  return times([kept, 1n], powerOfTen(Number(exponent) - digits + 1));
}
