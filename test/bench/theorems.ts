/** Exports certificates as Coq theorems, and compiles them. Arguments: certificates, lemmas or folders of certificates. */
import { spawnSync } from "node:child_process";
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { exportTheorem } from "../../src/write/theorem/theorem.js";
import { boxcert, folder, row, table } from "./support/measure.js";

const library = resolve("checker/coq");
const given = process.argv.slice(2);
const inputs = given.length > 0 ? given : ["certificates/squares-in-disk", "certificates/disks-in-disk"];

function certificatesOf(input) {
  if (statSync(input).isDirectory())
    return readdirSync(input, { recursive: true })
      .filter((name) => name.endsWith(".cert"))
      .sort()
      .map((name) => join(input, name));
  if (input.endsWith(".cert")) return [input];
  const file = join(folder, `${basename(input, ".lemma")}.cert`);
  const [{ status }] = boxcert("prove", input, "--out", folder).results;
  if (status !== "proved") throw new Error(`${input} is ${status}`);
  return [file];
}

/** Whether it compiles, and in how many CPU seconds. */
function compile(text) {
  writeFileSync(join(folder, "Exported.v"), text);
  const timed = 'TIMEFORMAT="%U %S"; time coqc -noglob -R "$1" Boxcert Exported.v';
  const { status, stderr } = spawnSync("bash", ["-c", timed, "bash", library], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, LC_NUMERIC: "C" },
  });
  const said = stderr.trimEnd().split("\n");
  const [user, system] = said.pop().split(" ").map(Number);
  if (status !== 0) console.error(said.slice(0, 10).join("\n"));
  return { compiles: status === 0, seconds: user + system };
}

if (
  spawnSync("make", ["-C", library, `-j${availableParallelism()}`, "--silent"], { stdio: "inherit" })
    .status !== 0
)
  throw new Error("checker/coq does not build");

table(
  "CPU seconds of coqc, with the loading of its libraries.",
  "certificate",
  "KB of Coq",
  "compiles",
  "seconds",
);
const results = [];
for (const file of inputs.flatMap(certificatesOf)) {
  const text = await exportTheorem(file);
  const { compiles, seconds } = compile(text);
  results.push({ compiles, seconds });
  row(basename(file), Math.ceil(text.length / 1000), compiles ? "yes" : "no", seconds.toFixed(1));
}
const compiled = results.filter(({ compiles }) => compiles).length;
row(
  "all together",
  "",
  `${compiled} of ${results.length}`,
  results.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(1),
);
if (compiled < results.length) process.exitCode = 1;
