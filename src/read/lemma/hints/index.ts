import type { Source, StatementError } from "../../../../checker/api/language.js";
import { formulaRules } from "./formulas.js";
import { nameRules } from "./names.js";
import { Spot, type Hint } from "./spot.js";
import { lastRules, statementRules } from "./statements.js";

const rules = [...statementRules, ...nameRules, ...formulaRules, ...lastRules];

/** A likely mend. Where a formula has two readings it shows both or none, since a wrong one changes the lemma. */
export function hintFor(error: StatementError, sources: readonly Source[]): Hint | undefined {
  const spot = new Spot(error, sources);
  for (const rule of rules) {
    const hint = rule(spot);
    if (hint) return typeof hint === "string" ? { text: hint } : hint;
  }
  return undefined;
}
