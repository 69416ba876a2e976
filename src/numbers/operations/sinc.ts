import { rational } from "../rational.js";
import { cosineOfQuarters, gpuSinc } from "./gpu/special.js";
import type { Ends, FunctionEntry } from "./operation.js";
import { cos, sin } from "./trigonometric.js";

// `n` is the order of the derivative. The methods are the checker's.

const nearZero = 4;

function derivativeAt(x: number, n: number): number {
  if (n === 0) return x === 0 ? 1 : Math.sin(x) / x;
  let value = 0;
  if (Math.abs(x) <= nearZero)
    for (let m = 0, power = 1; Math.abs(power) > 1e-18; power *= x / ++m)
      value += (cosineOfQuarters(n + m) * power) / (n + m + 1);
  else
    for (let k = 0; k <= n; k++)
      value = ((k & 2 ? -1 : 1) * (k & 1 ? Math.cos(x) : Math.sin(x)) - k * value) / x;
  return value;
}

const waves = [sin, cos].map((curve) => ({ curve, lo: 0, hi: 0 }));

function clamp(y: Ends, lo: number, hi: number, k: number): void {
  y.lo = Math.max(lo, -1 / (k + 1));
  y.hi = Math.min(hi, 1 / (k + 1));
}

function encloseAfresh(y: Ends, xl: number, xh: number, n: number): void {
  if (xl === xh) return void (y.lo = y.hi = derivativeAt(xl, n));
  if (Math.max(-xl, xh) <= nearZero) {
    const middle = derivativeAt((xl + xh) / 2, n);
    const spread = (xh - xl) / (2 * n + 4);
    return clamp(y, middle - spread, middle + spread, n);
  }
  if (xl <= 0 && xh >= 0) return clamp(y, -1, 1, n);
  for (let k = 0; k <= n; k++) {
    const wave = waves[k & 1];
    if (k < 2) {
      const left = wave.curve.at(xl, 0);
      const right = wave.curve.at(xh, 0);
      wave.lo = Math.min(left, right);
      wave.hi = Math.max(left, right);
      wave.curve.widen?.(wave, xl, xh, 0);
    }
    const lo = (k & 2 ? -wave.hi : wave.lo) - (k && k * y.hi);
    const hi = (k & 2 ? -wave.lo : wave.hi) - (k && k * y.lo);
    clamp(y, Math.min(lo / xl, lo / xh, hi / xl, hi / xh), Math.max(lo / xl, lo / xh, hi / xl, hi / xh), k);
  }
}

const slots = 1 << 15;
/** Each slot holds xl, xh, n and their enclosure. Neighbouring boxes share most arguments. */
let memory: Float64Array | undefined;

function enclose(y: Ends, xl: number, xh: number, n: number): void {
  memory ??= new Float64Array(5 * slots).fill(NaN);
  const at = 5 * (((xl * 1234567.891 + xh * 765432.198 + n * 7919) | 0) & (slots - 1));
  if (memory[at] === xl && memory[at + 1] === xh && memory[at + 2] === n) {
    y.lo = memory[at + 3];
    y.hi = memory[at + 4];
    return;
  }
  encloseAfresh(y, xl, xh, n);
  memory[at] = xl;
  memory[at + 1] = xh;
  memory[at + 2] = n;
  memory[at + 3] = y.lo;
  memory[at + 4] = y.hi;
}

const scratch: Ends = { lo: 0, hi: 0 };

function derivative(x: number, n: number): number {
  enclose(scratch, x, x, n);
  return scratch.lo;
}

export const sinc: FunctionEntry = {
  exact: ([a], n) => (a.p === 0n ? rational(BigInt(cosineOfQuarters(Number(n))), n + 1n) : undefined),
  smtNames: [],
  isSpelledOut: true,
  smt2([a], _, order) {
    const n = Number(order);
    const divisor = `(ite (= ${a} 0.0) 1.0 ${a})`;
    let term = `(/ (sin ${a}) ${divisor})`;
    for (let k = 1; k <= n; k++) {
      const wave = `(${k & 1 ? "cos" : "sin"} ${a})`;
      term = `(/ (- ${k & 2 ? `(- ${wave})` : wave} (* ${k}.0 ${term})) ${divisor})`;
    }
    const atZero = ["(- 1.0)", "0.0", "1.0"][cosineOfQuarters(n) + 1];
    return `(ite (= ${a} 0.0) (/ ${atZero} ${n + 1}.0) ${term})`;
  },
  coq([a], writer, order) {
    const n = Number(order);
    let term = writer.infix(writer.call("sin", [a]), "/", a);
    for (let k = 1; k <= n; k++) {
      const wave = writer.call(k & 1 ? "cos" : "sin", [a]);
      term = writer.infix(
        writer.infix(k & 2 ? writer.negated(wave) : wave, "-", writer.infix(`${k}`, "*", term)),
        "/",
        a,
      );
    }
    const atZero = n === 0 ? "1" : writer.infix(writer.integer(cosineOfQuarters(n)), "/", `${n + 1}`);
    return writer.choice(writer.compare("!=", a, "0"), term, atZero);
  },
  gpu: gpuSinc,
  latex: "\\operatorname{sinc}",
  traits: {
    definedBy: "sinc",
    atZero: "values-at-zero",
    offZero: { theorem: "sinc-off-zero", isTwoSided: true },
  },
  at: derivative,
  widen: enclose,
  bend(sign, xl, xh, _yl, _yh, n) {
    enclose(scratch, xl, xh, n + 2);
    return sign > 0 ? scratch.hi : -scratch.lo;
  },
  series: {
    terms(s, x, h, last, n) {
      for (let j = 0, factor = 1; j <= last; factor *= h / ++j) s[j] = derivative(x, n + j) * factor;
    },
    nextTerm(y, xl, xh, h, j, n) {
      enclose(y, xl, xh, n + j);
      for (let i = 1; i <= j; i++) {
        y.lo *= h / i;
        y.hi *= h / i;
      }
    },
  },
};
