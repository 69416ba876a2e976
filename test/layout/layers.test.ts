import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

async function complaints(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId?.startsWith("layers/")).map(({ message }) => message);
}

test.each([
  'import "../run/prove/prove.js";',
  'import type { A } from "../run/prove/prove.js";',
  'export * from "../run/prove/prove.js";',
  'export { a } from "../../src/run/prove/prove.js";',
  'await import("../run/prove/prove.js");',
  'export type A = typeof import("../run/prove/prove.js");',
])("a lower layer may not say %s", async (code) => {
  expect(await complaints("src/search/a.ts", code)).toEqual([
    "src/search lies below src/run, and may not import it.",
  ]);
});

test("nothing goes round the layers through the library's index", async () => {
  expect(await complaints("src/write/report/a.ts", 'import "../../index.js";')).toHaveLength(1);
});

test("lower layers, the own layer, the checker and packages may be imported", async () => {
  const paths = ["../search/grow.js", "./cli/a.js", "../../checker/kernel/errors.js", "effect/Effect"];
  expect(await complaints("src/run/a.ts", paths.map((path) => `import "${path}";`).join("\n"))).toEqual([]);
});

test("a new folder must be given a layer", async () => {
  expect(await complaints("src/new/a.ts", "export {};")).toEqual(["Add src/new to the layers."]);
});
