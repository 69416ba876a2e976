import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const findProgram = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** Whether tests that need `what` can run. In CI a missing tool is a failure, never a reason to skip. */
export function available(what, isThere) {
  if (!isThere && process.env.BOXCERT_REQUIRE_TOOLS) throw new Error(`${what} is missing`);
  if (!isThere) console.warn(`Skipping the tests that need ${what}.`);
  return Boolean(isThere);
}

export const has = (...programs) => programs.every((name) => available(name, findProgram(name)));
