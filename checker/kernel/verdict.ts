/**
 * The verdict on a lemma's certificate (SPEC.md, section 2, "The verdict"). A check has three parts, in this order:
 * `surveyLemma` reads the file, `replay` checks each share of its leaves, and `statusOf` puts the two together.
 * With `--lemma`, `ensureProves` comes after the first. Each of them throws unless all is well.
 */
import { reject } from "./errors.js";
import type { Tally } from "./file/survey.js";
import type { Statement } from "./language/statement.js";
import { mismatchOf, wordingOf } from "./language/wording.js";

/** What a verdict needs of a survey. It is plain data, so it can come from another thread. */
export interface Surveyed {
  readonly wording: readonly string[];
  readonly leaves: number;
  readonly open: number;
}

export const surveyedOf = ({ statement, leaves, open }: Tally): Surveyed => ({
  wording: wordingOf(statement),
  leaves,
  open,
});

/** Rejects a certificate unless its statement is one of the `readings` of a lemma file. A placement has no survey. */
export function ensureProves(surveyed: Surveyed | undefined, readings: readonly Statement[]): void {
  const mismatch = mismatchOf(surveyed?.wording, readings);
  if (mismatch) reject(mismatch);
}

/** `killed` has the result of each share's replay. Only `verified` says that the statement is true. */
export function statusOf({ leaves, open }: Surveyed, killed: readonly number[]): "verified" | "partial" {
  // No leaf is in two shares, so this finds a share that was lost or cut short.
  if (killed.reduce((sum, count) => sum + count, open) !== leaves) reject("not every leaf was replayed");
  return open === 0 ? "verified" : "partial";
}
