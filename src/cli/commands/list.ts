import { once } from "node:events";
import { Command } from "commander";
import { attempt } from "../../../checker/api/errors.js";
import { list, listSteps } from "../../verify/inspect.js";
import { runCommand } from "../run.js";

async function printAll(file: string): Promise<number> {
  let pending = (await listSteps(file)).map((step) => `${JSON.stringify(step)}\n`).join("");
  for await (const leaf of list(file)) {
    pending += `${JSON.stringify(leaf)}\n`;
    if (pending.length < 65536) continue;
    if (!process.stdout.write(pending)) await once(process.stdout, "drain");
    pending = "";
  }
  process.stdout.write(pending);
  return 0;
}

export const command = new Command("list")
  .description("print a JSON line for each step and each leaf of a certificate")
  .argument("<certificate>", "a .cert file")
  .action((file: string) => runCommand(attempt(() => printAll(file), file)));
