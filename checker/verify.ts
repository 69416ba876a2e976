import * as Effect from "effect/Effect";
import { checking } from "./failures.js";
import type { Files, Host } from "./host.js";
import { Rejected } from "./kernel/errors.js";
import { hex } from "./kernel/file/bytes.js";
import type { Content } from "./kernel/file/primitives.js";
import type { Statement } from "./kernel/language/statement.js";
import { mismatchOf } from "./kernel/language/wording.js";
import { signingKey } from "./signature/signature.js";
import { identify, type Signer, type Signers } from "./signature/signers.js";
import type { Pool } from "./threads/pool.js";
import type { Summary } from "./threads/tasks.js";

/** What the user insists on, beyond a correct proof. */
export interface Demands {
  readonly signers?: Signers;
  /** The readings of a file, one of which it must prove. */
  readonly lemma?: readonly Statement[];
}

/** A second checker. It throws unless it agrees on the bytes with this hash, and gives the seconds that it took. */
export type Confirm = (whole: { file: Content; sha512: string }, lemma: Summary["lemma"]) => Promise<number>;

export interface Setting {
  readonly files: Files;
  readonly host: Host;
  readonly pool: Pool;
  readonly confirm?: Confirm;
  /** Told of each further `count` of boxes killed, among `leaves` in all. */
  readonly onKilled?: (count: number, leaves: number) => void;
}

export interface Accepted extends Summary {
  readonly status: "verified" | "partial";
  readonly signer?: Signer;
  /** Without the time that it waited for a thread. */
  readonly seconds: number;
  readonly isConfirmed: boolean;
}

const rejected = (message: string) => Effect.fail(new Rejected({ message }));

/** The one path to `verified`. Whatever goes wrong in a step ends it. */
export const verify = (path: string, demands: Demands, { files, host, pool, confirm, onKilled }: Setting) =>
  Effect.gen(function* () {
    const file = yield* checking(() => files.content(path));
    const surveyed = yield* checking(() => pool.survey(file));
    const { digests, lemma } = surveyed.result;
    let { seconds } = surveyed;

    const key = yield* checking(() => signingKey(files, `${path}.sig`, digests, host));
    const signer = yield* checking(() => identify(key, demands.signers, host));
    const mismatch = demands.lemma && mismatchOf(lemma?.wording, demands.lemma);
    if (mismatch) return yield* rejected(mismatch);

    const whole = { file, sha512: hex(digests.sha512) };
    if (lemma) {
      const tell = (count: number) => onKilled?.(count, lemma.leaves);
      const replayed = yield* checking(() => pool.replay(whole, lemma.milliseconds, tell));
      if (replayed.result + lemma.open !== lemma.leaves)
        return yield* rejected("not every leaf was replayed");
      seconds += replayed.seconds;
    }
    if (confirm) seconds += yield* checking(() => confirm(whole, lemma));
    const accepted: Accepted = {
      ...surveyed.result,
      signer,
      seconds,
      isConfirmed: confirm !== undefined,
      status: lemma?.open ? "partial" : "verified",
    };
    return accepted;
  });
