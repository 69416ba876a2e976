import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../../checker/api/errors.js";
import type { Statement } from "../../../checker/api/language.js";
import { fileOf, type LemmaInput } from "../../read/lemma/load.js";
import { isSmt } from "../../read/smt/load.js";
import { subjectOf } from "../../steps/subject.js";
import { warningsOf } from "../../verify/inspect.js";
import { inputsOf, loadDomain, seemsToHaveClaim, type Input } from "./inputs.js";
import { proveOne } from "./prove-one.js";
import type { Progress, ProofResult } from "./result.js";
import type { Session } from "./session.js";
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
    return { name, inputs: [], problem: messageOf(cause) };
  }
}

/** Proves the inputs of one command side by side, and reports the results in the order of the inputs. */
export class Batch {
  private readonly results: ProofResult[] = [];
  private readonly groups: readonly Group[];
  private readonly session: Session;
  /** The oldest comes first. */
  private readonly underWay = new Map<Promise<unknown>, Input>();
  /** By certificate: the file whose proof goes there, and that proof. */
  private readonly writers = new Map<string, { file: string; proof: Promise<unknown> }>();
  private readonly started = performance.now();
  private reported: Promise<void> = Promise.resolve();
  private done = 0;
  private total: number;

  constructor(
    args: readonly LemmaInput[],
    out: string | undefined,
    session: Session,
    private readonly onResult?: (result: ProofResult) => void,
  ) {
    this.groups = args.map((argument) => groupOf(argument, out));
    this.total = this.groups.reduce((sum, { inputs }) => sum + inputs.length, 0);
    const { onProgress } = session;
    this.session = { ...session, onProgress: onProgress && ((one) => onProgress(this.withWhole(one))) };
  }

  private withWhole(progress: Progress): Progress {
    const { done, total } = this;
    if (total === 1) return progress;
    const [oldest] = this.underWay.values();
    const seconds = Math.round(performance.now() - this.started) / 1000;
    const { leaves } = this.session.scheduler.effort;
    return { ...progress, whole: { done, total, leaves, seconds, oldest: oldest?.file ?? progress.file } };
  }

  /** Undefined for a file of definitions. `seen` is told of the statement. */
  private async attempt(
    input: Input,
    seen: (statement: Statement) => void,
  ): Promise<ProofResult | undefined> {
    const { file, text, certificate, isFromFolder } = input;
    const { session } = this;
    const translation = isSmt(file) ? await translationFor(input, session.fresh) : undefined;
    const domain = translation ? subjectOf(translation.statement) : loadDomain(file, text);
    // A shell's *.lemma also names the definitions.
    if (!domain && text === undefined && (isFromFolder || this.groups.length > 1)) return undefined;
    if (!domain) return failure(file, "it has no claim, so there is nothing to prove");
    seen(domain.statement);
    const before = this.writers.get(resolve(certificate));
    if (before && resolve(before.file) !== resolve(file))
      return failure(file, `its certificate would replace that of ${before.file}`);
    const problem = { file, domain, certificate, continues: file.endsWith(".cert") ? file : undefined };
    // A file that is named twice must not be written twice at once.
    const proof = before ? before.proof.then(() => proveOne(problem, session)) : proveOne(problem, session);
    this.writers.set(resolve(certificate), { file, proof });
    return translation ? answer(translation, await proof, session) : proof;
  }

  private async prove(input: Input): Promise<ProofResult | undefined> {
    let statement: Statement | undefined;
    const result = await this.attempt(input, (found) => (statement = found)).catch((cause: unknown) =>
      failure(input.file, messageOf(cause)),
    );
    const warnings = await this.warningsFor(input, result, statement);
    for (const warning of warnings) this.session.onMessage?.(`warning: ${input.file}: ${warning}`);
    return result && warnings.length > 0 ? { ...result, warnings } : result;
  }

  /** Of a proof, those that `verify` will give. */
  private async warningsFor(
    input: Input,
    result?: ProofResult,
    statement?: Statement,
  ): Promise<readonly string[]> {
    if (!result?.certificate) return [staleWarning(input, statement) ?? []].flat();
    // To be unsatisfiable is all that an SMT-LIB problem is proved for.
    if (result.status !== "proved" || isSmt(input.file)) return [];
    return warningsOf(result.certificate).catch((cause: unknown) => [messageOf(cause)]);
  }

  private passOver(input: Input): ProofResult | undefined {
    const { file } = input;
    try {
      const message = "interrupted before it was started";
      return seemsToHaveClaim(input) ? { file, status: "undecided", message } : undefined;
    } catch (cause) {
      return failure(file, messageOf(cause));
    }
  }

  private start(input: Input): Promise<ProofResult | undefined> {
    if (this.session.signal?.aborted) return Promise.resolve(this.passOver(input));
    const proof = this.prove(input).then((result) => {
      this.underWay.delete(proof);
      if (result) this.done++;
      else this.total--;
      return result;
    });
    this.underWay.set(proof, input);
    return proof;
  }

  /** The width grows when threads start or workers join, so it is looked at again now and then. */
  private async vacancy(): Promise<void> {
    while (this.underWay.size >= this.session.scheduler.width)
      await Promise.race([...this.underWay.keys(), setTimeout(500, undefined, { ref: false })]);
  }

  /** `next` is asked once all that was reported before it is out. */
  private report(next: () => Promise<ProofResult | undefined> | ProofResult | undefined): void {
    this.reported = this.reported.then(next).then((result) => {
      if (!result) return;
      this.results.push(result);
      this.onResult?.(result);
    });
    // A failure of `onResult` is thrown by `run`.
    this.reported.catch(() => undefined);
  }

  async run(): Promise<ProofResult[]> {
    const { groups, results } = this;
    for (const { name, inputs, problem } of groups) {
      let before = 0;
      this.report(() => void (before = results.length));
      for (const input of inputs) {
        await this.vacancy();
        const proof = this.start(input);
        this.report(() => proof);
      }
      const complaint = problem ?? "this folder holds no lemma with a claim";
      if (inputs[0]?.isFromFolder !== false)
        this.report(() => (results.length === before ? failure(name, complaint) : undefined));
    }
    if (groups.length > 0)
      this.report(() =>
        results.length === 0 ? failure(groups[0].name, "none of these files has a claim") : undefined,
      );
    await Promise.all(this.underWay.keys());
    await this.reported;
    return results;
  }
}
