/** Entry point: exact intervals, monomials, and the printing of fractions. */
export {
  ceilDiv,
  floorDiv,
  gcd,
  outward,
  point,
  size,
  sqrt,
  type Range,
} from "../kernel/arithmetic/interval.js";
export { Monomials } from "../kernel/arithmetic/monomials.js";
export { counted, decimal, exactEnds, fraction } from "../output/numbers.js";
