import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import { disk, isSmt, nodeHost } from "../../checker/api/files.js";
import type { Statement } from "../../checker/api/language.js";
import {
  threadsFor,
  threadsOf,
  verifyAll,
  type Listener,
  type Platform,
  type Verdict,
} from "../../checker/api/verifier.js";
import { builtFile } from "../io/package.js";

/** What a source may mean. */
export async function readingsOf(file: string): Promise<Statement[]> {
  if (isSmt(file)) return (await import("../read/smt/load.js")).smtReadings(file);
  return [(await import("../read/lemma/load.js")).loadLemma(file)];
}

/** Unlike the checker alone, this tidies lemmas and translates SMT-LIB. */
export const host = (): Platform => ({
  host: nodeHost,
  files: disk,
  spawn: threadsOf(builtFile("replay-thread.js")),
  reader: { read: readingsOf, readsSmt: true },
});

/** With `formal`, the checker that is extracted from Coq has to agree on each certificate. */
export async function platformFor({ formal, jobs, onBuild }: VerifyOptions): Promise<Platform> {
  if (!formal) return host();
  const { formalChecker } = await import("./formal/confirm.js");
  return { ...host(), confirm: formalChecker(threadsOfJobs(jobs), onBuild) };
}

const threadsOfJobs = (jobs = availableParallelism()): number =>
  threadsFor(Math.max(1, Math.floor(jobs) || 1));

export interface VerifyOptions extends Pick<Listener, "onWarning" | "onProgress"> {
  /** An OpenSSH allowed_signers file. With it, a signature by a listed key is mandatory. */
  readonly signers?: string;
  /** A `.lemma` file whose statement the certificates must prove. */
  readonly lemma?: string;
  /** Rejects a certificate that differs from the lemma beside it, and a lemma in a folder that has no certificate. */
  readonly complete?: boolean;
  /** Threads to use; all cores by default. */
  readonly jobs?: number;
  /** Also runs the checker that is proved sound in Coq, which is built on first use. */
  readonly formal?: boolean;
  /** Told when that build starts. */
  readonly onBuild?: (message: string) => void;
}

export async function verifyAloud(
  inputs: readonly string[],
  options: VerifyOptions,
  listener: Listener,
): Promise<Verdict[]> {
  const jobs = threadsOfJobs(options.jobs);
  return Effect.runPromise(verifyAll({ ...options, jobs, inputs }, await platformFor(options), listener));
}

/** One verdict for each certificate that is named, or found in a named folder or archive. */
export const verify = (inputs: string | readonly string[], options: VerifyOptions = {}): Promise<Verdict[]> =>
  verifyAloud([inputs].flat(), options, options);
