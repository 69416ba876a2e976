import { randomBytes } from "node:crypto";
import { mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { InputError, messageOf } from "../../checker/api/errors.js";

export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/**
 * Writes all files in full before any takes its name, so that a crash or a full disk leaves the old ones
 * as they were.
 */
export async function writeAllAtomically(files: readonly (readonly [string, Content])[]): Promise<void> {
  const suffix = `.${randomBytes(4).toString("hex")}.tmp`;
  let current = "";
  try {
    for (const [path, content] of files) {
      current = path;
      await mkdir(dirname(path), { recursive: true });
      const file = await open(path + suffix, "wx");
      try {
        await writeFile(file, content);
        await file.sync();
      } finally {
        await file.close();
      }
    }
    for (const [path] of files) await rename((current = path) + suffix, path);
  } catch (cause) {
    await Promise.allSettled(files.map(([path]) => rm(path + suffix, { force: true })));
    throw new InputError({ message: `cannot write ${current}: ${messageOf(cause)}` });
  }
}

export const writeAtomically = (path: string, content: Content): Promise<void> =>
  writeAllAtomically([[path, content]]);
