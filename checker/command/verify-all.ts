import { readFileSync } from "node:fs";
import * as Effect from "effect/Effect";
import { InputError, messageOf, type Rejected } from "../errors.js";
import { verdictOf, type Verdict } from "../output/verdict.js";
import { readSigners } from "../signers.js";
import type { Statement } from "../statement.js";
import { Threads } from "../threads.js";
import { verify, type Demands } from "../verify.js";
import { filesBelow, isFolder } from "./inputs.js";

export interface Request {
  /** Certificates, and folders to look for them in. */
  readonly inputs: readonly string[];
  readonly signers?: string;
  readonly lemma?: string;
  readonly jobs: number;
}

/** What differs between the whole program and the checker alone. */
export interface Host {
  /** A module that imports `thread.ts`. */
  readonly threadScript: string | URL;
  readonly loadLemma: (file: string) => Statement | Promise<Statement>;
}

const reading = <A>(work: () => A | Promise<A>): Effect.Effect<A, InputError> =>
  Effect.tryPromise({
    try: async () => work(),
    catch: (cause) => new InputError({ message: messageOf(cause) }),
  });

const refusal = (file: string, { _tag, message }: Rejected | InputError): Verdict => ({
  file,
  status: _tag === "Rejected" ? "rejected" : "error",
  message,
});

const demandsOf = ({ signers, lemma }: Request, host: Host): Effect.Effect<Demands, InputError> =>
  reading(async () => ({
    signers: signers === undefined ? undefined : readSigners(readFileSync(signers, "utf8"), signers),
    lemma: lemma === undefined ? undefined : await host.loadLemma(lemma),
  }));

function certificatesIn(input: string): string[] {
  const files = isFolder(input) ? filesBelow(input, [".cert"]) : [input];
  if (files.length === 0) throw new Error("this folder holds no .cert file");
  return files;
}

/** Gives every certificate a verdict, and tells `report` of each as soon as it has one. */
export const verifyAll = (request: Request, host: Host, report?: (verdict: Verdict) => void) =>
  Effect.gen(function* () {
    const threads = yield* Effect.acquireRelease(
      Effect.sync(() => new Threads(host.threadScript, request.jobs)),
      (started) => Effect.promise(() => started.close()),
    );
    const verdicts: Verdict[] = [];
    const record = (verdict: Verdict) => Effect.sync(() => (verdicts.push(verdict), report?.(verdict)));
    const orRefuse = (file: string) =>
      Effect.catch((error: Rejected | InputError) => record(refusal(file, error)));
    const demanded = yield* Effect.cached(demandsOf(request, host));

    const one = (file: string, demands: Demands) =>
      Effect.gen(function* () {
        const start = Date.now();
        const verdict = verdictOf(file, yield* verify(file, demands, threads));
        yield* record({ ...verdict, seconds: (Date.now() - start) / 1000 });
      }).pipe(orRefuse(file));

    for (const input of request.inputs)
      yield* Effect.gen(function* () {
        const demands = yield* demanded;
        for (const file of yield* reading(() => certificatesIn(input))) yield* one(file, demands);
      }).pipe(orRefuse(input));
    return verdicts;
  }).pipe(Effect.scoped);
