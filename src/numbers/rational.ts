import { decimal, fraction, gcd, sqrt } from "../../checker/api/arithmetic.js";

/** p / q in lowest terms, with q > 0. */
export interface Rational {
  readonly p: bigint;
  readonly q: bigint;
}

export function rational(p: bigint, q = 1n): Rational {
  const common = gcd(p, q) * (q < 0n ? -1n : 1n);
  return { p: p / common, q: q / common };
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);
export const bitLength = (n: bigint): number => (n < 0n ? -n : n).toString(2).length;
export const plus = (a: Rational, b: Rational): Rational => rational(a.p * b.q + b.p * a.q, a.q * b.q);
export const times = (a: Rational, b: Rational): Rational => rational(a.p * b.p, a.q * b.q);
export const over = (a: Rational, b: Rational): Rational => rational(a.p * b.q, a.q * b.p);
export const negated = ({ p, q }: Rational): Rational => ({ p: -p, q });
export const isLess = (a: Rational, b: Rational): boolean => a.p * b.q < b.p * a.q;
export const compare = (a: Rational, b: Rational): number => Math.sign(Number(a.p * b.q - b.p * a.q));
export const rationalText = ({ p, q }: Rational): string => fraction(p, q);

/** As a decimal where that is exact and short, else as a fraction. */
export const friendlyText = (value: Rational): string =>
  10n ** 30n % value.q === 0n && bitLength(value.p) < 100
    ? decimal(value.p, value.q, 64)
    : rationalText(value);

/** Reads `p/q`, an integer or a decimal. */
export function parseRational(text: string): Rational | undefined {
  const quotient = /^(-?\d+)\/([1-9]\d*)$/.exec(text);
  if (quotient) return rational(BigInt(quotient[1]), BigInt(quotient[2]));
  const [, sign, whole, digits = "", exponent = "0"] =
    /^(-?)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,4}))?$/i.exec(text) ?? [];
  if (!whole && !digits) return undefined;
  const [p, power] = [BigInt(sign + whole + digits), BigInt(exponent) - BigInt(digits.length)];
  return power < 0n ? rational(p, 10n ** -power) : rational(p * 10n ** power);
}

export function exactRoot({ p, q }: Rational): Rational | undefined {
  const root = sqrt({ lo: p * q, hi: p * q }, 1n);
  return root && root.lo === root.hi ? rational(root.lo, q) : undefined;
}

/** The fraction with the least denominator from `low` to `high`, by continued fractions. */
export function simplestBetween(low: Rational, high: Rational): Rational {
  if (low.p <= 0n && high.p >= 0n) return rational(0n);
  if (high.p < 0n) return negated(simplestBetween(negated(high), negated(low)));
  const whole = low.p / low.q;
  if (low.q === 1n) return low;
  if ((whole + 1n) * high.q <= high.p) return rational(whole + 1n);
  const rest = simplestBetween(
    { p: high.q, q: high.p - whole * high.q },
    { p: low.q, q: low.p - whole * low.q },
  );
  return { p: whole * rest.p + rest.q, q: rest.p };
}

/** p / q as a double, also where p or q alone is too large for one. */
export function toDouble(p: bigint, q: bigint): number {
  const plain = Number(p) / Number(q);
  if (p === 0n || (Number.isFinite(plain) && plain !== 0)) return plain;
  const shift = 80 + bitLength(q) - bitLength(p);
  const scaled = Number(shift > 0 ? (p << BigInt(shift)) / q : p / (q << BigInt(-shift)));
  return scaled * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}

export const asDouble = ({ p, q }: Rational): number => toDouble(p, q);
