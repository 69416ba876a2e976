/**
 * Places and exactly checks many items at the critical density, and prints CPU seconds and peak memory.
 * Arguments narrow the run: counts, names of problems, and names of families or "12 orders".
 */
import { execFileSync } from "node:child_process";
import { familyNames, relativeSizes, seededRandom, spanningSizes } from "../placement/instances.js";
import { atCritical, problemNames, problems } from "../placement/problems.js";

async function measure(name, family, count) {
  const [problem, random] = [problems[name](), seededRandom(1)];
  const relative =
    family === "12 orders" ? spanningSizes(12, count, random) : relativeSizes(family, count, random);
  const sizes = atCritical(problem, relative);
  const before = process.cpuUsage();
  const { status, tolerance } = await problem.solve(sizes);
  const { user, system } = process.cpuUsage(before);
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  return [status, tolerance, ((user + system) / 1e6).toFixed(1), megabytes];
}

const [script, ...asked] = process.argv.slice(1);
const chosen = (all, usual = all) =>
  asked.some((word) => all.includes(word)) ? all.filter((word) => asked.includes(word)) : usual;

if (asked[0] === "--one") console.log((await measure(asked[1], asked[2], Number(asked[3]))).join(" | "));
else {
  console.log("| problem | sizes | items | status | tolerance | CPU seconds | peak MB |");
  console.log("| --- | --- | --- | --- | --- | --- | --- |");
  for (const name of chosen(problemNames))
    for (const family of chosen([...familyNames, "12 orders"]))
      for (const count of chosen(asked.filter(Number), ["10000", "100000"])) {
        // A process for each, so that the peak memory is its own.
        const figures = execFileSync(process.execPath, [script, "--one", name, family, count], {
          encoding: "utf8",
        });
        console.log(`| ${name} | ${family} | ${count} | ${figures.trim()} |`);
        if (figures.startsWith("failed")) process.exitCode = 1;
      }
}
