import * as Effect from "effect/Effect";
import type { LemmaInput } from "../../read/lemma/load.js";
import { proveAll } from "./batch.js";
import type { ProofResult } from "./result.js";
import { sessionFor, withCallersListeners, type SearchOptions } from "./session.js";

export interface ProveOptions extends SearchOptions {
  /** The folder for the certificates. By default each goes beside its lemma. */
  readonly out?: string;
  /** Ignore the checkpoint and the certificate of an earlier run. */
  readonly fresh?: boolean;
  /** Search, but leave the replay to a later run: only the checkpoint is written, and no key is needed. */
  readonly searchOnly?: boolean;
  /** Told of each result as soon as it and all before it are there. */
  readonly onResult?: (result: ProofResult) => void;
}

/** The path of a file or a folder, or a lemma's text. */
export type ProveInput = LemmaInput;

export const proving = (inputs: readonly ProveInput[], options: ProveOptions): Effect.Effect<ProofResult[]> =>
  Effect.provide(proveAll(inputs, options.out, options.onResult), sessionFor(options));

/** Proves `.lemma` and `.smt2` files and folders of them, or continues a partial `.cert`. One result for each. */
export const prove = (
  inputs: ProveInput | readonly ProveInput[],
  options: ProveOptions = {},
): Promise<ProofResult[]> => Effect.runPromise(proving([inputs].flat(), withCallersListeners(options)));
