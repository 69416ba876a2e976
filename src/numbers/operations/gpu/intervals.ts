// Intervals of terms, without outward rounding. One whose ends are the same term costs no more than a number.
import {
  add,
  div,
  farthest,
  hull,
  isKnown,
  mul,
  nearest,
  square,
  sub,
  type Pair,
  type Value,
} from "./recording.js";

export const point = (x: Value): Pair => [x, x];
export const isPoint = ([lo, hi]: Pair): boolean => lo === hi;

/** The images of the two ends, in their order. */
export const image = (x: Pair, f: (end: Value) => Value): Pair =>
  isPoint(x) ? point(f(x[0])) : [f(x[0]), f(x[1])];

export const plus = (a: Pair, b: Pair): Pair =>
  isPoint(a) ? image(b, (end) => add(a[0], end)) : [add(a[0], b[0]), add(a[1], b[1])];

export const minus = (a: Pair, b: Pair): Pair =>
  isPoint(b) ? image(a, (end) => sub(end, b[0])) : [sub(a[0], b[1]), sub(a[1], b[0])];

/** `factor` is known, or else not negative. */
export const scaled = ([lo, hi]: Pair, factor: Value): Pair =>
  image(isKnown(factor) && factor < 0 ? [hi, lo] : [lo, hi], (end) => mul(end, factor));

export function times(a: Pair, b: Pair): Pair {
  if (isPoint(b) && isKnown(b[0])) return scaled(a, b[0]);
  if (isPoint(a) && isKnown(a[0])) return scaled(b, a[0]);
  return hull(...[...new Set(a)].flatMap((end) => [...new Set(image(b, (other) => mul(end, other)))]));
}

export const sizes = (x: Pair): Pair => (isPoint(x) ? point(nearest(x)) : [nearest(x), farthest(x)]);
export const squared = (x: Pair): Pair => image(isPoint(x) ? x : sizes(x), square);

/** `x` does not hold 0. */
export const reciprocal = ([lo, hi]: Pair): Pair => image([hi, lo], (end) => div(1, end));
