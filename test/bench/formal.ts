/** `verify --formal` against `verify`. Arguments: certificates or folders, by default each folder of certificates/. */
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { formalProgram } from "../../src/verify/formal/build.js";
import { boxcert, row, table } from "./support/measure.js";

const shipped = readdirSync("certificates", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => `certificates/${name}`);
const inputs = process.argv.length > 2 ? process.argv.slice(2) : shipped;

const started = performance.now();
await formalProgram(availableParallelism(), console.log);
console.log(`The formal checker was ready after ${((performance.now() - started) / 1000).toFixed(0)} s.`);

table("Wall seconds.", "input", "accepted", "leaves", "verify", "verify --formal", "ratio");
for (const group of [...inputs.map((input) => [input]), ...(inputs.length > 1 ? [inputs] : [])]) {
  const plain = boxcert("verify", ...group);
  const formal = boxcert("verify", "--formal", ...group);
  const accepted = formal.results.filter((verdict) => verdict.formal && verdict.status === "verified");
  if (accepted.length < formal.results.length) process.exitCode = 1;
  row(
    group.length > 1 ? "all together" : group[0],
    `${accepted.length} of ${formal.results.length}`,
    accepted.reduce((sum, { leaves }) => sum + leaves, 0),
    plain.wall.toFixed(2),
    formal.wall.toFixed(2),
    (formal.wall / plain.wall).toFixed(2),
  );
}
