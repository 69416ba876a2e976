import { printable } from "../../checker/api/errors.js";
import { exitCodes, verdictLines, worstExitCode, type Verdict } from "../../checker/api/verifier.js";
import { note, say } from "./run.js";

/** Prints verdicts without their statements, and gives the exit code that `verify` would. */
export function sayVerdicts(verdicts: readonly Verdict[]): number {
  for (const verdict of verdicts) {
    say(
      verdictLines({ ...verdict, signer: undefined }, false)
        .map(printable)
        .join("\n"),
    );
    for (const warning of verdict.warnings ?? []) note(printable(`warning: ${verdict.file}: ${warning}`));
  }
  return worstExitCode(verdicts.map(({ status }) => exitCodes[status]));
}
