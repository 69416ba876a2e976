/** What `boxcert pack` and `boxcert cover` share: options, reading, writing and reporting. */
import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Command, Option } from "commander";
import * as Effect from "effect/Effect";
import { counted } from "../../checker/api/arithmetic.js";
import { attempt, failureOrThrow, messageOf, printable } from "../../checker/api/errors.js";
import { writeAtomically } from "../io/atomic.js";
import { placementCertificate } from "../placement/certificate.js";
import { describeContainer } from "../placement/containers.js";
import { figure } from "../placement/failure.js";
import type { Placement, PlacementFailure } from "../placement/index.js";
import { parseSizes, type ReadOptions, type SizeList } from "../placement/input/index.js";
import { measures } from "../placement/input/measures.js";
import { refuse } from "../placement/input/size.js";
import { placementSvg } from "../placement/svg.js";
import { loadSigner, writeSigned } from "../write/signing/sign.js";
import { note, runCommand, say, sayJson } from "./run.js";

export interface FileOptions extends ReadOptions {
  readonly out?: string;
  readonly key?: string;
  readonly svg?: string;
  readonly guides?: boolean;
  readonly json?: boolean;
}

export const withFileOptions = (command: Command, guides: string): Command =>
  command
    .option("--column <heading>", "the column of the sizes, by its heading or its position from 1")
    .addOption(
      new Option("--measure <what>", "what the sizes measure, whatever their heading says").choices(measures),
    )
    .option("--encoding <name>", "the file's code page, such as windows-1250, cp850 or shift_jis")
    .option("--out <file>", "write a placement certificate, and its signature beside it")
    .option("--key <file>", "the OpenSSH key that signs the certificate")
    .option("--svg <file>", "draw the result")
    .option("--guides", `add ${guides} to the drawing`)
    .option("--json", "print the result as one line of JSON");

const mostRowsShown = 50;

async function readSizes(file: string, shape: Placement["shape"], options: ReadOptions): Promise<SizeList> {
  const name = file === "-" ? "standard input" : file;
  const bytes = await (file === "-" ? buffer(process.stdin) : readFile(file)).catch((cause) =>
    refuse(`cannot read ${name}: ${messageOf(cause)}`),
  );
  try {
    return parseSizes(bytes, shape, (message) => note(printable(`${name}: ${message}`)), options);
  } catch (cause) {
    return refuse(printable(`${name}: ${failureOrThrow(cause).message}`));
  }
}

/** Refuses, before any work, outputs that would overwrite the input, the key or each other. */
async function checkPaths(file: string, { out, svg, key, guides }: FileOptions): Promise<void> {
  if (guides && !svg) refuse("--guides adds to a drawing: give --svg FILE too");
  if (out === "" || svg === "") refuse(`${out === "" ? "--out" : "--svg"} needs a file name`);
  const paths = {
    "the input": file,
    "the key": key,
    "the certificate": out,
    "the signature": out && `${out}.sig`,
    "the drawing": svg,
  };
  const roles = new Map<string, string>();
  for (const [role, path] of Object.entries(paths)) {
    if (!path) continue;
    const found = await stat(path, { bigint: true }).catch(() => undefined);
    if (found?.isDirectory()) refuse(`${path} is a folder, but ${role} must be a file`);
    const identity = found ? `${found.dev}:${found.ino}` : resolve(path);
    if (roles.has(identity)) refuse(`${path} would be both ${roles.get(identity)} and ${role}`);
    roles.set(identity, role);
  }
}

function describe(placement: Placement, names: readonly string[], { out, svg }: FileOptions): string {
  const { status, shape, items, container, density, guarantee, tolerance, approximationFactor } = placement;
  const packed = status === "packed";
  const howMany = counted(items.length, shape.slice(0, -1));
  const limit =
    guarantee === undefined
      ? "no guarantee for an acute triangle"
      : `guaranteed ${packed ? "up to" : "from"} ${figure(guarantee)}`;
  const lines = [
    `${status}: ${packed ? `${howMany} into ${describeContainer(container)}` : `${describeContainer(container)} with ${howMany}`}`,
    `algorithm: ${placement.algorithm}`,
    `density: ${figure(density)} (${limit})`,
    `tolerance: ${tolerance} (${tolerance === "0" ? "exact" : `sizes ${packed ? "shrink" : "grow"} by this fraction`})`,
    container.shape === "triangle" &&
      `vertices: ${container.vertices.map(([x, y]) => `(${x}, ${y})`).join(", ")}`,
    approximationFactor &&
      `approximation factor: ${approximationFactor} (the area is at most this many times the smallest possible)`,
    out && `certificate: ${out}`,
    svg && `drawing: ${svg}`,
    ...items
      .slice(0, mostRowsShown)
      .map(
        ({ size, x, y }, at) =>
          `  ${at + 1}. ${names[at] ? `${names[at]}: ` : ""}size ${size} at (${x}, ${y})`,
      ),
    items.length > mostRowsShown &&
      `  and ${items.length - mostRowsShown} more: --json and --out have them all`,
  ];
  return lines
    .filter((line) => typeof line === "string")
    .map(printable)
    .join("\n");
}

/** Exits with 0 when placed, 1 when the method fails, and 2 on an error. */
export function runPlacement(
  file: string,
  shape: Placement["shape"],
  options: FileOptions,
  solve: (sizes: string[]) => Promise<Placement | PlacementFailure>,
): Promise<void> {
  const { out, svg, key, json } = options;
  const work = Effect.gen(function* () {
    yield* attempt(() => checkPaths(file, options));
    const { sizes, names } = yield* attempt(() => readSizes(file, shape, options));
    const started = performance.now();
    const result = yield* attempt(() => solve(sizes));
    const seconds = Math.round(performance.now() - started) / 1000;
    const { status, algorithm, container, density, guarantee, timedOut } = result;
    if (timedOut) note("the time limit cut the search short, so another run may give another result");
    const report = { file, status, algorithm, container, density, guarantee, seconds, timedOut };
    if (result.status === "failed") {
      if (json) sayJson({ ...report, message: result.message });
      else say(`failed: ${result.message}`);
      return 1;
    }
    if (out)
      yield* attempt(async () => writeSigned(out, placementCertificate(result), await loadSigner(key, note)));
    if (svg) yield* attempt(async () => writeAtomically(svg, placementSvg(result, names)));
    const { approximationFactor, tolerance, items } = result;
    if (json) sayJson({ ...report, approximationFactor, tolerance, certificate: out, items });
    else say(describe(result, names, options));
    return 0;
  });
  const reportAsJson = ({ message }: { message: string }) =>
    Effect.sync(() => (sayJson({ file, status: "error", message }), 2));
  return runCommand(json ? Effect.catch(work, reportAsJson) : work);
}
