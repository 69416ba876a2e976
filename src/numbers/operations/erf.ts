import { called, exactAt } from "./common.js";
import { gpuErf, steepestErf } from "./gpu/special.js";
import type { Ends, FunctionEntry } from "./operation.js";

/** By a series whose terms all have one sign, so nothing cancels. */
function at(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let sum = 0;
  for (let k = 1, term = x; sum + term !== sum; term *= (2 * x * x) / (2 * k++ + 1)) sum += term;
  return Math.max(-1, Math.min(1, steepestErf * Math.exp(-x * x) * sum));
}

/** Encloses term j >= 1 by the checker's recurrence. */
function nextTerm(y: Ends, xl: number, xh: number, h: number, j: number): void {
  y.lo = steepestErf * h * Math.exp(-(Math.max(-xl, xh) ** 2));
  y.hi = steepestErf * h * Math.exp(-(Math.max(0, xl, -xh) ** 2));
  let beforeLo = 0;
  let beforeHi = 0;
  for (let i = 2; i <= j; i++) {
    const { lo, hi } = y;
    const factor = (-2 * h) / (i * (i - 1));
    y.lo = factor * ((i - 1) * Math.max(xl * lo, xl * hi, xh * lo, xh * hi) + (i - 2) * h * beforeHi);
    y.hi = factor * ((i - 1) * Math.min(xl * lo, xl * hi, xh * lo, xh * hi) + (i - 2) * h * beforeLo);
    beforeLo = lo;
    beforeHi = hi;
  }
}

const scratch: Ends = { lo: 0, hi: 0 };

const coqDefinition = `Set Warnings "-ambiguous-paths".
From Coquelicot Require Import Coquelicot.
Definition erf (x : R) : R := 2 / sqrt PI * RInt (fun t => exp (- t ^ 2)) 0 x.
`;

export const erf: FunctionEntry = {
  ...called("erf"),
  exact: exactAt(0n, 0n),
  isBeyondDReal: true,
  coqSupport: { definition: coqDefinition, tactic: "unfold erf; integral" },
  traits: {
    definedBy: "erf",
    bound: "1",
    rises: { zero: 0 },
    hasSimplerSlope: true,
    atZero: "values-at-zero",
    oddBy: "erf",
  },
  gpu: gpuErf,
  latex: "\\operatorname{erf}",
  at,
  bend(sign, xl, xh) {
    nextTerm(scratch, xl, xh, 1, 2);
    return 2 * (sign > 0 ? scratch.hi : -scratch.lo);
  },
  series: {
    terms(s, x, h, last) {
      s[0] = at(x);
      s[1] = steepestErf * h * Math.exp(-x * x);
      for (let j = 2; j <= last; j++)
        s[j] = (-2 * h * ((j - 1) * x * s[j - 1] + (j - 2) * h * s[j - 2])) / (j * (j - 1));
    },
    nextTerm,
  },
};
