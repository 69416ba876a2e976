import { called, exactAt } from "./common.js";
import { gpuArc, gpuAtan, gpuTan, gpuWave } from "./gpu/trigonometric.js";
import type { Ends, FunctionEntry } from "./operation.js";
import { arcsineSeries, atanSeries, tanSeries, waveSeries } from "./series.js";

const quarterTurn = Math.PI / 2;

/** Whether the range may hold a point j * pi / 2 where j = offset modulo period. */
const mayHold = (lo: number, hi: number, offset: number, period: number): boolean =>
  Math.ceil((lo / quarterTurn - offset) / period) <= Math.floor((hi / quarterTurn - offset) / period);

function addCrests(y: Ends, xl: number, xh: number, phase: number): void {
  if (mayHold(xl, xh, 1 - phase, 4)) y.hi = 1;
  if (mayHold(xl, xh, 3 - phase, 4)) y.lo = -1;
}

/** sin(x + phase * pi / 2). */
const wave = (name: "sin" | "cos", phase: number): FunctionEntry => ({
  ...called(name),
  exact: exactAt(0n, BigInt(phase)),
  traits: { definedBy: "sin-cos", bound: "1", oscillates: true },
  at: Math[name],
  widen: (y, xl, xh) => addCrests(y, xl, xh, phase),
  series: waveSeries(phase, addCrests),
  bend: (sign, _xl, _xh, yl, yh) => (sign > 0 ? -yl : yh),
  gpu: gpuWave(phase),
});

export const sin = wave("sin", 0);
export const cos = wave("cos", 1);

export const tan: FunctionEntry = {
  ...called("tan"),
  exact: exactAt(0n, 0n),
  domain: {
    conditions: ([a], { compare, integer, call }) => [compare("!=", call("cos", [a]), integer(0))],
    excludes: () => false,
    mend: "tan is undefined at its poles; keep its argument away from them",
  },
  smt2: ([a]) => `(tan (ite (= (cos ${a}) 0.0) 0.0 ${a}))`,
  traits: { definedBy: "tan", rewrittenBy: "tan" },
  at: Math.tan,
  series: tanSeries,
  widen(y, xl, xh) {
    if (mayHold(xl, xh, 1, 2)) y.lo = y.hi = NaN;
  },
  bend: (sign, _xl, _xh, yl, yh) => 2 * (sign > 0 ? yh : -yl) * (1 + Math.max(-yl, yh) ** 2),
  gpu: gpuTan,
};

/** `direction` is 1 for the one that rises. */
const arc = (name: "asin" | "acos", direction: number): Omit<FunctionEntry, "traits"> => ({
  ...called(name),
  smtNames: [name, name.replace("a", "arc")],
  exact: exactAt(direction > 0 ? 0n : 1n, 0n),
  domain: {
    conditions: ([a], { compare, integer }) => [compare("<=", integer(-1), a), compare("<=", a, integer(1))],
    closedEnds: { low: -1, high: 1 },
    excludes: ([a], unit) => a !== null && (a.lo > unit || a.hi < -unit),
    mend: `${name} is undefined beyond 1 and -1; where its argument only touches them, it wants min(1, max(-1, ...))`,
  },
  smt2: ([a]) => `(${name} (ite (and (<= (- 1.0) ${a}) (<= ${a} 1.0)) ${a} 0.0))`,
  at: Math[name],
  series: arcsineSeries(direction),
  bend(sign, xl, xh) {
    const top = sign * direction > 0 ? xh : -xl;
    return top > 0 ? top / (1 - Math.max(-xl, xh) ** 2) ** 1.5 : 0;
  },
  gpu: gpuArc(direction),
});

export const asin: FunctionEntry = {
  ...arc("asin", 1),
  coqRewriting: "rewrite (asin_atan a) by settle close; unfold Rsqr",
  traits: { definedBy: "asin", hasSimplerSlope: true, atZero: "values-at-zero", oddBy: "asin" },
};

export const acos: FunctionEntry = {
  ...arc("acos", -1),
  coqRewriting: "rewrite (acos_asin a) by settle close",
  traits: { definedBy: "asin", rewrittenBy: "asin" },
};

export const atan: FunctionEntry = {
  ...called("atan"),
  smtNames: ["atan", "arctan"],
  traits: {
    definedBy: "atan",
    bound: "pi/2",
    rises: { zero: 0 },
    hasSimplerSlope: true,
    atZero: "values-at-zero",
    oddBy: "atan",
  },
  exact: exactAt(0n, 0n),
  at: Math.atan,
  series: atanSeries,
  bend: (sign, xl, xh) => (2 * (sign > 0 ? -xl : xh)) / (1 + Math.max(0, xl, -xh) ** 2) ** 2,
  gpu: gpuAtan,
};
