import * as Effect from "effect/Effect";
import type { Bag } from "./bag/check.js";
import { plan, type Item, type Planned } from "./bag/plan.js";
import type { SourceReader } from "./bag/sources.js";
import { attempt, checking, failureOf } from "./failures.js";
import type { Files, Host } from "./host.js";
import { Rejected } from "./kernel/errors.js";
import { concat } from "./kernel/file/bytes.js";
import type { Content } from "./kernel/file/primitives.js";
import { verdictOf, type Verdict } from "./output/verdict.js";
import { readSigners } from "./signature/signers.js";
import { Pool, type Spawn } from "./threads/pool.js";
import { verify, type Confirm, type Demands, type Setting } from "./verify.js";

export interface Request {
  /** Certificates, bundles, archives, and folders to look for them in. */
  readonly inputs: readonly string[];
  readonly signers?: string;
  readonly lemma?: string;
  /** Whether a lemma that differs from its certificate, or has none, is a failure. */
  readonly complete?: boolean;
  readonly jobs: number;
}

/** What differs between the whole program, the checker alone and the page. */
export interface Platform {
  readonly host: Host;
  readonly files: Files;
  readonly spawn: Spawn;
  readonly reader: SourceReader;
  /** Whether the calling thread must stay free, however small the work. */
  readonly needsThreads?: boolean;
  readonly confirm?: Confirm;
}

export interface Progress {
  readonly done: number;
  readonly certificates: number;
  readonly killed: number;
  /** From 0 to 1, with each certificate counting alike. */
  readonly fraction: number;
}

export interface Listener {
  /** In the order of the inputs. `content` is that of a certificate that was verified in whole or in part. */
  readonly onVerdict?: (verdict: Verdict, content?: Content) => void;
  /** Of a file that gets no verdict. */
  readonly onWarning?: (file: string, warning: string) => void;
  readonly onProgress?: (progress: Progress) => void;
}

const bytesWorthThreads = 15_000;

function refusal(file: string, cause: unknown): Verdict {
  const failure = failureOf(cause);
  return { file, status: failure instanceof Rejected ? "rejected" : "error", message: failure.message };
}

/** An intact bundle is as good as the worst of what it holds. */
function bagVerdict({ folder, paths, sha256, signer }: Bag, inside: readonly Verdict[]): Verdict {
  const statuses = inside.map(({ status }) => status);
  const verified = statuses.filter((status) => status === "verified").length;
  const fault = (["error", "rejected", "partial"] as const).find((status) => statuses.includes(status));
  const message =
    `a bundle of ${paths.length} files, all as signed; certificates verified: ${verified} of ${inside.length}; ` +
    `its manifest has the SHA-256 hash ${sha256}`;
  return { file: folder, status: fault ?? "verified", message, sha256, signer };
}

const demandsOf = ({ signers, lemma }: Request, { host, files, reader }: Platform, listener: Listener) =>
  attempt(async (): Promise<Demands> => {
    const signersAt = (path: string) =>
      readSigners(concat([...host.blocks(files.content(path))]), path, listener.onWarning);
    return {
      signers: signers === undefined ? undefined : signersAt(signers),
      lemma: lemma === undefined ? undefined : await reader.read(lemma),
    };
  });

/** A certificate's verdict, once it is also held against the sources beside it. */
const judge = ({ file, sources, isStrict }: Planned, demands: Demands, setting: Setting) =>
  Effect.gen(function* () {
    const accepted = yield* verify(file, demands, setting);
    const { stale, notes } = yield* checking(() => sources.compare(file, accepted.lemma?.wording));
    if (isStrict && stale.length > 0) return yield* Effect.fail(new Rejected({ message: stale[0] }));
    return verdictOf(file, accepted, [...stale, ...notes]);
  }).pipe(Effect.catch((failure) => Effect.succeed(refusal(file, failure))));

/** Verifies several certificates at a time, and tells of their verdicts in order. */
function judgeAll(
  items: readonly Item[],
  demands: Demands,
  jobs: number,
  { host, spawn, needsThreads, confirm }: Platform,
  listener: Listener,
) {
  const planned = items.flatMap((item) => ("certificate" in item ? [item.certificate] : []));
  const pool = new Pool(host, spawn, jobs, planned.length === 1 && !needsThreads);
  const judged = new Map<Planned, Verdict>();
  const verdicts: Verdict[] = [];
  const progress = { done: 0, certificates: planned.length, killed: 0, fraction: 0 };

  function tellWhatIsReady(): void {
    while (verdicts.length < items.length) {
      const item = items[verdicts.length];
      let verdict: Verdict | undefined;
      let content: Content | undefined;
      if ("bag" in item) verdict = bagVerdict(item.bag, verdicts.slice(-item.size));
      else if ("failure" in item) verdict = refusal(item.file, item.failure);
      else {
        verdict = judged.get(item.certificate);
        if (!verdict) return;
        if (verdict.statement) content = item.certificate.files.content(verdict.file);
      }
      verdicts.push(verdict);
      listener.onVerdict?.(verdict, content);
    }
  }

  const judgeOne = (certificate: Planned) =>
    Effect.gen(function* () {
      let left = 1;
      const advance = (killed: number, part: number) => {
        // Other shares of a rejected certificate may still be running.
        if (judged.has(certificate)) return;
        left -= part;
        progress.killed += killed;
        progress.fraction += part / planned.length;
        listener.onProgress?.({ ...progress });
      };
      const onKilled = (count: number, leaves: number) => advance(count, count && count / leaves);
      const verdict = yield* judge(certificate, demands, {
        files: certificate.files,
        host,
        pool,
        confirm,
        onKilled,
      });
      progress.done++;
      advance(0, left);
      judged.set(certificate, verdict);
      tellWhatIsReady();
    });

  const bytes = planned.reduce((sum, { file, files }) => sum + (files.entry(file)?.size ?? 0), 0);
  tellWhatIsReady();
  // The threads then get ready while this one surveys the first certificates.
  if (needsThreads || (jobs > 1 && bytes > bytesWorthThreads)) pool.start();
  const concurrency = jobs > 1 ? 2 * jobs : 1;
  return Effect.forEach(planned, judgeOne, { concurrency, discard: true }).pipe(
    Effect.as(verdicts),
    Effect.ensuring(Effect.promise(() => pool.close())),
  );
}

/** Gives every certificate and bundle a verdict. */
export const verifyAll = (
  request: Request,
  platform: Platform,
  listener: Listener = {},
): Effect.Effect<Verdict[]> =>
  Effect.gen(function* () {
    const { host, files, reader } = platform;
    const demanded = yield* Effect.result(demandsOf(request, platform, listener));
    if (demanded._tag === "Failure") {
      const refused = request.inputs.map((file) => ({ file, failure: demanded.failure }));
      return yield* judgeAll(refused, {}, request.jobs, platform, listener);
    }
    const warn = (file: string, warning: string) => listener.onWarning?.(file, warning);
    const planning = { host, signers: demanded.success.signers, complete: request.complete ?? false, warn };
    const items = yield* Effect.forEach(request.inputs, (file) =>
      Effect.promise(() =>
        plan(files, file, reader, planning).catch((failure): Item[] => [{ file, failure }]),
      ),
    );
    return yield* judgeAll(items.flat(), demanded.success, request.jobs, platform, listener);
  });
