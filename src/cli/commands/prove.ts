import { Command, InvalidArgumentError } from "commander";
import * as Effect from "effect/Effect";
import { attempt, InputError } from "../../../checker/api/errors.js";
import { worstExitCode } from "../../../checker/api/verifier.js";
import { lemmaOf } from "../../read/lemma/inequality.js";
import { proving, type ProveInput, type ProveOptions } from "../../run/prove/prove.js";
import type { ProofResult } from "../../run/prove/result.js";
import { ProgressDisplay } from "../progress.js";
import { proofExitCodes, proofText, summaryText } from "../proof-text.js";
import { queueOption, queueTimeoutOption } from "../queue-options.js";
import { interruption, note, runCommand, say, sayJson } from "../run.js";
import { withSearchOptions } from "../search-options.js";

interface Options extends ProveOptions {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export const runProve = (inputs: readonly ProveInput[], options: Options) =>
  Effect.gen(function* () {
    // As the name of a missing file, it would be printed with its password.
    if (inputs.some((input) => typeof input === "string" && /^rediss?:\/\//i.test(input)))
      return yield* new InputError({ message: "a Redis URL must follow --queue" });
    const display = new ProgressDisplay();
    const onResult = (result: ProofResult) => {
      display.clear();
      if (options.json) sayJson(result);
      else if (!options.quiet || result.status !== "proved" || result.message) say(proofText(result));
    };
    const signal = yield* interruption;
    const started = performance.now();
    const results = yield* proving(inputs, {
      ...options,
      signal,
      onResult,
      onMessage: display.note,
      onProgress: options.quiet ? undefined : display.update,
    });
    display.clear();
    if (results.length > 1)
      (options.json ? note : say)(summaryText(results, (performance.now() - started) / 1000));
    return worstExitCode(results.map(({ status }) => proofExitCodes[status]));
  }).pipe(Effect.scoped);

interface Typed {
  readonly expression?: string;
  readonly var?: string[];
  readonly assume?: string[];
}

function withTyped(files: readonly string[], { expression, var: variables, assume }: Typed): ProveInput[] {
  if (expression !== undefined)
    return [...files, lemmaOf({ claim: expression, variables: variables ?? [], assumptions: assume ?? [] })];
  if (variables ?? assume)
    throw new InputError({ message: "--var and --assume belong to an inequality given with -e" });
  if (files.length === 0)
    throw new InputError({ message: "name a file or a folder, or give an inequality with -e" });
  return [...files];
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError("Give one -e, and join claims with `and`.");
  return value;
}

export const command = withSearchOptions(new Command("prove"))
  .summary("search for proofs, and write signed certificates")
  .description(
    "Search for proofs, and write signed certificates. Exit: 0 proved, 1 refuted, 2 error, 3 undecided.",
  )
  .argument("[inputs...]", ".lemma or .smt2 files, folders of them, or a partial .cert to continue")
  .option(
    "-e, --expression <inequality>",
    'prove this claim, as in -e "sin(x) < x" --var "x in [0.1, 1]"',
    once,
  )
  .option("--var <range>", "a variable of that claim; repeat it for more", repeated)
  .option("--assume <condition>", "an assumption of that claim; repeat it for more", repeated)
  .option("--fresh", "ignore the checkpoint and the certificate of an earlier run")
  .option("--search-only", "keep only the checkpoint; the same command without this replays and signs")
  .option("--quiet", "no progress, and no line for a lemma that is proved")
  .addOption(queueOption("hand the search to the workers at this Redis"))
  .addOption(queueTimeoutOption("how long to wait for a worker's result, or for Redis to come back"))
  .action((files: string[], options: Options & Typed) =>
    runCommand(
      Effect.flatMap(
        attempt(() => withTyped(files, options)),
        (inputs) => runProve(inputs, options),
      ),
    ),
  );
