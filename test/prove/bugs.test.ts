import { writeFileSync } from "node:fs";
import * as Effect from "effect/Effect";
import { afterEach, expect, test, vi } from "vitest";
import { Domain } from "../../checker/kernel/rules/domain.js";
import { verifyAll } from "../../checker/verify-all.js";
import { prove } from "../../src/run/prove/prove.js";
import { Searcher } from "../../src/search/searcher.js";
import { host, verify } from "../../src/verify/verify.js";
import { lemmaFile, parabola } from "../support/lemmas.js";
import { good, lemma, saved, verdictOn } from "../checker/certificate/forge.js";

afterEach(() => void vi.restoreAllMocks());

const ours = /^internal error: out of order\nthis is a fault in boxcert, not in your input/;
const bug = () => {
  throw new TypeError("out of order");
};

test("a bug in a rule is reported as ours, and rejects nothing", async () => {
  vi.spyOn(Domain.prototype, "kills").mockImplementation(bug);
  expect(await verdictOn(good)).toMatchObject({ status: "error", message: expect.stringMatching(ours) });
});

test("a bug in the reading of a source is not taken for a source that cannot be read", async () => {
  const file = await saved(good);
  writeFileSync(file.replace(".cert", ".lemma"), lemma);
  const platform = { ...host(), reader: { read: bug, readsSmt: false } };
  expect(
    await Effect.runPromise(verifyAll({ inputs: [file], jobs: 1, complete: true }, platform)),
  ).toMatchObject([{ status: "error", message: expect.stringMatching(ours) }]);
});

test("a bug in the search is reported as ours, and spoils no other lemma", async () => {
  vi.spyOn(Searcher.prototype, "run").mockImplementationOnce(bug);
  expect(await prove([lemmaFile(parabola), lemmaFile(parabola)], { jobs: 1 })).toMatchObject([
    { status: "error", message: expect.stringMatching(ours) },
    { status: "proved" },
  ]);
});

test("a file that is missing is no bug", async () =>
  expect(await verify("no such.cert")).toMatchObject([
    { status: "error", message: expect.stringMatching(/^cannot read no such.cert/) },
  ]));

test("what the caller's own listener throws is not called a bug of ours", async () =>
  expect(await prove(lemmaFile(parabola), { jobs: 1, onProgress: bug })).toMatchObject([
    { status: "error", message: "out of order" },
  ]));
