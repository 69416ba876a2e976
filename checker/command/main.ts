// The entry of dist/boxcert-verify.mjs: the checker alone.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { isMainThread } from "node:worker_threads";
import * as Effect from "effect/Effect";
import manifest from "../../package.json" with { type: "json" };
import { plainReader } from "../bag/plan.js";
import { explanationOf } from "../failures.js";
import { InputError } from "../kernel/errors.js";
import { disk, nodeHost } from "../node/host.js";
import { threadsOf } from "../node/threads.js";
import { printable } from "../output/printable.js";
import { helpTexts, runVerify } from "./run.js";
import "../node/thread.js";

const usage = `Usage: node boxcert-verify.mjs <.cert | folder | archive>... [options]

${helpTexts.verify}

  --signers FILE  ${helpTexts.signers}
  --lemma FILE    ${helpTexts.lemma}
  --complete      ${helpTexts.complete}
  --jobs N        ${helpTexts.jobs}
  --json          ${helpTexts.json}
  --quiet         ${helpTexts.quiet}
  --help, --version`;

async function main(): Promise<number> {
  const string = { type: "string" } as const;
  const boolean = { type: "boolean" } as const;
  const flags = { complete: boolean, json: boolean, quiet: boolean, help: boolean, version: boolean };
  const options = { signers: string, lemma: string, jobs: string, ...flags };
  const { values, positionals: inputs } = parseArgs({ options, allowPositionals: true });
  if (values.help || values.version) {
    console.log(values.help ? usage : manifest.version);
    return 0;
  }
  if (inputs.length === 0) {
    console.error(usage);
    return 2;
  }
  const jobs = values.jobs ?? `${availableParallelism()}`;
  if (!/^[1-9]\d{0,3}$/.test(jobs))
    throw new InputError({ message: "--jobs must be a positive whole number" });
  const platform = {
    host: nodeHost,
    files: disk,
    spawn: threadsOf(new URL(import.meta.url)),
    reader: plainReader(disk, nodeHost),
  };
  return Effect.runPromise(runVerify({ ...values, inputs, jobs: Number(jobs) }, platform));
}

if (isMainThread) {
  // Stays 2 unless main returns a verdict.
  process.exitCode = 2;
  process.stdout.on("error", () => process.exit(2));
  process.exitCode = await main().catch((cause) => {
    console.error(`error: ${explanationOf(cause)}`.split("\n").map(printable).join("\n"));
    return 2;
  });
}
