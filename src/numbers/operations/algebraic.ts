import { bitLength, exactRoot, isLess, negated, over, plus, times } from "../rational.js";
import { gpuPow } from "./gpu/algebraic.js";
import type { Curve, OperationEntry } from "./operation.js";

// All but `pow` are the inner loop of the search and have planes of their own in the linear rule, so their
// values in doubles and in kernels are written out in the evaluators.

/** The size past which a fraction is not worth keeping. */
export const mostBits = 3000;

const operator = (sign: "+" | "-" | "*" | "/"): Pick<OperationEntry, "smt2" | "coq"> => ({
  smt2: ([a, b]) => `(${sign} ${a} ${b})`,
  coq: ([a, b], writer) => writer.infix(a, sign, b),
});

export const neg: OperationEntry = {
  exact: ([a]) => negated(a),
  smt2: ([a]) => `(- ${a})`,
  coq: ([a], writer) => writer.negated(a),
};

export const add: OperationEntry = { ...operator("+"), exact: ([a, b]) => plus(a, b) };
export const sub: OperationEntry = { ...operator("-"), exact: ([a, b]) => plus(a, negated(b)) };
export const mul: OperationEntry = { ...operator("*"), exact: ([a, b]) => times(a, b) };

export const div: OperationEntry = {
  ...operator("/"),
  exact: ([a, b]) => (b.p === 0n ? undefined : over(a, b)),
  domain: {
    conditions: ([, b], { compare, integer }) => [compare("!=", b, integer(0))],
    excludes: ([, b]) => b?.lo === 0n && b.hi === 0n,
    mend: "this division is undefined at 0; keep the divisor away from 0, or multiply it out",
  },
  smt2: ([a, b], { isSafe }) => `(/ ${a} ${isSafe ? b : `(ite (= ${b} 0.0) 1.0 ${b})`})`,
};

export const abs: OperationEntry = {
  exact: ([a]) => (a.p < 0n ? negated(a) : a),
  smt2: ([a]) => `(ite (< ${a} 0.0) (- ${a}) ${a})`,
  coq: (args, writer) => writer.call("Rabs", args),
  isSpelledOut: true,
};

export const min: OperationEntry = {
  exact: ([a, b]) => (isLess(a, b) ? a : b),
  smt2: ([a, b]) => `(ite (< ${a} ${b}) ${a} ${b})`,
  coq: (args, writer) => writer.call("Rmin", args),
  isSpelledOut: true,
  latex: "\\min",
};

export const max: OperationEntry = {
  exact: ([a, b]) => (isLess(a, b) ? b : a),
  smt2: ([a, b]) => `(ite (< ${a} ${b}) ${b} ${a})`,
  coq: (args, writer) => writer.call("Rmax", args),
  isSpelledOut: true,
  latex: "\\max",
};

export const sqrt: OperationEntry = {
  exact: ([a]) => exactRoot(a),
  domain: {
    conditions: ([a], { compare, integer }) => [compare("<=", integer(0), a)],
    closedEnds: { low: 0 },
    excludes: ([a]) => a !== null && a.hi < 0n,
    mend: "this square root is undefined below 0; where its argument only touches 0, it wants max(0, ...)",
  },
  smt2: ([a], { isSafe, root }) => root(isSafe ? a : `(ite (< ${a} 0.0) 0.0 ${a})`),
  coq: (args, writer) => writer.call("sqrt", args),
};

/** A few products take far less time than `**`. */
function wholePower(x: number, n: number): number {
  if (n > 4) return x ** n;
  let power = Number.isNaN(x) ? x : 1;
  for (let factors = 0; factors < n; factors++) power *= x;
  return power;
}

export const pow: Curve = {
  exact: ([{ p, q }], n) =>
    (bitLength(p) + bitLength(q) - 2) * Number(n) > mostBits ? undefined : { p: p ** n, q: q ** n },
  smt2: ([a], _, n) => (n > 1n ? `(*${` ${a}`.repeat(Number(n))})` : n === 1n ? a : "1.0"),
  coq: ([a], writer, n) => writer.raised(a, n),
  isSpelledOut: true,
  at: wholePower,
  widen(y, xl, xh, n) {
    if (n > 0 && n % 2 === 0 && xl < 0 && xh > 0) y.lo = 0;
  },
  bend: (sign, xl, xh, _yl, _yh, n) =>
    n < 2 ? 0 : sign * n * (n - 1) * wholePower(n % 2 === 0 ? Math.max(-xl, xh) : sign > 0 ? xh : xl, n - 2),
  series: null,
  gpu: gpuPow,
};
