import { spawn, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { exportStatement } from "../../../src/write/export/export.js";
import { folder } from "./measure.js";

const peers = {
  z3: { format: "smt2", file: "peer.smt2", proves: ({ stdout }) => stdout.startsWith("unsat") },
  coqc: { format: "coq", file: "peer.v", proves: ({ status }) => status === 0 },
};

/** Runs a peer on the exported lemma. The result is its wall seconds, or the reason why there are none. */
export async function runPeer(name, lemma, limit) {
  const { format, file, proves } = peers[name];
  writeFileSync(join(folder, file), await exportStatement(lemma, format));
  const started = performance.now();
  const ended = spawnSync(name, [file], {
    cwd: folder,
    encoding: "utf8",
    timeout: 1000 * limit,
    killSignal: "SIGKILL",
  });
  if (ended.error) return ended.error.code === "ETIMEDOUT" ? "out of time" : "not installed";
  return proves(ended) ? (performance.now() - started) / 1000 : "no proof";
}

/** The wall seconds of the authors' prover on one to four subcontainers, by our lemmas' names. */
export async function runAuthors(program) {
  const seconds = {};
  const child = spawn(program, { stdio: ["ignore", "pipe", "ignore"] });
  let count = 0;
  for await (const line of createInterface({ input: child.stdout })) {
    if (line.includes("Starting proof"))
      count = ["One", "Two", "Three", "Four"].findIndex((word) => line.includes(`${word} Sub`)) + 1;
    const took = /Proof took (\S+) s/.exec(line);
    if (took && count > 0) seconds[`subcontainers-${count}`] = Number(took[1]);
    if (took && count === 4) break;
  }
  child.kill("SIGKILL");
  return seconds;
}
