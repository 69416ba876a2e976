/**
 * The functions that are definitions in the language itself, and so need no arithmetic of their own (SPEC.md, section
 * 1).
 */
import { parse, type Item } from "./parser.js";

// These use only names that no file can define.
const text = `
def e = exp(1)
def ln(x) = log(x)
def log2(x) = log(x)/log(2)
def sinh(x) = (exp(x) - exp(-x))/2
def cosh(x) = (exp(x) + exp(-x))/2
def tanh(x) = if x < 100 then 1 - 2/(exp(2*x) + 1) else 2/(1 + exp(-2*x)) - 1
def asinh(x) = if x > -2 then log(x + sqrt(x^2 + 1)) else -log(sqrt(x^2 + 1) - x)
def acosh(x) = log(x + sqrt(x^2 - 1))
def atanh(x) = log((1 + x)/(1 - x))/2
def atan2(y, x) = if x > 0 then 2*atan(y/(sqrt(x^2 + y^2) + x))
  else (if y >= 0 then pi else -pi) - 2*atan(y/(sqrt(x^2 + y^2) - x))
`;

/** The definitions that every file may use, unless it gives their names a meaning of its own. */
export const prelude: ReadonlyMap<string, Item> = new Map(
  parse({ path: "prelude", text }).map((item) => [item.name.text, item]),
);

/**
 * Each of these is an `if` whose branches both give the function near the seam, and differ only in how well intervals
 * enclose them. So `diff` may go across the seam (SPEC.md, section 1, "Derivatives").
 */
export const seamless: ReadonlySet<string> = new Set(["tanh", "asinh", "atan2"]);
