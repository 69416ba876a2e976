import { StatementError, type Statement } from "../../checker/api/language.js";
import type { Domain } from "../../checker/api/trees.js";
import { domainFor } from "../numbers/exact/grid.js";

/** A statement with its root box, or without one if no closed box holds its ranges. */
export type Subject = Domain | { readonly statement: Statement };

const hasEnd = ({ variables }: Statement, kind: "open" | "infinite"): boolean =>
  variables.some(({ ends }) => ends.low === kind || ends.high === kind);

export function subjectOf(statement: Statement): Subject {
  if (hasEnd(statement, "infinite")) return { statement };
  try {
    return domainFor(statement);
  } catch (cause) {
    // A range such as [0, 1/x] has no bound where x comes down to an open end at 0.
    if (cause instanceof StatementError && hasEnd(statement, "open")) return { statement };
    throw cause;
  }
}
