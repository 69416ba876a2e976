import { existsSync } from "node:fs";
import type { Domain } from "../../../checker/api/trees.js";
import { readText } from "../../io/text.js";
import { domainFor } from "../../numbers/exact/grid.js";
import { loadSmt, smtReadings, translate, type Translation } from "../../read/smt/load.js";
import { Checkpoint } from "./checkpoint.js";
import { readEarlier } from "./earlier.js";
import { saySame } from "./identity.js";
import type { Input } from "./inputs.js";

async function hasWorkOn(domain: Domain, certificate: string): Promise<boolean> {
  const earlier = await readEarlier(certificate);
  if (earlier && saySame(earlier.statement, domain.statement)) return true;
  return (await new Checkpoint(`${certificate}.checkpoint`, domain).read(true)).size > 0;
}

/** Today's translation of an SMT-LIB file, or that of the first release if there is work on it to go on with. */
export async function translationFor({ file, certificate }: Input, fresh = false): Promise<Translation> {
  const latest = loadSmt(file);
  if (fresh || ![certificate, `${certificate}.checkpoint`].some(existsSync)) return latest;
  const [, earlier] = smtReadings(file);
  if (!earlier || saySame(earlier, latest.statement)) return latest;
  const first = translate(readText(file), file, 1);
  return (await hasWorkOn(domainFor(first.statement), certificate)) ? first : latest;
}
