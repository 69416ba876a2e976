import { availableParallelism } from "node:os";
import * as Effect from "effect/Effect";
import { threadsFor } from "../../checker/command/run.js";
import { verifyAll, type Host } from "../../checker/command/verify-all.js";
import type { Verdict } from "../../checker/output/verdict.js";
import { builtFile } from "../io/package.js";

export const host = (): Host => ({
  threadScript: builtFile("replay-thread.js"),
  loadLemma: async (file) => (await import("../smt/load.js")).loadStatement(file),
});

export interface VerifyOptions {
  /** An OpenSSH allowed_signers file. With it, a signature by a listed key is mandatory. */
  readonly signers?: string;
  /** A `.lemma` file whose statement the certificates must prove. */
  readonly lemma?: string;
  /** Threads to use; all cores by default. */
  readonly jobs?: number;
}

/** One verdict for each certificate that is named, or found in a named folder. */
export function verify(inputs: string | readonly string[], options: VerifyOptions = {}): Promise<Verdict[]> {
  const jobs = threadsFor(Math.max(1, Math.floor(options.jobs ?? availableParallelism()) || 1));
  return Effect.runPromise(verifyAll({ ...options, jobs, inputs: [inputs].flat() }, host()));
}
