import { rational } from "../rational.js";
import type { Operation } from "./operation.js";

/** The spellings of a function that every export knows by this name. */
export const called = (name: string): Pick<Operation, "smt2" | "coq" | "latex"> => ({
  smt2: (args) => `(${name} ${args.join(" ")})`,
  coq: (args, writer) => writer.call(name, args),
  latex: `\\${name.replace(/^a/, "arc")}`,
});

/** For a function whose only known fraction is `value`, at `argument`. */
export const exactAt =
  (argument: bigint, value: bigint): Operation["exact"] =>
  ([a]) =>
    a.p === argument * a.q ? rational(value) : undefined;
