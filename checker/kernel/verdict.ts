/**
 * The verdict on a lemma's certificate (SPEC.md, section 2, "The verdict"). A check has three parts, in this order:
 * `surveyLemma` reads the file, `replay` checks each share of its leaves, and `statusOf` puts the two together.
 * With `--lemma`, `ensureProves` comes after the first. Each of them throws unless all is well.
 */
import { reject } from "./errors.js";
import { hex } from "./file/bytes.js";
import type { Replayed } from "./file/replay.js";
import type { Digests, Tally } from "./file/survey.js";
import type { Statement } from "./language/statement.js";
import { mismatchOf, wordingOf } from "./language/wording.js";

/** What a verdict needs of a survey. It is plain data, so it can come from another thread. */
export interface Surveyed {
  readonly sha512: string;
  readonly wording: readonly string[];
  readonly leaves: number;
  readonly open: number;
}

export const surveyedOf = ({ statement, leaves, open }: Tally, { sha512 }: Digests): Surveyed => ({
  sha512: hex(sha512),
  wording: wordingOf(statement),
  leaves,
  open,
});

/**
 * Rejects a certificate unless its statement is one of the `readings` of the user's file (SPEC.md, section 7). A lemma
 * file has one reading. An SMT-LIB file, which only `boxcert verify` takes, has one for each edition of its translation.
 * A placement has no survey.
 */
export function ensureProves(surveyed: Surveyed | undefined, readings: readonly Statement[]): void {
  const mismatch = mismatchOf(surveyed?.wording, readings);
  if (mismatch) reject(mismatch);
}

/**
 * Only `verified` says that the statement is true. It does not trust the caller to have dealt the shares out rightly.
 */
export function statusOf(
  { sha512, leaves, open }: Surveyed,
  shares: readonly Replayed[],
): "verified" | "partial" {
  // Each leaf is in just one of the parts 0 to parts - 1, so these shares hold each leaf of the surveyed bytes once.
  const isDealt = shares.every(
    (share, at) => share.sha512 === sha512 && share.part === at && share.parts === shares.length,
  );
  const killed = shares.reduce((sum, share) => sum + share.killed, 0);
  if (!isDealt || killed + open !== leaves) reject("not every leaf was replayed");
  return open === 0 ? "verified" : "partial";
}
