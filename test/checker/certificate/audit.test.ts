import { readdirSync, readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

test.each([
  ["checker", 1500],
  ["checker/placement", 400],
])("%s/*.ts has at most %i lines", (folder, limit) => {
  const files = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  const text = files.map((name) => readFileSync(`${folder}/${name}`, "utf8")).join("");
  expect(files).toContain("verify.ts");
  expect(text.split("\n").length - 1).toBeLessThanOrEqual(limit);
});

const eslint = new ESLint();

test.each([
  ["checker/tree.ts", 'export { prove } from "../src/prove/prove.js";', "imports"],
  ["checker/placement/gap.ts", 'import "../../src/index.js";', "imports"],
  ["checker/tree.ts", 'await import("../src/index.js");', "syntax"],
  ["checker/tree.ts", "export const half = 0.5;", "syntax"],
  ["checker/interval.ts", "export const small = 1e-9;", "syntax"],
  ["checker/elementary.ts", "export const root = Math.sqrt(2);", "globals"],
  ["checker/linear-rule.ts", "export const rough = Number(2n);", "globals"],
  ["checker/placement/gap.ts", 'export const rough = parseFloat("2");', "globals"],
  ["checker/interval.ts", "export const exact = 1n / 2n;", undefined],
])("the linter on %s: %s", async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rule ? [`no-restricted-${rule}`] : []);
});
