// Proves each .smt2 file in a folder, and holds the answers against those that are known.
// Usage: node smt.mjs FOLDER [SECONDS=60] [JOBS=all] [CLI=dist/boxcert.js]
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";

const [folder, limit = "60", jobs = `${availableParallelism()}`, cli = "dist/boxcert.js"] =
  process.argv.slice(2);
if (!folder || !existsSync(cli)) {
  console.error("usage: smt.mjs FOLDER [SECONDS] [JOBS] [CLI]; build the command line first");
  process.exit(2);
}

const index = join(folder, "index.tsv");
const listed = existsSync(index)
  ? parse(readFileSync(index), { delimiter: "\t", columns: true, quote: false })
  : [];
const expectedOf = (file) =>
  listed.find((row) => row.file === file)?.expected ??
  /:status\s+(\w+)/.exec(readFileSync(join(folder, file), "utf8"))?.[1] ??
  "unknown";

const out = mkdtempSync(join(tmpdir(), "boxcert-smt-"));
function boxcert(...args) {
  const env = { ...process.env, XDG_CONFIG_HOME: out };
  const run = spawnSync(process.execPath, [cli, ...args, "--jobs", jobs, "--json"], {
    env,
    encoding: "utf8",
  });
  return run.stdout ? JSON.parse(run.stdout) : { status: "error" };
}

const files = readdirSync(folder)
  .filter((file) => file.endsWith(".smt2"))
  .sort();
let [decided, wrong] = [0, 0];
console.log("| file | expected | answer | leaves | seconds |\n| --- | --- | --- | --- | --- |");
for (const file of files) {
  const started = performance.now();
  const result = boxcert("prove", join(folder, file), "--out", out, "--time-limit", limit);
  const seconds = (performance.now() - started) / 1000;
  const answer = { proved: "unsat", refuted: "sat" }[result.status];
  const expected = expectedOf(file);
  const isUnverified = answer === "unsat" && boxcert("verify", result.certificate).status !== "verified";
  const isWrong = isUnverified || (answer && expected !== "unknown" && answer !== expected);
  if (isWrong) wrong++;
  else if (answer && seconds <= Number(limit)) decided++;
  const cells = [
    file,
    expected,
    `${answer ?? result.status}${isWrong ? " (WRONG)" : ""}`,
    result.leaves ?? "",
    seconds.toFixed(1),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
rmSync(out, { recursive: true });
console.log(
  `\n${decided} of ${files.length} decided within ${limit} s each with --jobs ${jobs}; ${wrong} wrong`,
);
process.exitCode = wrong > 0 ? 1 : 0;
