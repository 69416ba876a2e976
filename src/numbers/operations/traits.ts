/**
 * What the tactics may try with a function. Each theorem is one of checker/kernel/steps/theorems.ts, by its name.
 * A trait that is missing loses proofs in steps, and a wrong one only wastes time, since the checker confirms each step.
 */
import type { FunctionName } from "../../../checker/api/language.js";

export interface Traits {
  /** A theorem that speaks of f(x), and so gives it a value wherever the theorem's condition holds. */
  readonly definedBy?: string;
  /** Whether that theorem says that f(x) > 0. */
  readonly isPositive?: true;
  /** The bound on |f(x)| that that theorem gives, as a formula. It is strict, unless f oscillates. */
  readonly bound?: string;
  readonly oscillates?: true;
  /** For a function that rises throughout: the low end of its domain, and its zero. */
  readonly rises?: { readonly low?: number; readonly zero?: number };
  readonly inverse?: FunctionName;
  /** An exponential is its own derivative, and a logarithm takes a product to a sum. */
  readonly growth?: "exponential" | "logarithmic";
  /** Whether its derivative is simpler than it is, so that a slope gets rid of it. */
  readonly hasSimplerSlope?: true;
  /** A theorem that gives f(0). */
  readonly atZero?: string;
  /** For a function by cases, a theorem that gives f(x) as a formula for x > 0, or for all x but 0. */
  readonly offZero?: { readonly theorem: string; readonly isTwoSided?: true };
  /** A theorem that says f(-x) = -f(x). It needs `atZero` beside it. */
  readonly oddBy?: string;
  /** A theorem that writes f(x) in other functions, wherever it has a value. */
  readonly rewrittenBy?: string;
}
