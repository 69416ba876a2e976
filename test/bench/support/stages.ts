import { readFileSync, writeFileSync } from "node:fs";
import * as Effect from "effect/Effect";
import { searcherFor } from "../../../src/run/executors/run-here.js";
import { Executors } from "../../../src/run/executors/service.js";
import { Forest } from "../../../src/run/prove/forest.js";
import { loadDomain } from "../../../src/run/prove/inputs.js";
import { Scheduler } from "../../../src/run/prove/scheduler.js";
import { sessionFor } from "../../../src/run/prove/session.js";
import { Subdivision } from "../../../src/run/prove/subdivision.js";
import { fromWire, toWire } from "../../../src/search/tree/wire.js";

/** The search alone on one thread: its leaves are believed, and its tree goes to a file. */
async function search(domain, backend, treeFile) {
  const forest = new Forest();
  const work = Effect.gen(function* () {
    yield* (yield* Executors).ready;
    yield* (yield* Scheduler).run(new Subdivision({ domain, forest, timeLimit: 300, skipsReplay: true }));
  });
  await Effect.runPromise(Effect.provide(work, sessionFor({ backend, jobs: 1 })));
  writeFileSync(treeFile, JSON.stringify(toWire(domain, [...forest.nodes()])));
}

/** The exact replay alone of that tree, with its repairs, on one thread. */
function replay(domain, _, treeFile) {
  const tasks = [{ path: [], tree: fromWire(domain, JSON.parse(readFileSync(treeFile, "utf8"))) }];
  searcherFor(domain).run({ tasks, boxes: Infinity, seconds: 300 });
}

export const runStage = async (stage, lemma, backend, treeFile) =>
  ({ search, replay })[stage](loadDomain(lemma), backend, treeFile);
