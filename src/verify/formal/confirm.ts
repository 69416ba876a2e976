import { spawn } from "node:child_process";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import * as Effect from "effect/Effect";
import * as Semaphore from "effect/Semaphore";
import { awaiting, checking, InputError, reject, Rejected } from "../../../checker/api/errors.js";
import type { Confirm } from "../../../checker/api/verifier.js";
import { formalProgram } from "./build.js";
import { wordsOf } from "./words.js";

/** Each part reads the whole tree, so a small proof is not divided. */
const millisecondsPerPart = 100;

/** Extracted code recurses on long lists, so it gets all the stack that it may have. */
const withLargeStack = 'ulimit -s "$(ulimit -H -s)" 2>/dev/null; exec "$@"';

/** The line that the program prints for one part. */
async function runPart(
  program: string,
  blocks: readonly Buffer[],
  [parts, part]: readonly [number, number],
  signal: AbortSignal,
): Promise<string> {
  const child = spawn("/bin/sh", ["-c", withLargeStack, "sh", program, `${parts}`, `${part}`], { signal });
  const ended = new Promise<number | string | null>((resolve, fail) => {
    child.on("error", fail).on("close", (code, killer) => resolve(killer ?? code));
  });
  // It stops reading at something that it refuses, and says so itself.
  pipeline(Readable.from(blocks), child.stdin).catch(() => undefined);
  const [end, said, complaint] = await Promise.all([ended, text(child.stdout), text(child.stderr)]);
  if (end !== 0)
    throw new InputError({ message: `the formal checker stopped (${end}): ${complaint.trim()}` });
  return said.trim();
}

function ensureAgreement(answer: string, expected: string): void {
  if (answer === expected) return;
  const [, verdict, subject] = /^(rejected|refused) (.*)$/.exec(answer) ?? [];
  if (verdict === "rejected") reject(`the formal checker does not accept ${subject}`);
  const message = verdict
    ? `the Coq proof does not cover ${subject}`
    : `the formal checker answered '${answer}', not '${expected}'`;
  throw new InputError({ message });
}

/** Runs the checker that is extracted from checker/coq/, in at most `jobs` processes at a time. */
export function formalChecker(jobs: number, notify?: (message: string) => void): Confirm {
  const processes = Semaphore.makeUnsafe(jobs);
  const built = Effect.runSync(Effect.cached(awaiting(() => formalProgram(jobs, notify))));
  return ({ file, sha512 }, lemma) =>
    Effect.gen(function* () {
      if (!lemma) return yield* new InputError({ message: "the Coq proof does not cover placements" });
      const program = yield* built;
      const words = yield* checking(() => wordsOf(file));
      if (words.sha512 !== sha512)
        return yield* new Rejected({ message: "the file changed while it was being checked" });
      const parts = Math.max(1, Math.min(jobs, Math.floor(lemma.milliseconds / millisecondsPerPart)));
      const check = (part: number) =>
        awaiting(async (signal) => {
          const started = performance.now();
          const answer = await runPart(program, words.blocks, [parts, part], signal);
          ensureAgreement(answer, lemma.open > 0 ? "partial" : "accepted");
          return (performance.now() - started) / 1000;
        }).pipe(processes.withPermit);
      const all = Array.from({ length: parts }, (_, part) => check(part));
      const seconds = yield* Effect.all(all, { concurrency: "unbounded" });
      return Math.round(1000 * Math.max(...seconds)) / 1000;
    });
}
