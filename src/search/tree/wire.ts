import type { Domain } from "../../../checker/api/trees.js";

// The search names a rule by its order: 0 stands for the linear rule, which includes the interval rule.

/** The code of a leaf for the case `index`. */
export const leafCode = (domain: Domain, index: number, order: number): number =>
  order === 0
    ? domain.firstLeaf + 2 * index + 1
    : domain.firstTaylorLeaf + (order - 1) * domain.statement.cases.length + index;

export const intervalLeafCode = (domain: Domain, index: number): number => domain.firstLeaf + 2 * index;

export const caseOf = ({ firstLeaf, firstTaylorLeaf, statement }: Domain, code: number): number =>
  code < firstTaylorLeaf ? (code - firstLeaf) >> 1 : (code - firstTaylorLeaf) % statement.cases.length;

/** The first code that names no leaf. */
export const endOfCodes = (domain: Domain): number => leafCode(domain, 0, domain.highestOrder + 1);

/** The orders that the search tries. Neighbouring high orders hardly differ. */
export const ordersOf = ({ highestOrder }: Domain): number[] =>
  [1, 2, 3, 4, 6, 8, 12, 16, 24, 32].filter((order) => order <= highestOrder);
