/** Entry point: statements, their tapes, and their limits. */
export { functionNames, functions, isFunctionName, type FunctionName } from "../kernel/functions/table.js";
export { isHexadecimal } from "../kernel/language/constants.js";
export { Expansion } from "../kernel/language/expansion.js";
export { formulaAt } from "../kernel/language/formula.js";
export { builtIns, defaults, Names } from "../kernel/language/names.js";
export { parse, type Expression, type Item } from "../kernel/language/parser.js";
export { prelude } from "../kernel/language/prelude.js";
export {
  hasClaim,
  readStatement,
  type Case,
  type Constraint,
  type Statement,
  type Variable,
} from "../kernel/language/statement.js";
export {
  integer,
  isCall,
  isTruth,
  Tape,
  type Node,
  type NodeOf,
  type Op,
  type SimpleOp,
} from "../kernel/language/tape.js";
export { fail, keywords, StatementError, tokenize, type Source } from "../kernel/language/tokens.js";
export { itemText, mismatchOf, statementLines, wordingOf } from "../kernel/language/wording.js";
export { limits } from "../kernel/limits.js";
export { latestOf, newestVersion } from "../kernel/version.js";
