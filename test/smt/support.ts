import { join } from "node:path";
import { prove } from "../../src/run/prove/prove.js";
import { scratch } from "../support/cli.js";

/** A script over the variables of `ranges`, as in { x: "[0, 1]" }. An empty range leaves one unbounded. */
export const script = (ranges, ...assertions) =>
  [
    ...Object.entries(ranges).map(([name, range]) => `(declare-fun ${name} () Real ${range})`),
    ...assertions.map((assertion) => `(assert ${assertion})`),
    "(check-sat)",
  ].join("\n");

export async function solve(text, timeLimit = 30) {
  const file = join(scratch({ "a.smt2": text }), "a.smt2");
  return (await prove(file, { jobs: 1, backend: "cpu", timeLimit }))[0];
}
