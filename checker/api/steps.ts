/** Entry point: outlines, and the facts and polynomials that their steps work with. */
export { Facts } from "../kernel/steps/facts.js";
export type { Equation } from "../kernel/steps/identity.js";
export { stepLimits } from "../kernel/steps/limits.js";
export { allSteps, checkOutline, type Outline } from "../kernel/steps/outline.js";
export {
  coefficients,
  collect,
  constant,
  eliminate,
  opposite,
  product,
  raised,
  sum,
  symbol,
  type Monomial,
  type Polynomial,
} from "../kernel/steps/polynomial.js";
export { Deduction, type Step } from "../kernel/steps/steps.js";
export { Terms } from "../kernel/steps/terms.js";
export { theoremNamed } from "../kernel/steps/theorems.js";
