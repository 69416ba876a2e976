// npm run bench -- size: the counts of lines in checker/README.md.
import { readdirSync, readFileSync } from "node:fs";
import { row, table } from "./support/measure.js";

const linesOf = (path) => readFileSync(path, "utf8").trimEnd().split("\n");

function sums(pairs) {
  const totals = new Map();
  for (const [name, count] of pairs) totals.set(name, (totals.get(name) ?? 0) + count);
  return [...totals];
}

/** A line with code on it counts as code, whatever follows. */
function kindOf(line) {
  if (line.trim() === "") return "blank";
  return /^\s*(\/\/|\/\*|\* |\*\/|\*$)/.test(line) ? "comment" : "code";
}

const sources = readdirSync("checker", { recursive: true })
  .filter((path) => /\.(ts|py)$/.test(path))
  .map((path) => ({ parts: path.split(/[/\\]/), lines: linesOf(`checker/${path}`) }));
const kernel = sources.filter(({ parts }) => parts[0] === "kernel");

table("The kernel", "part", "code", "comments");
const countsOf = (files) => {
  const kinds = files.flatMap(({ lines }) => lines.map(kindOf));
  return ["code", "comment"].map((kind) => kinds.filter((each) => each === kind).length);
};
const folderOf = ({ parts }) => (parts.length > 2 ? parts[1] : "the files at the top");
for (const folder of new Set(kernel.map(folderOf)))
  row(folder, ...countsOf(kernel.filter((file) => folderOf(file) === folder)));
row("in all", ...countsOf(kernel));

table("The checker, with comments and blank lines", "part", "lines");
for (const part of sums(sources.map(({ parts, lines }) => [parts[0], lines.length]))) row(...part);

/** esbuild starts each module's code with its path. The licences follow the last. */
function* origins(lines) {
  let origin = "glue";
  for (const line of lines) {
    const path = /^(?: {2})?\/\/ (\S+\.(?:ts|m?js|json))$/.exec(line)?.[1];
    if (path) origin = /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? "our code";
    if (path?.endsWith("/schemas.ts")) origin = "compiled schemas";
    if (path === "package.json") origin = "glue";
    if (/^\/\/ (ajv|effect|pako|@noble\/hashes)$/.test(line)) origin = "licences";
    yield [origin, 1];
  }
}

for (const file of ["dist/boxcert-verify.mjs", "dist/boxcert-verify.html"]) {
  const lines = linesOf(file);
  table(file, "origin", "lines");
  for (const part of sums(origins(lines))) row(...part);
  row("all", lines.length);
}
