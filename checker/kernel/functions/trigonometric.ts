/** sin, cos and tan (SPEC.md, sections 4 and 6). */
import { atEnds, mayHold, sine, tanAt } from "../arithmetic/elementary.js";
import { add, mul, neg, onePlusSquare, scale, times } from "../arithmetic/interval.js";
import { continued } from "../arithmetic/taylor-terms.js";
import type { RealFunction } from "./function.js";

/** sin(t + phase * pi / 2). Its second derivative is its negative. */
const wave = (phase: bigint, slope: string): RealFunction => ({
  since: 1,
  isTotal: true,
  slope,
  range: (x, unit) => sine(x, phase, unit),
  bend: ({ y }) => neg(y),
  terms({ x, h, unit }, last) {
    const start = [sine(x, phase, unit), scale(sine(x, phase + 1n, unit), h, unit)];
    return continued(start, last, (j, _, before) => scale(before, -h * h, j * (j - 1n) * unit * unit));
  },
});

export const sin = wave(0n, "cos(x)");
export const cos = wave(1n, "-sin(x)");

export const tan: RealFunction = {
  since: 1,
  isTotal: false,
  slope: "1 + tan(x)^2",
  // Its poles are the odd multiples of pi / 2, and between two of them it rises.
  range: (x, unit) => (mayHold(x, 1n, 2n, unit) ? null : atEnds(x, unit, tanAt)),
  bend: ({ y, unit }) => times(2n, mul(y, onePlusSquare(y, unit), unit)),
  // From f' = 1 + f^2.
  terms({ x, h, unit }, last) {
    const y = atEnds(x, unit, tanAt);
    if (y === null) return null;
    const terms = [y, scale(onePlusSquare(y, unit), h, unit)];
    const ofSquare = () => terms.map((term, i) => mul(term, terms[terms.length - 1 - i], unit)).reduce(add);
    return continued(terms, last, (j) => scale(ofSquare(), h, j * unit));
  },
};
