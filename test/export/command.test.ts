import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { exportStatement } from "../../src/write/export/export.js";
import { prove } from "../../src/run/prove/prove.js";
import { boxcert, scratch } from "../support/cli.js";

const files = {
  "a.lemma": 'import "d.lemma" var x in [0, 1] claim c: f(x) < 2',
  "d.lemma": "def f(x) = x^2",
  "a.smt2": "(declare-fun y () Real [0, 1]) (assert (> (sin y) 2))",
  "damaged.cert": "{}\n",
};

it("writes the same for a lemma and its certificate, to standard output or a file", async () => {
  const cwd = scratch(files);
  await prove(join(cwd, "a.lemma"), { jobs: 1, backend: "cpu" });
  const printed = await boxcert(["export", "a.lemma", "--to", "smt2"], { cwd });
  expect(printed).toMatchObject({ code: 0, stdout: expect.stringContaining("(assert (<= 2.0 (* x x)))") });
  expect((await boxcert(["export", "a.cert", "--to", "smt2", "--out", "b.smt2"], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, "b.smt2"), "utf8")).toBe(printed.stdout);
});

it("takes an SMT-LIB file", async () => {
  expect(await exportStatement(join(scratch(files), "a.smt2"), "coq")).toContain("sin y <= 2.");
});

it("does not replace its input", async () => {
  const cwd = scratch(files);
  expect((await boxcert(["export", "a.smt2", "--to", "smt2", "--out", "./a.smt2"], { cwd })).code).toBe(2);
  expect(readFileSync(join(cwd, "a.smt2"), "utf8")).toBe(files["a.smt2"]);
});

it.each([
  ["d.lemma", "coq", "has no claim"],
  ["missing.lemma", "coq", "cannot read"],
  ["damaged.cert", "coq", "damaged.cert"],
  [resolve("test/fixtures/frozen/placement-cover.cert"), "coq", "holds no lemma"],
  ["a.lemma", "lean", "not one of smt2, coq, latex"],
])("refuses %s to %s", async (file, format, message) => {
  await expect(exportStatement(resolve(scratch(files), file), format)).rejects.toThrow(message);
});
