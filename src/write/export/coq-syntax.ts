import { printable } from "../../../checker/api/errors.js";
import { functionNames } from "../../../checker/api/language.js";
import { coqNameOf, functionEntries } from "../../numbers/operations/index.js";

/** Coq's keywords, with those of its libraries, and the names that every exported file uses. */
export const alwaysReserved =
  `Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set Theorem Type
  Variable as at by cofix else end exists exists2 fix for forall fun if in is lazymatch let match mod
  multimatch of return struct then using where with o R PI Rabs Rmin Rmax sqrt True False statement`
    .split(/\s+/)
    .concat(functionNames.filter((name) => !functionEntries[name].isSpelledOut).map(coqNameOf));

/** Coq's own levels: the lower, the tighter. */
export const level = {
  atom: 0,
  call: 10,
  power: 30,
  sign: 35,
  product: 40,
  sum: 50,
  relation: 70,
  not: 75,
  and: 80,
  or: 85,
  implies: 99,
  open: 200,
} as const;

/** A comment may hold neither of its brackets, nor a quote, which would open a string in it. */
export const comment = (text: string): string =>
  `(* ${printable(text)
    .replace(/\((?=\*)|\*(?=\))/g, "$& ")
    .replaceAll('"', "'")} *)`;
