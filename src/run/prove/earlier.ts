import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import * as Effect from "effect/Effect";
import { checking } from "../../../checker/api/errors.js";
import {
  codesOf,
  disk,
  domainOfGoal,
  fingerprint,
  nodeHost,
  proofOf,
  signingKey,
  startOf,
  treesOf,
  type Digests,
  type Proof,
} from "../../../checker/api/files.js";
import { newestVersion } from "../../../checker/api/language.js";
import { HostService } from "../../../checker/api/verifier.js";
import { isOpen, type Draft } from "../../search/tree/tree.js";
import { linesAt } from "../../verify/open.js";

/** A certificate that an earlier run left. Neither its leaves nor its steps have been checked. */
export interface Earlier extends Proof {
  /** One for each goal. */
  readonly trees: readonly Draft[];
  readonly isComplete: boolean;
  /** The fingerprint of the key, if it has a good signature. */
  readonly signer?: string;
}

/** The header of a lemma's certificate. */
export function proofAt(file: string): Proof {
  const [header = ""] = linesAt(file);
  return proofOf(header);
}

function treesAt(file: string): Omit<Earlier, "signer"> & { digests: Digests } {
  const [sha256, sha512] = [createHash("sha256"), createHash("sha512")];
  const source = linesAt(file, sha256, sha512);
  try {
    const proof = proofOf(source.next().value ?? "");
    const trees = Array.from(treesOf(proof.goals, codesOf(source, nodeHost)), ({ tree }) => [...tree]);
    // It throws if a goal has no root box.
    proof.goals.forEach(domainOfGoal);
    const isComplete = trees.every((tree) => !tree.some(isOpen));
    return { ...proof, trees, isComplete, digests: { sha256: sha256.digest(), sha512: sha512.digest() } };
  } finally {
    source.return(undefined);
  }
}

/** Undefined if there is no such file, or a damaged one, which holds no work to resume. */
export const readEarlier = (file: string): Effect.Effect<Earlier | undefined> =>
  Effect.gen(function* () {
    if (!existsSync(file)) return undefined;
    const { digests, ...earlier } = yield* checking(() => treesAt(file));
    const key = yield* Effect.orElseSucceed(signingKey(disk, `${file}.sig`, digests), () => undefined);
    return { ...earlier, signer: key && fingerprint(key, nodeHost) };
  }).pipe(
    Effect.orElseSucceed(() => undefined),
    Effect.provideService(HostService, nodeHost),
  );

/** Whether the file is a placement or a certificate of a later release, and so may be a complete one. */
export function isForeign(file: string): boolean {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const [, isPlacement, version] =
    /^\{"format":"boxcert(?:(-placement)"|","version":(\d+))/.exec(startOf(file, nodeHost)) ?? [];
  return isPlacement !== undefined || Number(version) > newestVersion;
}
