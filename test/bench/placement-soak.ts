/**
 * Runs 100,000 seeded instances of each algorithm through the exact check, and exits with 1 if any fails.
 * Three in four are at the critical density. The others have a millionth to spare, and must have tolerance 0.
 * Arguments narrow the run: a number of instances, and names of problems.
 */
import { seededRandom } from "../placement/instances.js";
import { atCritical, problemNames, problems, randomSizes } from "../placement/problems.js";

const asked = process.argv.slice(2);
const instances = Number(asked.find(Number) ?? 100_000);
const named = problemNames.filter((name) => asked.includes(name));

console.log("| problem | instances | items | with a tolerance | failures | CPU seconds |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const name of named.length > 0 ? named : problemNames) {
  const before = process.cpuUsage();
  let [items, inexact, failures] = [0, 0, 0];
  for (let seed = 0; seed < instances; seed++) {
    const random = seededRandom(seed);
    const problem = problems[name](random);
    const spare = seed % 4 === 0 ? 1e-6 : 0;
    const sizes = atCritical(problem, randomSizes(seed % 101 === 0 ? 1000 : 40, random), spare);
    const result = await problem.solve(sizes);
    items += sizes.length;
    if (result.status !== "failed" && result.tolerance !== "0") inexact++;
    if (result.status === "failed" || (spare > 0 && result.tolerance !== "0")) {
      if (++failures <= 5) console.error(JSON.stringify({ name, seed, container: problem.container, sizes }));
      process.exitCode = 1;
    }
  }
  const { user, system } = process.cpuUsage(before);
  console.log(
    `| ${name} | ${instances} | ${items} | ${inexact} | ${failures} | ${Math.round((user + system) / 1e6)} |`,
  );
}
