import type { Node } from "../../../checker/api/language.js";
import { operationOf } from "./index.js";

/** For operations that the user did not write, by the name of the call that brought them in. */
const ofCalls: Readonly<Record<string, string>> = {
  diff: "this derivative has no value at a kink, at the seam of an `if`, or at the end of a function's domain",
  acosh: "acosh is undefined below 1; where its argument only touches 1, it wants max(1, ...)",
  atanh: "atanh is undefined at 1 and -1 and beyond; keep its argument between them",
  atan2: "atan2 is undefined at the origin; keep its arguments away from it",
};

/** What to tell someone when `node` has no range, though its operands have. */
export function mendFor({ op, token }: Node): string {
  const domain = operationOf(token.text === "^" && op === "sqrt" ? "power" : op)?.domain;
  if (!domain) return "this value is too large for the checker";
  return Object.hasOwn(ofCalls, token.text) ? ofCalls[token.text] : domain.mend;
}
