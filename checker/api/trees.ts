/** Entry point: domains, trees and their codes, and the rules that kill a box. */
export {
  codesOf,
  domainOfGoal,
  leavesOf,
  proofOf,
  type Goal,
  type Header,
  type OutlineHeader,
  type Proof,
} from "../kernel/file/header.js";
export { codes, Domain, sharpenBits, type Cell } from "../kernel/rules/domain.js";
export { Ranges, surely } from "../kernel/rules/interval-rule.js";
export { linearBound } from "../kernel/rules/linear-rule.js";
export { Models } from "../kernel/rules/taylor-rule.js";
export { explainLeaf, located, undefinedPart } from "../output/explain.js";
export { surroundings } from "../output/witness.js";
