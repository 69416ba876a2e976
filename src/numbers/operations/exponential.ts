import { rational } from "../rational.js";
import { called, exactAt } from "./common.js";
import { gpuExp, gpuLog } from "./gpu/exponential.js";
import type { FunctionEntry, OperationEntry } from "./operation.js";
import { expSeries, logSeries } from "./series.js";

export const exp: FunctionEntry = {
  ...called("exp"),
  exact: exactAt(0n, 1n),
  traits: { definedBy: "exp", isPositive: true, rises: {}, inverse: "log", growth: "exponential" },
  at: Math.exp,
  series: expSeries,
  bend: (sign, _xl, _xh, yl, yh) => (sign > 0 ? yh : -yl),
  gpu: gpuExp,
};

export const log: FunctionEntry = {
  exact: exactAt(1n, 0n),
  domain: {
    conditions: ([a], { compare, integer }) => [compare("<", integer(0), a)],
    excludes: ([a]) => a !== null && a.hi <= 0n,
    mend: "this logarithm is undefined at 0 and below; keep its argument above 0",
  },
  smtNames: ["log"],
  smt2: ([a]) => `(log (ite (< 0.0 ${a}) ${a} 1.0))`,
  coq: (args, writer) => writer.call("ln", args),
  coqName: "ln",
  latex: "\\log",
  traits: {
    definedBy: "log",
    rises: { low: 0, zero: 1 },
    inverse: "exp",
    growth: "logarithmic",
    hasSimplerSlope: true,
  },
  at: (x) => (x > 0 ? Math.log(x) : NaN),
  series: logSeries,
  bend: (sign, xl) => -sign / (xl * xl),
  gpu: gpuLog,
};

export const realPowerAt = (a: number, b: number): number => (a > 0 || (a === 0 && b > 0) ? a ** b : NaN);

export const power: OperationEntry = {
  exact: ([a, b]) =>
    a.p === a.q || (a.p === 0n && b.p > 0n) ? a : a.p > 0n && b.p === 0n ? rational(1n) : undefined,
  domain: {
    conditions: ([a, b], { compare, connect, integer }) => [
      compare("<=", integer(0), a),
      connect("or", [compare("<", integer(0), a), compare("<", integer(0), b)]),
    ],
    closedEnds: { low: 0 },
    excludes: ([a, b]) => a !== null && (a.hi < 0n || (a.hi === 0n && b !== null && b.hi <= 0n)),
    mend: "this power needs a base above 0, or a base of 0 and an exponent above 0; only a constant whole exponent allows any base",
  },
  isSpelledOut: true,
  smt2: ([a, b]) => `(ite (< 0.0 ${a}) (exp (* ${b} (log (ite (< 0.0 ${a}) ${a} 1.0)))) 0.0)`,
  coq: ([a, b], writer) =>
    writer.choice(
      writer.compare("<", "0", a),
      writer.call("exp", [writer.infix(b, "*", writer.call("ln", [a]))]),
      "0",
    ),
};
