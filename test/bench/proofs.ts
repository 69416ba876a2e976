/** Search, exact replay and verification of lemmas, on each back end and against peers. See docs/performance.md. */
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { filesBelow, isFolder } from "../../src/io/folders.js";
import { hasClaim } from "../../checker/kernel/language/statement.js";
import { loadLemma } from "../../src/read/lemma/load.js";
import { boxcert, cost, folder, measure, row, table } from "./support/measure.js";
import { runAuthors, runPeer } from "./support/peers.js";
import { runStage } from "./support/stages.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    backends: { type: "string", default: "cpu,webasm,gpu" },
    "time-limit": { type: "string", default: "300" },
    "peer-limit": { type: "string", default: "10" },
    authors: { type: "string" },
    stage: { type: "string" },
  },
});
const nameOf = (lemma) => basename(lemma, ".lemma");
const proving = (input, backend, out) =>
  boxcert(
    "prove",
    input,
    "--backend",
    backend,
    "--out",
    out,
    "--fresh",
    "--time-limit",
    values["time-limit"],
  );

function eachLemma(lemmas, backends) {
  const [ours, tree] = [new Map(), join(folder, "tree.json")];
  const columns = ["search, one thread", "exact replay, one thread", "prove", "verify"];
  table(
    "Each cost is wall s / CPU s / peak MB, with start-up.",
    "lemma",
    "back end",
    "status",
    "leaves",
    "bytes",
    ...columns,
  );
  for (const lemma of lemmas)
    for (const backend of backends) {
      const proved = proving(lemma, backend, join(folder, "each"));
      const [{ status, leaves, certificate, message, seconds }] = proved.results;
      if (status !== "proved") {
        row(
          nameOf(lemma),
          backend,
          `${status}: ${message.split("\n")[0]}`,
          leaves ?? "",
          "",
          "",
          "",
          cost(proved),
          "",
        );
        continue;
      }
      const stages = ["search", "replay"].map((stage) =>
        measure(process.argv[1], "--stage", stage, lemma, backend, tree),
      );
      const verified = boxcert("verify", certificate);
      row(
        nameOf(lemma),
        backend,
        verified.results[0].status,
        leaves,
        statSync(certificate).size,
        ...[...stages, proved, verified].map(cost),
      );
      if (!ours.has(lemma)) ours.set(lemma, { wall: proved.wall, seconds });
    }
  return ours;
}

function eachFolder(folders, backend) {
  table(
    `Whole folders, on ${backend}.`,
    "folder",
    "proved",
    "leaves",
    "bytes",
    "prove",
    "verify",
    "verify, one job",
    "ratio",
  );
  for (const [index, input] of folders.entries()) {
    const out = join(folder, `whole-${index}`);
    const proved = proving(input, backend, out);
    const [all, one] = [boxcert("verify", out), boxcert("verify", out, "--jobs", "1")];
    const sum = (of) => proved.results.reduce((total, result) => total + of(result), 0);
    const bytes = sum(({ certificate }) => (certificate ? statSync(certificate).size : 0));
    const count = `${sum(({ status }) => Number(status === "proved"))} of ${proved.results.length}`;
    row(
      input,
      count,
      sum(({ leaves = 0 }) => leaves),
      bytes,
      ...[proved, all, one].map(cost),
      (one.wall / all.wall).toFixed(2),
    );
  }
}

async function againstPeers(ours, limit) {
  const authors = values.authors ? await runAuthors(values.authors) : {};
  const title = `Wall seconds, and their ratio to ours. Z3 and Coq get ${limit} s; they and we count start-up. The authors' prover does not, so its ratio is to our seconds without it.`;
  table(title, "lemma", "boxcert", "without start-up", "Z3", "Coq Interval", "the authors' prover");
  const ratio = (theirs, own) =>
    typeof theirs === "number" ? `${theirs.toFixed(2)} (${(theirs / own).toFixed(1)}x)` : (theirs ?? "");
  for (const [lemma, { wall, seconds }] of ours) {
    const [z3, coq] =
      limit > 0 ? [await runPeer("z3", lemma, limit), await runPeer("coqc", lemma, limit)] : [];
    row(
      nameOf(lemma),
      wall.toFixed(2),
      seconds.toFixed(2),
      ratio(z3, wall),
      ratio(coq, wall),
      ratio(authors[nameOf(lemma)], seconds),
    );
  }
  const shared = [...ours].filter(([lemma]) => nameOf(lemma) in authors);
  const total = (of) => shared.reduce((sum, entry) => sum + of(...entry), 0);
  const [wall, seconds] = [total((_, own) => own.wall), total((_, own) => own.seconds)];
  const theirs = total((lemma) => authors[nameOf(lemma)]);
  if (shared.length > 1)
    row("those of the authors' prover", wall.toFixed(2), seconds.toFixed(2), "", "", ratio(theirs, seconds));
}

if (values.stage) await runStage(values.stage, ...positionals);
else {
  const inputs =
    positionals.length > 0 ? positionals : ["certificates/squares-in-disk", "certificates/disks-in-disk"];
  const files = inputs.flatMap((input) => (isFolder(input) ? filesBelow(input, [".lemma"]) : [input]));
  const backends = values.backends.split(",");
  const ours = eachLemma(
    files.filter((file) => hasClaim(loadLemma(file))),
    backends,
  );
  if (inputs.some(isFolder)) eachFolder(inputs.filter(isFolder), backends[0]);
  await againstPeers(ours, Number(values["peer-limit"]));
}
