import { rational } from "../rational.js";
import { gpuXlogx } from "./gpu/exponential.js";
import type { FunctionEntry } from "./operation.js";

const at = (x: number): number => (x === 0 ? 0 : x * Math.log(x));

export const xlogx: FunctionEntry = {
  exact: ([a]) => (a.p === 0n || a.p === a.q ? rational(0n) : undefined),
  domain: {
    conditions: ([a], { compare, integer }) => [compare("<=", integer(0), a)],
    closedEnds: { low: 0 },
    excludes: ([a]) => a !== null && a.hi < 0n,
    mend: "xlogx is undefined below 0; where its argument only touches 0, it wants max(0, ...)",
  },
  smtNames: [],
  isSpelledOut: true,
  smt2: ([a]) => `(* ${a} (log (ite (< 0.0 ${a}) ${a} 1.0)))`,
  // Coq's ln has some value at 0, so the product is 0 there.
  coq: ([a], writer) => writer.infix(a, "*", writer.call("ln", [a])),
  gpu: gpuXlogx,
  latex: "\\operatorname{xlogx}",
  traits: { definedBy: "xlogx-from-zero", atZero: "values-of-exp", offZero: { theorem: "xlogx" } },
  at,
  widen(y, xl, xh) {
    if (xl >= 0 && xl < 1 / Math.E && xh > 1 / Math.E) y.lo = -1 / Math.E;
  },
  bend: (sign, xl) => (sign > 0 ? 1 / xl : 0),
  series: {
    terms(s, x, h, last) {
      s[0] = at(x);
      s[1] = (Math.log(x) + 1) * h;
      for (let j = 2; j <= last; j++) s[j] = j === 2 ? (h * h) / (2 * x) : (s[j - 1] * h * (2 - j)) / (j * x);
    },
  },
};
