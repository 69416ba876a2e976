import { randomBytes } from "node:crypto";
import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../../checker/api/errors.js";

/** Throws unless `path` could be written, its folders included. Nothing is left behind. */
export function checkWritable(path: string): void {
  try {
    let folder = dirname(resolve(path));
    while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
    if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder`);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    // Permission bits tell nothing of a read-only disk, a quota or an access list.
    const probe = join(folder, `.${randomBytes(4).toString("hex")}.tmp`);
    writeFileSync(probe, "", { flag: "wx" });
    rmSync(probe);
  } catch (cause) {
    throw new InputError({ message: `cannot write ${path}: ${messageOf(cause).replace(/, open '.*/, "")}` });
  }
}
