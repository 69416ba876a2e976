import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["checker/kernel/rules/domain.ts", 'export { prove } from "../src/prove/prove.js";', "imports"],
  ["checker/placement/gap.ts", 'import "../../src/index.js";', "imports"],
  ["checker/kernel/rules/domain.ts", 'await import("../src/index.js");', "syntax"],
  ["checker/kernel/rules/domain.ts", "export const half = 0.5;", "syntax"],
  ["checker/kernel/arithmetic/interval.ts", "export const small = 1e-9;", "syntax"],
  ["checker/kernel/arithmetic/elementary.ts", "export const root = Math.sqrt(2);", "globals"],
  ["checker/kernel/rules/linear-rule.ts", "export const rough = Number(2n);", "globals"],
  ["checker/placement/gap.ts", 'export const rough = parseFloat("2");', "globals"],
  ["checker/kernel/file/survey.ts", 'import "node:fs";', "imports"],
  ["checker/kernel/verdict.ts", 'import "effect/Effect";', "imports"],
  ["src/steps/tactics/sign.ts", 'export const isErf = (op) => op === "erf";', "syntax"],
  ["src/write/export/coq.ts", "export const spellings = { sinc: 1 };", "syntax"],
  ["checker/verify.ts", 'import "./node/host.js";', "imports"],
  ["checker/bag/check.ts", 'export const bytes = Buffer.from("");', "globals"],
  ["checker/node/host.ts", 'import "node:fs";', undefined],
  ["checker/kernel/arithmetic/interval.ts", "export const exact = 1n / 2n;", undefined],
])("the linter on %s: %s", async (filePath, code, rule) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId).filter((id) => !id?.startsWith("layers/"))).toEqual(
    rule ? [`no-restricted-${rule}`] : [],
  );
});
