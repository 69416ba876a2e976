import { execFile, type ExecFileException } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { copyFile, mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../../../checker/api/errors.js";
import { filesBelow } from "../../io/folders.js";
import { packageFile } from "../../io/package.js";

const run = promisify(execFile);
const programName = "boxcert-formal";
const debianPackages = "make coq libcoq-coquelicot libcoq-bignums ocaml ocaml-findlib libzarith-ocaml-dev";
const opamPackages = "coq.8.16.1 coq-coquelicot coq-bignums zarith";
const linesOfFailure = 15;

const succeeds = (program: string, ...args: string[]): Promise<boolean> =>
  run(program, args).then(
    () => true,
    () => false,
  );

const hasCoqLibrary = (module: string): Promise<boolean> =>
  succeeds("coqtop", "-batch", "-q", "-load-vernac-object", module);

async function missingTools(): Promise<string[]> {
  const hasCoq = await succeeds("coqc", "--version");
  const found = {
    make: await succeeds("make", "--version"),
    Coq: hasCoq,
    Coquelicot: hasCoq && (await hasCoqLibrary("Coquelicot.Rbar")),
    Bignums: hasCoq && (await hasCoqLibrary("Bignums.BigNumPrelude")),
    OCaml: await succeeds("ocamlfind", "ocamlopt", "-version"),
    Zarith: await succeeds("ocamlfind", "query", "zarith"),
  };
  return Object.entries(found).flatMap(([tool, isThere]) => (isThere ? [] : [tool]));
}

function cacheFolder(): string {
  const chosen = process.env.XDG_CACHE_HOME;
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), ".cache"), "boxcert");
}

function sourceFiles(root: string): string[] {
  const paths = filesBelow(root, [".v", ".ml", ".sh", "makefile"]).map((file) => relative(root, file));
  return paths.filter((path) => !path.startsWith("build")).sort();
}

/** A program is kept under the hash of its sources, so that it is never used for others. */
function cachedProgram(root: string, paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(JSON.stringify([path, readFileSync(join(root, path), "utf8")]));
  return join(cacheFolder(), `${programName}-${process.arch}-${hash.digest("hex").slice(0, 32)}`);
}

async function make(folder: string, jobs: number): Promise<void> {
  try {
    await run("make", ["-C", folder, `-j${jobs}`, "--silent", "program"], { maxBuffer: 1 << 26 });
  } catch (cause) {
    const { stderr, message } = cause as ExecFileException;
    const said = (stderr || message).trim().split("\n").slice(-linesOfFailure).join("\n");
    throw new InputError({ message: `the formal checker does not build; it is made for Coq 8.16:\n${said}` });
  }
}

/** The path of the extracted checker. The first call for these sources checks the proof and compiles it. */
export async function formalProgram(jobs: number, notify?: (message: string) => void): Promise<string> {
  if (process.env.BOXCERT_FORMAL) return process.env.BOXCERT_FORMAL;
  const root = packageFile("checker/coq");
  const paths = sourceFiles(root);
  const program = cachedProgram(root, paths);
  if (existsSync(program)) return program;

  const missing = await missingTools();
  if (missing.length > 0)
    throw new InputError({
      message:
        `--formal builds its checker on first use, and cannot find ${missing.join(", ")}.\n` +
        `On Debian 12: apt install ${debianPackages}\nWith opam: opam install ${opamPackages}`,
    });
  notify?.(`Checking the Coq proof and building ${program}. This takes a few minutes, once.`);
  await mkdir(dirname(program), { recursive: true });
  // In a folder of its own, so that two first runs at once cannot disturb each other.
  const folder = await mkdtemp(`${program}.build-`);
  try {
    for (const path of paths) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await copyFile(join(root, path), join(folder, path));
    }
    await make(folder, jobs);
    await rename(join(folder, "build", programName), program);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
  return program;
}
