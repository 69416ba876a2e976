import { createHash } from "node:crypto";
import { InputError } from "../../../checker/api/errors.js";
import { codeOf, statementStarts } from "./layout.js";
import type { LemmaText } from "./load.js";

/** One inequality, as it is given on the command line. */
export interface Inequality {
  readonly claim: string;
  /** Each as after `var`. */
  readonly variables: readonly string[];
  readonly assumptions: readonly string[];
}

function line(option: string, lead: string, typed: string): string {
  if (statementStarts(codeOf(typed)).length > 2)
    throw new InputError({
      message: `${option} takes no keyword that starts a statement; write a .lemma file for more`,
    });
  return `${lead} ${typed}\n`;
}

/** Its name comes from its text, so that its certificate replaces no other. */
export function lemmaOf({ claim, variables, assumptions }: Inequality): LemmaText {
  const text = [
    ...variables.map((typed) => line("--var", "var", typed)),
    ...assumptions.map((typed, at) => line("--assume", `assume given${at + 1}:`, typed)),
    line("-e", "claim inequality:", claim),
  ].join("");
  return { text, name: `inequality-${createHash("sha256").update(text).digest("hex").slice(0, 6)}` };
}
