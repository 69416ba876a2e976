import { existsSync } from "node:fs";
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import { expect, it } from "vitest";
import { Pool } from "../../src/run/executors/pool.js";
import { loadDomain } from "../../src/run/prove/inputs.js";
import { proving } from "../../src/run/prove/prove.js";
import { Searcher } from "../../src/search/searcher.js";
import { isOpen } from "../../src/search/tree/tree.js";
import { forThisTest } from "../support/effects.js";
import { endless, lemmaFile, parabola } from "../support/lemmas.js";

const endlessJob = { tasks: [{ path: [] }], boxes: Infinity, seconds: Infinity, proposeOnly: true };

it("a search that is no longer wanted ends at the next box", () => {
  let asked = 0;
  const outcome = new Searcher(loadDomain("a.lemma", endless)).run(endlessJob, () => ++asked < 50);
  expect([outcome, asked]).toEqual([{ trees: [] }, 51]);
});

it("an interruption reaches a thread's search, and frees the thread", async () => {
  const pool = await forThisTest(Pool.open(1));
  const small = () => pool.run(loadDomain("a.lemma", parabola), { ...endlessJob, boxes: 1000 });
  // The thread has started, so that the endless job is under way when it is interrupted.
  await Effect.runPromise(small());
  const search = pool.run(loadDomain("a.lemma", endless), endlessJob);
  expect(await Effect.runPromise(Effect.timeoutOption(search, 200))).toEqual(Option.none());
  const [tree] = (await Effect.runPromise(small())).trees;
  expect(tree.filter(isOpen)).toEqual([]);
});

it("a proof that is interrupted as a fiber keeps its work in the checkpoint", async () => {
  const file = lemmaFile(endless);
  const hasWork = Deferred.makeUnsafe();
  const onProgress = ({ leaves }) => leaves > 100 && Deferred.doneUnsafe(hasWork, Effect.void);
  await Effect.runPromise(
    Effect.raceFirst(proving([file], { jobs: 1, onProgress }), Deferred.await(hasWork)),
  );
  expect(existsSync(file.replace(".lemma", ".cert.checkpoint"))).toBe(true);
  expect(existsSync(file.replace(".lemma", ".cert"))).toBe(false);
});
