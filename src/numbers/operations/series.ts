import type { Ends, Series } from "./operation.js";

// The checker's `terms` in doubles. Each `nextTerm` is about as wide as the checker's enclosure.

export const expSeries: Series = {
  terms(s, x, h, last) {
    s[0] = Math.exp(x);
    for (let j = 1; j <= last; j++) s[j] = (s[j - 1] * h) / j;
  },
};

export const logSeries: Series = {
  terms(s, x, h, last) {
    s[0] = Math.log(x);
    s[1] = h / x;
    for (let j = 2; j <= last; j++) s[j] = (s[j - 1] * s[1] * (1 - j)) / j;
  },
};

export const sqrtSeries: Series = {
  terms(s, x, h, last) {
    s[0] = Math.sqrt(x);
    for (let j = 1; j <= last; j++) s[j] = (s[j - 1] * h * (3 - 2 * j)) / (2 * j * x);
  },
};

/** Of sin(x + phase * pi / 2). `widen` corrects the hull of two values of such a wave to its range. */
export const waveSeries = (
  phase: number,
  widen: (y: Ends, xl: number, xh: number, phase: number) => void,
): Series => {
  const at = (x: number, turns: number) => (turns & 2 ? -1 : 1) * (turns & 1 ? Math.cos(x) : Math.sin(x));
  return {
    terms(s, x, h, last) {
      s[0] = at(x, phase);
      s[1] = at(x, phase + 1) * h;
      for (let j = 2; j <= last; j++) s[j] = (-s[j - 2] * h * h) / (j * (j - 1));
    },
    nextTerm(y, xl, xh, h, j) {
      y.lo = Math.min(at(xl, phase + j), at(xh, phase + j));
      y.hi = Math.max(at(xl, phase + j), at(xh, phase + j));
      widen(y, xl, xh, phase + j);
      let factor = 1;
      for (let i = 1; i <= j; i++) factor *= h / i;
      y.lo *= factor;
      y.hi *= factor;
    },
  };
};

const scratch = new Float64Array(64);

/** For a function whose terms keep their signs on each side of 0, and grow away from it. */
const growingOutward = (terms: Series["terms"]): Series => ({
  terms,
  nextTerm(y, xl, xh, h, j) {
    terms(scratch, xh > -xl ? xh : xl, h, j, 0);
    const mayTurn = xl < 0 && xh > 0;
    y.lo = Math.min(scratch[j], mayTurn ? -scratch[j] : 0);
    y.hi = Math.max(scratch[j], mayTurn ? -scratch[j] : 0);
  },
});

export const tanSeries = growingOutward((s, x, h, last) => {
  s[0] = Math.tan(x);
  for (let j = 1; j <= last; j++) {
    let sum = j === 1 ? 1 : 0;
    for (let i = 0; i < j; i++) sum += s[i] * s[j - 1 - i];
    s[j] = (sum * h) / j;
  }
});

/** `direction` is 1 for asin and -1 for acos. */
export const arcsineSeries = (direction: number): Series =>
  growingOutward((s, x, h, last) => {
    const gap = (1 - x) * (1 + x);
    s[0] = direction > 0 ? Math.asin(x) : Math.acos(x);
    s[1] = (direction * h) / Math.sqrt(gap);
    for (let j = 2; j <= last; j++)
      s[j] = (h * ((j - 1) * (2 * j - 3) * x * s[j - 1] + (j - 2) ** 2 * h * s[j - 2])) / (gap * j * (j - 1));
  });

const leastProduct = (al: number, ah: number, bl: number, bh: number): number =>
  Math.min(al * bl, al * bh, ah * bl, ah * bh);

export const atanSeries: Series = {
  terms(s, x, h, last) {
    const ratio = -h / (1 + x * x);
    let real = 1;
    let imaginary = 0;
    s[0] = Math.atan(x);
    for (let j = 1; j <= last; j++) {
      const nextReal = (real * x - imaginary) * ratio;
      imaginary = (imaginary * x + real) * ratio;
      real = nextReal;
      s[j] = -imaginary / j;
    }
  },
  nextTerm(y, xl, xh, h, j) {
    const ratio = h / (1 + Math.max(0, xl, -xh) ** 2);
    let realLo = 1;
    let realHi = 1;
    y.lo = y.hi = 0;
    for (let i = 0; i < j; i++) {
      const { lo, hi } = y;
      y.lo = (leastProduct(lo, hi, xl, xh) + realLo) * ratio;
      y.hi = (realHi - leastProduct(-hi, -lo, xl, xh)) * ratio;
      const nextLo = (leastProduct(realLo, realHi, xl, xh) - hi) * ratio;
      realHi = (-leastProduct(-realHi, -realLo, xl, xh) - lo) * ratio;
      realLo = nextLo;
    }
    y.lo /= j;
    y.hi /= j;
  },
};
