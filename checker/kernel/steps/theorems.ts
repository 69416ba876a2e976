/** The textbook facts that a step may use (steps/SPEC.md, section 5). coq/Steps/Theorems.v proves each. */
import { reject } from "../errors.js";
import { readStatement, type Statement } from "../language/statement.js";

/** All that the steps know about functions: for real x and y, where the first is true, so is the second. */
export const theorems: ReadonlyMap<string, readonly [given: string, claim: string]> = new Map([
  ["abs", ["true", "0 <= abs(x)"]],
  ["abs-of-positive", ["0 <= x", "abs(x) = x"]],
  ["abs-of-negative", ["x <= 0", "abs(x) = -x"]],
  ["min-max", ["true", "min(x, y) <= max(x, y)"]],
  ["min-max-in-order", ["x <= y", "min(x, y) = x and min(y, x) = x and max(x, y) = y and max(y, x) = y"]],
  ["sqrt", ["0 <= x", "0 <= sqrt(x) and sqrt(x)^2 = x and sqrt(x^2) = x"]],
  ["sqrt-of-positive", ["0 < x", "0 < sqrt(x)"]],
  ["exp", ["true", "0 < exp(x) and exp(-x) = 1/exp(x) and log(exp(x)) = x"]],
  ["exp-of-sum", ["true", "exp(x + y) = exp(x)*exp(y)"]],
  ["log", ["0 < x", "exp(log(x)) = x"]],
  ["log-of-product", ["0 < x and 0 < y", "log(x*y) = log(x) + log(y)"]],
  ["log-of-quotient", ["0 < x and 0 < y", "log(x/y) = log(x) - log(y)"]],
  ["power", ["0 < x", "x^y = exp(y*log(x))"]],
  ["power-of-zero", ["x = 0 and 0 < y", "x^y = 0"]],
  ["power-from-zero", ["0 <= x and 0 < y", "0 <= x^y"]],
  ["xlogx", ["0 < x", "xlogx(x) = x*log(x)"]],
  ["xlogx-from-zero", ["0 <= x", "-1 < xlogx(x)"]],
  ["sin-cos", ["true", "-1 <= sin(x) <= 1 and -1 <= cos(x) <= 1 and cos(x)^2 = 1 - sin(x)^2"]],
  ["sin-cos-of-opposite", ["true", "sin(-x) = -sin(x) and cos(-x) = cos(x)"]],
  ["sin-of-sum", ["true", "sin(x + y) = sin(x)*cos(y) + cos(x)*sin(y)"]],
  ["cos-of-sum", ["true", "cos(x + y) = cos(x)*cos(y) - sin(x)*sin(y)"]],
  ["tan", ["cos(x) != 0", "tan(x) = sin(x)/cos(x)"]],
  ["sinc", ["true", "sinc(x) <= 1"]],
  ["sinc-off-zero", ["x != 0", "sinc(x) = sin(x)/x"]],
  ["atan", ["true", "-(pi/2) < atan(x) < pi/2 and atan(-x) = -atan(x)"]],
  ["sin-cos-of-atan", ["true", "sin(atan(x)) = x/sqrt(1 + x^2) and cos(atan(x)) = 1/sqrt(1 + x^2)"]],
  ["atan-of-inverse", ["0 < x", "atan(x) = pi/2 - atan(1/x)"]],
  ["sum-of-atans", ["x*y < 1", "atan((x + y)/(1 - x*y)) = atan(x) + atan(y)"]],
  ["asin", ["-1 <= x <= 1", "asin(-x) = -asin(x) and acos(x) = pi/2 - asin(x)"]],
  ["asin-as-atan", ["-1 <= x <= 1", "asin(x) = 2*atan(x/(1 + sqrt(1 - x^2)))"]],
  ["sin-cos-of-asin", ["-1 <= x <= 1", "sin(asin(x)) = x and cos(asin(x)) = sqrt(1 - x^2)"]],
  ["matan", ["0 < x", "matan(x) = atan(sqrt(x))/sqrt(x)"]],
  ["matan-from-zero", ["0 <= x", "0 < matan(x) and matan(0) = 1"]],
  ["erf", ["true", "-1 < erf(x) < 1 and erf(-x) = -erf(x)"]],
  ["values-at-zero", ["true", "sin(0) = 0 and cos(0) = 1 and atan(0) = 0 and erf(0) = 0 and sinc(0) = 1"]],
  ["values-of-exp", ["true", "exp(0) = 1 and log(1) = 0 and xlogx(0) = 0"]],
  ["values-at-pi/2", ["true", "sin(pi/2) = 1 and cos(pi/2) = 0"]],
  ["values-at-pi/4", ["true", "sin(pi/4) = sqrt(2)/2 and cos(pi/4) = sqrt(2)/2 and atan(1) = pi/4"]],
  ["values-at-pi/6", ["true", "sin(pi/6) = 1/2 and cos(pi/6) = sqrt(3)/2 and atan(sqrt(3)/3) = pi/6"]],
] as const);

const statements = new Map<string, Statement>();

export function theoremNamed(name: string): Statement {
  const [given, claim] = theorems.get(name) ?? reject(`there is no theorem ${name}`);
  const text = `var x, y in (-inf, inf)\nassume given: ${given}\nclaim follows: ${claim}\n`;
  const statement = statements.get(name) ?? readStatement({ path: name, text });
  statements.set(name, statement);
  return statement;
}
