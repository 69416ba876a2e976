import { existsSync } from "node:fs";
import { failureOrThrow } from "../../../checker/api/errors.js";
import type { Statement } from "../../../checker/api/language.js";
import { proofAt } from "./earlier.js";
import { saySame } from "./identity.js";
import type { Input } from "./inputs.js";

/** For a lemma that got no new certificate. `statement` is undefined if it has no claim, or cannot be read. */
export function staleWarning(
  { file, certificate }: Input,
  statement: Statement | undefined,
): string | undefined {
  if (!existsSync(certificate) || file.endsWith(".cert")) return undefined;
  try {
    const earlier = proofAt(certificate).statement;
    if (statement && saySame(statement, earlier)) return undefined;
    return `${certificate} is stale: its statement differs, so it proves nothing of this file`;
  } catch (cause) {
    failureOrThrow(cause);
    return `${certificate} cannot be read as a certificate of this file`;
  }
}
