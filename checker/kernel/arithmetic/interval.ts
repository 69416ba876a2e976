/**
 * Interval arithmetic on integers (SPEC.md, section 3). A real number is counted in steps of 1 / unit, for a `unit`
 * that the certificate chooses. Each result encloses all that the operation gives on its operands.
 */

/** The real numbers from lo / unit to hi / unit. Every operation rounds outward to whole steps of 1 / unit. */
export interface Interval {
  readonly lo: bigint;
  readonly hi: bigint;
}

/** An enclosure of a value that is defined everywhere on the box, or null where that is not known. */
export type Range = Interval | null;

export const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const greatest = (a: bigint, b: bigint): bigint => (a < b ? b : a);
export const size = (x: bigint): bigint => (x < 0n ? -x : x);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return size(a);
}

// The divisor is positive. BigInt's own division rounds toward zero.
export const floorDiv = (n: bigint, d: bigint): bigint => (n < 0n ? (n + 1n) / d - 1n : n / d);
export const ceilDiv = (n: bigint, d: bigint): bigint => (n > 0n ? (n - 1n) / d + 1n : n / d);
/** [lo / d, hi / d], rounded outward. */
export const outward = (lo: bigint, hi: bigint, d: bigint): Interval => ({
  lo: floorDiv(lo, d),
  hi: ceilDiv(hi, d),
});

export const point = (x: bigint): Interval => ({ lo: x, hi: x });
export const hull = (a: Interval, b: Interval): Interval => ({
  lo: least(a.lo, b.lo),
  hi: greatest(a.hi, b.hi),
});
export const min = (a: Interval, b: Interval): Interval => ({ lo: least(a.lo, b.lo), hi: least(a.hi, b.hi) });
export const max = (a: Interval, b: Interval): Interval => ({
  lo: greatest(a.lo, b.lo),
  hi: greatest(a.hi, b.hi),
});
export const neg = (a: Interval): Interval => ({ lo: -a.hi, hi: -a.lo });
export const add = (a: Interval, b: Interval): Interval => ({ lo: a.lo + b.lo, hi: a.hi + b.hi });
export const sub = (a: Interval, b: Interval): Interval => ({ lo: a.lo - b.hi, hi: a.hi - b.lo });
export const abs = (a: Interval): Interval => (a.lo >= 0n ? a : max(point(0n), max(a, neg(a))));
export const clamp = (a: Interval, most: bigint): Interval => max(point(-most), min(point(most), a));
export const widen = (a: Interval, error: bigint): Interval => ({ lo: a.lo - error, hi: a.hi + error });
export const times = (k: bigint, a: Interval): Interval =>
  k < 0n ? { lo: k * a.hi, hi: k * a.lo } : { lo: k * a.lo, hi: k * a.hi };

/** a * p / q, where q > 0. */
export const scale = (a: Interval, p: bigint, q: bigint): Interval =>
  p < 0n ? outward(p * a.hi, p * a.lo, q) : outward(p * a.lo, p * a.hi, q);

/** A product is extreme at the corners. */
export function mul(a: Interval, b: Interval, unit: bigint): Interval {
  if (a.lo >= 0n && b.lo >= 0n) return outward(a.lo * b.lo, a.hi * b.hi, unit);
  const { lo, hi } = hull(times(a.lo, b), times(a.hi, b));
  return outward(lo, hi, unit);
}

/** Null if b holds 0. For b > 0 a quotient rises with a, and moves toward 0 as b rises. */
export function div(a: Interval, b: Interval, unit: bigint): Range {
  if (b.hi < 0n) return div(neg(a), neg(b), unit);
  if (b.lo <= 0n) return null;
  return {
    lo: floorDiv(a.lo * unit, a.lo < 0n ? b.lo : b.hi),
    hi: ceilDiv(a.hi * unit, a.hi < 0n ? b.hi : b.lo),
  };
}

/** For n >= 0. An even power is the square of a power of |a|, and an odd one rises. */
export function pow(a: Interval, n: bigint, unit: bigint): Interval {
  if (n <= 1n) return n === 0n ? point(unit) : a;
  if (n % 2n === 0n) {
    const half = pow(abs(a), n / 2n, unit);
    return mul(half, half, unit);
  }
  const at = (x: bigint) => mul(point(x), pow(point(x), n - 1n, unit), unit);
  return a.lo === a.hi ? at(a.lo) : { lo: at(a.lo).lo, hi: at(a.hi).hi };
}

export const square = (a: Interval, unit: bigint): Interval => pow(a, 2n, unit);

export const onePlusSquare = (a: Interval, unit: bigint): Interval => add(point(unit), square(a, unit));

/** The square root of n >= 0, rounded down, by Newton's method. From any guess > 0, a step never lands below it. */
function floorRoot(n: bigint, guess: bigint): bigint {
  if (n === 0n) return 0n;
  let root = (guess + n / guess) >> 1n;
  while (root * root > n) root = (root + n / root) >> 1n;
  return root;
}

export function sqrt(a: Interval, unit: bigint): Range {
  if (a.lo < 0n) return null;
  if (a.hi === 0n) return a;
  // For n >= 1, the root rounded up is that of n - 1 rounded down, plus 1.
  const hi = floorRoot(a.hi * unit - 1n, (a.hi + unit) / 2n) + 1n;
  return { lo: floorRoot(a.lo * unit, hi), hi };
}
