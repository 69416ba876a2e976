// WGSL lets its own sin and cos be off by 2^-11, and its atan by 4,096 units in the last place. These use only
// operations that it holds to a few units.
import {
  abs,
  add,
  choose,
  div,
  floor,
  isAtLeast,
  mul,
  neg,
  polynomial,
  sqrt,
  square,
  sub,
  type Pair,
  type Value,
} from "./recording.js";

export const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

const sineSeries = Array.from({ length: 7 }, (_, k) => (-1) ** k / factorial(2 * k + 1));
const arctangentSeries = Array.from({ length: 9 }, (_, k) => (-1) ** k / (2 * k + 1));

/** sin(x + phase * pi / 2), from the nearest of its zeros. */
export function sine(x: Value, phase: number): Value {
  const halfTurns = floor(add(mul(x, 1 / Math.PI), (phase + 1) / 2));
  const rest = sub(x, mul(sub(halfTurns, phase / 2), Math.PI));
  const isOdd = sub(halfTurns, mul(floor(mul(halfTurns, 0.5)), 2));
  return mul(choose(isOdd, neg(rest), rest), polynomial(sineSeries, square(rest)));
}

/** The angle from -pi/2 to pi/2 whose sine and cosine are as `y` to `x`, where `length` is their hypotenuse. */
export function angle(y: Value, x: Value, length: Value): Value {
  const half = div(y, add(x, length));
  const quarter = div(half, add(1, sqrt(add(1, square(half)))));
  return mul(mul(quarter, 4), polynomial(arctangentSeries, square(quarter)));
}

export function arctangent(x: Value): Value {
  // Scaled down, so that the square cannot overflow.
  const run = div(1, add(1, abs(x)));
  const rise = mul(x, run);
  return angle(rise, run, sqrt(add(square(rise), square(run))));
}

/** Whether the range may hold a point j * pi / 2 where j = offset modulo period. */
export function mayHoldTurn([lo, hi]: Pair, offset: number, period: number): Value {
  const periods = (x: Value) => add(mul(x, 2 / Math.PI / period), -offset / period);
  return isAtLeast(floor(periods(hi)), periods(lo));
}
