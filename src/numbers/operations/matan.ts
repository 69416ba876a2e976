import { rational } from "../rational.js";
import { gpuMatan } from "./gpu/special.js";
import type { FunctionEntry } from "./operation.js";

/** Derivative n of matan at t, over n factorial. */
function coefficient(t: number, n: number): number {
  if (!(t > -1)) return NaN;
  if (Math.abs(t) < 0.5) {
    // A hypergeometric series, since the recurrence below divides by t.
    let sum = 0;
    for (let i = 0, term = 1; Math.abs(term) > 1e-17; term *= (-t * (i + 0.5)) / (n + i + 1.5), i++)
      sum += term;
    return (sum * (-1 / (1 + t)) ** n) / (2 * n + 1);
  }
  const root = Math.sqrt(Math.abs(t));
  let value = (t > 0 ? Math.atan(root) : Math.atanh(root)) / root;
  for (let j = 0; j < n; j++)
    value = ((-1) ** j / (1 + t) ** (j + 1) - (2 * j + 1) * value) / (2 * t * (j + 1));
  return value;
}

const factorial = (n: bigint): bigint => (n < 2n ? 1n : n * factorial(n - 1n));
const signedFactorial = (n: bigint): bigint => (-1n) ** n * factorial(n);

function derivative(t: number, n: number): number {
  let value = coefficient(t, n);
  for (let j = 2; j <= n; j++) value *= j;
  return value;
}

const smt2Integer = (n: bigint): string => (n < 0n ? `(- ${-n}.0)` : `${n}.0`);

/** `n` is the order of the derivative. The exports follow the recurrence of SPEC.md. */
export const matan: FunctionEntry = {
  exact: ([a], n) => (a.p === 0n ? rational(signedFactorial(n), 2n * n + 1n) : undefined),
  domain: {
    conditions: ([a], { compare, integer }) => [compare("<", integer(-1), a)],
    excludes: ([a], unit) => a !== null && a.hi <= -unit,
    mend: "matan is undefined at -1 and below; keep its argument above -1",
  },
  smtNames: ["matan", "marctan"],
  isSpelledOut: true,
  smt2([a], { root }, n) {
    const t = `(ite (or (= ${a} 0.0) (<= ${a} (- 1.0))) (- 0.5) ${a})`;
    const above = root(`(ite (< 0.0 ${t}) ${t} 1.0)`);
    const below = root(`(ite (< ${t} 0.0) (- ${t}) 0.5)`);
    const logarithmic = `(/ (log (/ (+ 1.0 ${below}) (- 1.0 ${below}))) (* 2.0 ${below}))`;
    let term = `(ite (< 0.0 ${t}) (/ (atan ${above}) ${above}) ${logarithmic})`;
    for (let j = 0n; j < n; j++) {
      const inverse = `(/ ${smt2Integer(signedFactorial(j))} (* 1.0${` (+ 1.0 ${t})`.repeat(Number(j) + 1)}))`;
      term = `(/ (- ${inverse} (* ${2n * j + 1n}.0 ${term})) (* 2.0 ${t}))`;
    }
    return `(ite (= ${a} 0.0) (/ ${smt2Integer(signedFactorial(n))} ${2n * n + 1n}.0) ${term})`;
  },
  coq([t], writer, n) {
    const { infix, call, choice, compare } = writer;
    const [above, below] = [t, writer.negated(t)].map((square) => call("sqrt", [square]));
    const ratio = infix(infix("1", "+", below), "/", infix("1", "-", below));
    const logarithmic = infix(call("ln", [ratio]), "/", infix("2", "*", below));
    let term = choice(compare("<", "0", t), infix(call("atan", [above]), "/", above), logarithmic);
    for (let j = 0n; j < n; j++) {
      const inverse = infix(`(${signedFactorial(j)})`, "/", writer.raised(infix("1", "+", t), j + 1n));
      term = infix(infix(inverse, "-", infix(`${2n * j + 1n}`, "*", term)), "/", infix("2", "*", t));
    }
    return choice(compare("!=", t, "0"), term, infix(`(${signedFactorial(n)})`, "/", `${2n * n + 1n}`));
  },
  latex: "\\operatorname{matan}",
  traits: { definedBy: "matan-from-zero", atZero: "matan-from-zero", offZero: { theorem: "matan" } },
  at: derivative,
  gpu: gpuMatan,
  bend: (sign, xl, xh, _yl, _yh, n) => Math.max(sign * derivative(xl, n + 2), sign * derivative(xh, n + 2)),
  series: {
    terms(s, x, h, last, n) {
      for (let j = 0, factor = 1; j <= last; factor *= h / ++j) s[j] = derivative(x, n + j) * factor;
    },
  },
};
