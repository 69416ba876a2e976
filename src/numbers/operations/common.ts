/** Parts that the entries of several functions share. */
import { rational } from "../rational.js";
import type { FunctionEntry, OperationEntry } from "./operation.js";

/** The spellings of a function that SMT-LIB and every export know by this name. */
export const called = (name: string): Pick<FunctionEntry, "smtNames" | "smt2" | "coq" | "latex"> => ({
  smtNames: [name],
  smt2: (args) => `(${name} ${args.join(" ")})`,
  coq: (args, writer) => writer.call(name, args),
  latex: `\\${name.replace(/^a/, "arc")}`,
});

/** For a function whose only known fraction is `value`, at `argument`. */
export const exactAt =
  (argument: bigint, value: bigint): OperationEntry["exact"] =>
  ([a]) =>
    a.p === argument * a.q ? rational(value) : undefined;
