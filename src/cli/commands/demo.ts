import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import * as Effect from "effect/Effect";
import { runVerify } from "../../../checker/api/verifier.js";
import { packageFile } from "../../io/package.js";
import { host } from "../../verify/verify.js";
import { runCommand, say } from "../run.js";
import { runProve } from "./prove.js";

const lemmas = [
  ["squares-in-disk", "subcontainers-2"],
  ["squares-in-disk", "subcontainers-4"],
  ["disks-in-disk", "t1-diagonal-start"],
];

const demonstrate = (out: string) =>
  Effect.gen(function* () {
    say("Searching for proofs of three published lemmas, and signing them:\n");
    const proved = yield* runProve(
      lemmas.map(([paper, name]) => packageFile(`certificates/${paper}/${name}.lemma`)),
      { out },
    );
    if (proved !== 0) return proved;
    say("\nReplaying the certificates in exact arithmetic:\n");
    const inputs = lemmas.map(([, name]) => join(out, `${name}.cert`));
    const verified = yield* runVerify({ inputs, jobs: availableParallelism(), quiet: true }, host());
    say(`\nTo read what was proved: npx boxcert show ${inputs[0]}`);
    return verified;
  });

export const command = new Command("demo")
  .description("prove and verify a few published lemmas")
  .option("--out <dir>", "folder for the certificates", join("out", "demo"))
  .action(({ out }: { out: string }) => runCommand(demonstrate(out)));
