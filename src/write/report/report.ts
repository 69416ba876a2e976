import { existsSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { InputError } from "../../../checker/api/errors.js";
import type { Verdict } from "../../../checker/api/verifier.js";
import { writeAtomically } from "../../io/atomic.js";
import { verifyAloud, type VerifyOptions } from "../../verify/verify.js";
import { reportHtml, type Entry } from "./document.js";

export interface ReportOptions extends VerifyOptions {
  /** The HTML file to write. */
  readonly out: string;
}

/** What a page or a bundle calls a file: its path from the folder that was named, or else its own name. */
export const nameWithin = (input: string, file: string): string =>
  relative(input, file).replaceAll(sep, "/") || basename(resolve(file));

/**
 * Verifies a certificate or a folder, writes the page, and returns the verdicts that it shows. It throws, and
 * writes nothing, if nothing could be checked at all.
 */
export async function report(input: string, { out, ...demands }: ReportOptions): Promise<Verdict[]> {
  if (existsSync(out) && !/\.html?$/i.test(out))
    throw new InputError({ message: `${out} exists and is not an .html file, so it is not replaced` });
  const entries: Entry[] = [];
  const warnings: string[] = [];
  const verdicts = await verifyAloud([input], demands, {
    onProgress: demands.onProgress,
    onVerdict: (verdict, content) =>
      entries.push({ name: nameWithin(input, verdict.file), verdict, content }),
    onWarning(file, warning) {
      warnings.push(`${nameWithin(input, file)}: ${warning}`);
      demands.onWarning?.(file, warning);
    },
  });
  if (verdicts.every(({ status }) => status === "error"))
    throw new InputError({ message: verdicts.map(({ file, message }) => `${file}: ${message}`).join("\n") });
  await writeAtomically(out, reportHtml(basename(resolve(input)), entries, { warnings }));
  return verdicts;
}
