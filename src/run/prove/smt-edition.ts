import { existsSync } from "node:fs";
import * as Effect from "effect/Effect";
import { awaiting, checking, type Failure } from "../../../checker/api/errors.js";
import type { Domain } from "../../../checker/api/trees.js";
import { readText } from "../../io/text.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { loadSmt, smtReadings, translate, type Translation } from "../../read/smt/load.js";
import { Checkpoint } from "./checkpoint.js";
import { readEarlier } from "./earlier.js";
import { saySame } from "./identity.js";
import type { Input } from "./inputs.js";

const hasWorkOn = (domain: Domain, certificate: string) =>
  Effect.gen(function* () {
    const earlier = yield* readEarlier(certificate);
    if (earlier && saySame(earlier.statement, domain.statement)) return true;
    return (yield* awaiting(() => new Checkpoint(`${certificate}.checkpoint`, domain).read(true))).size > 0;
  });

/** Today's translation of an SMT-LIB file, or that of the first release if there is work on it to go on with. */
export const translationFor = (
  { file, certificate }: Input,
  fresh = false,
): Effect.Effect<Translation, Failure> =>
  Effect.gen(function* () {
    const latest = yield* checking(() => loadSmt(file));
    if (fresh || ![certificate, `${certificate}.checkpoint`].some(existsSync)) return latest;
    const [, earlier] = yield* checking(() => smtReadings(file));
    if (!earlier || saySame(earlier, latest.statement)) return latest;
    const first = yield* checking(() => translate(readText(file), file, 1));
    return (yield* hasWorkOn(domainFor(first.statement), certificate)) ? first : latest;
  });
