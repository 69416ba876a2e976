import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { verify } from "../../../src/verify/verify.js";
import { seededRandom } from "../../placement/instances.js";
import { jsonLines, scratch, start } from "../../support/cli.js";
import { has } from "../../support/tools.js";

const folder = "test/fixtures/steps";
// For a longer search: SEED=2 RUNS=20 npx vitest run test/checker/steps/python
const random = seededRandom(Number(process.env.SEED ?? 1));
const variantsOfEach = 6 * Number(process.env.RUNS ?? 1);
const anyOf = (list) => list[Math.floor(random() * list.length)];

const listsIn = (steps) => [
  steps,
  ...steps.flatMap(({ yes, no, proof }) => [yes, no, proof].filter(Boolean).flatMap(listsIn)),
];

/** Makes one change, which may or may not spoil the argument. */
function alter({ steps }) {
  const places = listsIn(steps).flatMap((list) => list.map((step, at) => ({ list, step, at })));
  const { list, step, at } = anyOf(places);
  const other = anyOf(places.filter((place) => place.step.step === step.step)).step;
  const key = anyOf(Object.keys(step).filter((name) => name !== "step"));
  anyOf([
    () => list.splice(at, 1),
    () => list.unshift(...list.splice(at, 1)),
    () => (step[key] = key === "strict" ? !step.strict : structuredClone(other[key])),
    () => list.splice(at, 0, structuredClone(anyOf(places).step)),
  ])();
}

it.runIf(has("python3"))("both checkers accept the same outlines, as they are and altered", async () => {
  const names = readdirSync(folder).filter((name) => name.endsWith(".cert"));
  const files = {};
  for (const name of names) {
    const text = (files[name] = readFileSync(join(folder, name), "utf8"));
    const end = text.indexOf("\n");
    for (let variant = 0; variant < variantsOfEach; variant++) {
      const header = JSON.parse(text.slice(0, end));
      alter(header.outline);
      files[`${variant}-${name}`] = JSON.stringify(header) + text.slice(end);
    }
  }
  const all = scratch(files);
  const statusesOf = (verdicts) => Object.fromEntries(verdicts.map(({ file, status }) => [file, status]));
  const ours = statusesOf(await verify(all, { jobs: 1 }));
  const { stdout } = await start("python3", ["checker/boxcert_verify.py", all, "--json"]).done;
  expect(statusesOf(jsonLines(stdout))).toEqual(ours);
  expect(names.filter((name) => ours[join(all, name)] !== "verified")).toEqual([]);
  expect(Object.values(ours).filter((status) => status === "rejected").length).toBeGreaterThan(names.length);
});

it("the Python checker's theorems are those of the specification", () => {
  const rowsOf = (file, row) =>
    Array.from(readFileSync(file, "utf8").matchAll(row), (match) => match.slice(1));
  const specified = rowsOf("checker/kernel/steps/SPEC.md", /^\| `([^`]+)` \| `([^`]+)` \| `([^`]+)` \|$/gm);
  const [, table] = /^THEOREMS = \{$([^}]*)/m.exec(readFileSync("checker/boxcert_verify.py", "utf8"));
  expect(specified.length).toBeGreaterThan(30);
  expect(Array.from(table.matchAll(/"([^"]*)"/g), ([, text]) => text)).toEqual(specified.flat());
});
