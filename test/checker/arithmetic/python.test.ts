import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, it } from "vitest";
import { textOf } from "./oracle.js";
import { cell, number } from "./random.js";
import { enclosuresOf, families, resultsOf, series } from "./samples.js";
import { has } from "../../support/tools.js";

it.runIf(has("python3"))("the second checker computes the very same ranges and linear bounds", () => {
  const random = fc
    .sample(fc.tuple(number(4), cell), { seed: 1, numRuns: 500, unbiased: true })
    .map(([term, { unit, sides }]) => ({
      expressions: [textOf(term)],
      unit,
      boxes: [sides.map((side) => side.map(BigInt))],
    }));
  const samples = { ...families, random };
  const input = JSON.stringify([samples, series], (_, value) =>
    typeof value === "bigint" ? `${value}` : value,
  );
  const script = "test/checker/arithmetic/second_checker.py";
  const theirs = JSON.parse(
    execFileSync("python3", [script], { input, maxBuffer: 1 << 26, encoding: "utf8" }),
  );
  for (const [name, parts] of Object.entries(samples)) expect(theirs[name], name).toEqual(resultsOf(parts));
  for (const name of Object.keys(series)) expect(theirs[name], name).toEqual(enclosuresOf(name));
});
