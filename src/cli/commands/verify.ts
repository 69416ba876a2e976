import { availableParallelism } from "node:os";
import { Command } from "commander";
import { printable } from "../../../checker/api/errors.js";
import { helpTexts, runVerify } from "../../../checker/api/verifier.js";
import { platformFor, type VerifyOptions } from "../../verify/verify.js";
import { positiveInteger, runCommand } from "../run.js";

export const command = new Command("verify")
  .summary("replay certificates in exact arithmetic")
  .description(helpTexts.verify)
  .argument("<inputs...>", ".cert files, folders of them, bundles, or their archives")
  .option("--signers <file>", helpTexts.signers)
  .option("--lemma <file>", helpTexts.lemma)
  .option("--complete", helpTexts.complete)
  .option("--formal", "also run the checker that is proved sound in Coq; it is built on first use")
  .option("--jobs <n>", helpTexts.jobs, positiveInteger)
  .option("--json", helpTexts.json)
  .option("--quiet", helpTexts.quiet)
  .action(async (inputs: string[], options: VerifyOptions & { json?: boolean; quiet?: boolean }) => {
    const platform = await platformFor({
      ...options,
      onBuild: (message) => console.error(printable(message)),
    });
    await runCommand(runVerify({ jobs: availableParallelism(), ...options, inputs }, platform));
  });
