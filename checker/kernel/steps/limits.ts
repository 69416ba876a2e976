/** The limits that only an outline can meet (steps/SPEC.md, section 6). */

export const stepLimits = {
  /** Lists of steps inside each other. */
  nesting: 100,
  /** The monomials of one factor, times those of the other. */
  productSize: 250_000,
  degree: 2_048,
  coefficientBits: 8_192n,
} as const;
