import * as Effect from "effect/Effect";
import { awaiting, type Failure } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Earlier } from "./earlier.js";
import { Forest } from "./forest.js";
import { gridOfGoal, onGrid, saySame } from "./identity.js";
import { cutIntoPieces } from "./pieces.js";

/** Where a proof starts from. */
export interface Start {
  /** On the grid of the earlier work, if there is any. */
  readonly domain: Domain;
  readonly forest: Forest;
  readonly checkpoint: Checkpoint;
  /** The certificate that it goes on from. */
  readonly base?: Earlier;
}

/** Gathers the work of earlier runs: one of `certificates`, and the checkpoint. `ownKey` is a fingerprint. */
export const resume = (
  checkpoint: Checkpoint,
  certificates: readonly (Earlier | undefined)[],
  ownKey: string | undefined,
): Effect.Effect<Start, Failure> =>
  Effect.gen(function* () {
    const { statement } = checkpoint.domain;
    const fitting = certificates.filter(
      (earlier) => earlier && !earlier.outline && saySame(earlier.statement, statement),
    );
    const base = fitting.find((earlier) => earlier?.isComplete) ?? fitting[0];
    if (base) checkpoint.domain = onGrid(statement, gridOfGoal(base.goals[0]));
    const pieces = yield* awaiting(() => checkpoint.read(base === undefined));
    const { domain } = checkpoint;
    if (base) {
      const origin = ownKey !== undefined && base.signer === ownKey ? "own certificate" : "certificate";
      for (const [key, piece] of cutIntoPieces({ tree: base.trees[0], origin }, [])) pieces.set(key, piece);
    }
    return { domain, forest: new Forest(pieces), checkpoint, base };
  });
