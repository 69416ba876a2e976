/** Entry point: statements, their tapes, and their limits. */
export { isHexadecimal } from "../kernel/language/constants.js";
export { Expansion } from "../kernel/language/expansion.js";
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
export { isTruth, Tape, type Node, type Op } from "../kernel/language/tape.js";
export { fail, keywords, StatementError, tokenize, type Source } from "../kernel/language/tokens.js";
export { itemText, mismatchOf, statementLines, wordingOf } from "../kernel/language/wording.js";
export { limits } from "../kernel/limits.js";
