import { resolve } from "node:path";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as Semaphore from "effect/Semaphore";
import { checking, explanationOf, recovering, type Failure } from "../../../checker/api/errors.js";
import type { Statement } from "../../../checker/api/language.js";
import { fileOf, type LemmaInput } from "../../read/lemma/load.js";
import { isSmt } from "../../read/smt/load.js";
import { subjectOf } from "../../steps/subject.js";
import { warningsOf } from "../../verify/inspect.js";
import type { Effort } from "../executors/service.js";
import { inputsOf, loadDomain, seemsToHaveClaim, type Input } from "./inputs.js";
import { proveOne } from "./prove-one.js";
import { errorFor, type Progress, type ProofResult } from "./result.js";
import { Scheduler } from "./scheduler.js";
import { Run, withSettings, type Session } from "./session.js";
import { answer } from "./smt-answer.js";
import { translationFor } from "./smt-edition.js";
import { staleWarning } from "./stale.js";

const failure = (file: string, message: string): ProofResult => ({ file, status: "error", message });

/** An argument's files, or why it has none. */
interface Group {
  readonly name: string;
  readonly inputs: readonly Input[];
  readonly problem?: string;
}

function groupOf(argument: LemmaInput, out: string | undefined): Group {
  const name = fileOf(argument);
  try {
    return { name, inputs: inputsOf(argument, out) };
  } catch (cause) {
    return { name, inputs: [], problem: explanationOf(cause) };
  }
}

/** Of a proof, those that `verify` will give. */
function warningsFor(
  input: Input,
  result?: ProofResult,
  statement?: Statement,
): Effect.Effect<readonly string[]> {
  const found = (): Effect.Effect<readonly string[], Failure> => {
    if (!result?.certificate) return Effect.succeed([staleWarning(input, statement) ?? []].flat());
    // To be unsatisfiable is all that an SMT-LIB problem is proved for.
    return result.status !== "proved" || isSmt(input.file)
      ? Effect.succeed([])
      : warningsOf(result.certificate);
  };
  return Effect.suspend(found).pipe(recovering((cause) => [explanationOf(cause)]));
}

const passOver = (input: Input): Effect.Effect<ProofResult | undefined> =>
  checking((): ProofResult | undefined => {
    const message = "interrupted before it was started";
    return seemsToHaveClaim(input) ? { file: input.file, status: "undecided", message } : undefined;
  }).pipe(recovering((cause) => errorFor(input.file, cause)));

/** The inputs of one command, as they are proved side by side. */
class Batch {
  /** The oldest comes first. */
  private readonly underWay = new Set<Input>();
  /** By certificate: the file whose proof goes there. A file that is named twice must not be written twice at once. */
  private readonly writers = new Map<string, { file: string; turn: Semaphore.Semaphore }>();
  private readonly started = performance.now();
  private done = 0;
  private total: number;

  constructor(private readonly groups: readonly Group[]) {
    this.total = groups.reduce((sum, { inputs }) => sum + inputs.length, 0);
  }

  withWhole(progress: Progress, { leaves }: Effort): Progress {
    const { done, total } = this;
    if (total === 1) return progress;
    const [oldest] = this.underWay;
    const seconds = Math.round(performance.now() - this.started) / 1000;
    return { ...progress, whole: { done, total, leaves, seconds, oldest: oldest?.file ?? progress.file } };
  }

  /** Undefined for a file of definitions. `seen` is told of the statement. */
  private attempt(input: Input, seen: (statement: Statement) => void) {
    return Effect.gen({ self: this }, function* () {
      const { file, text, certificate, isFromFolder } = input;
      const translation = isSmt(file) ? yield* translationFor(input, (yield* Run).fresh) : undefined;
      const domain = yield* checking(() =>
        translation ? subjectOf(translation.statement) : loadDomain(file, text),
      );
      // A shell's *.lemma also names the definitions.
      if (!domain && text === undefined && (isFromFolder || this.groups.length > 1)) return undefined;
      if (!domain) return failure(file, "it has no claim, so there is nothing to prove");
      seen(domain.statement);
      const writer = this.writers.get(resolve(certificate)) ?? { file, turn: Semaphore.makeUnsafe(1) };
      if (resolve(writer.file) !== resolve(file))
        return failure(file, `its certificate would replace that of ${writer.file}`);
      this.writers.set(resolve(certificate), writer);
      const problem = { file, domain, certificate, continues: file.endsWith(".cert") ? file : undefined };
      const result = yield* writer.turn.withPermit(proveOne(problem));
      return translation ? yield* answer(translation, result) : result;
    });
  }

  prove(input: Input): Effect.Effect<ProofResult | undefined, never, Session> {
    return Effect.gen({ self: this }, function* () {
      const { isStopped, onMessage } = yield* Run;
      if (isStopped()) return yield* passOver(input);
      this.underWay.add(input);
      let statement: Statement | undefined;
      const result = yield* this.attempt(input, (found) => (statement = found)).pipe(
        recovering((cause) => errorFor(input.file, cause)),
      );
      const warnings = yield* warningsFor(input, result, statement);
      for (const warning of warnings) onMessage?.(`warning: ${input.file}: ${warning}`);
      this.underWay.delete(input);
      if (result) this.done++;
      else this.total--;
      return result && warnings.length > 0 ? { ...result, warnings } : result;
    });
  }
}

type PendingResult = Fiber.Fiber<ProofResult | undefined>;

/** Tells of each result as soon as it and all before it are there. `proofs` has a list for each group. */
const report = (
  groups: readonly Group[],
  proofs: readonly PendingResult[][],
  onResult?: (result: ProofResult) => void,
) =>
  Effect.gen(function* () {
    const results: ProofResult[] = [];
    const tell = (result: ProofResult) => {
      results.push(result);
      onResult?.(result);
    };
    for (const [at, { name, inputs, problem }] of groups.entries()) {
      const before = results.length;
      for (const proof of proofs[at]) {
        const result = yield* Fiber.join(proof);
        if (result) tell(result);
      }
      if (inputs[0]?.isFromFolder !== false && results.length === before)
        tell(failure(name, problem ?? "this folder holds no lemma with a claim"));
    }
    if (groups.length > 0 && results.length === 0)
      tell(failure(groups[0].name, "none of these files has a claim"));
    return results;
  });

/** Proves the inputs of one command side by side, and reports the results in the order of the inputs. */
export const proveAll = (
  args: readonly LemmaInput[],
  out: string | undefined,
  onResult?: (result: ProofResult) => void,
): Effect.Effect<ProofResult[], never, Session> =>
  Effect.gen(function* () {
    const [{ onProgress }, scheduler] = [yield* Run, yield* Scheduler];
    const groups = args.map((argument) => groupOf(argument, out));
    const batch = new Batch(groups);
    const withWhole = withSettings({
      onProgress: onProgress && ((one) => onProgress(batch.withWhole(one, scheduler.effort))),
    });
    const begin = (input: Input) => Effect.forkScoped(scheduler.admit(withWhole(batch.prove(input))));
    const proofs = yield* Effect.forEach(groups, ({ inputs }) => Effect.forEach(inputs, begin));
    // If `onResult` throws, the proofs are still finished.
    return yield* Effect.tapDefect(report(groups, proofs, onResult), () => Fiber.awaitAll(proofs.flat()));
  }).pipe(Effect.scoped);
