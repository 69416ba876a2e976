import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const thisFile = fileURLToPath(import.meta.url);

function findRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("boxcert's package.json is missing");
  return findRoot(dirname(folder));
}

/** A file that ships with the package, such as `checker/SPEC.md`. */
export const packageFile = (path: string): string => join(findRoot(dirname(thisFile)), path);

/** A file that the build writes. Tests, which run the sources, name their own build in BOXCERT_DIST. */
export const builtFile = (name: string): string =>
  join(
    thisFile.endsWith(".ts") ? (process.env.BOXCERT_DIST ?? packageFile("dist")) : dirname(thisFile),
    name,
  );

export const packageVersion = (): string =>
  (JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string }).version;
