import { readFileSync, writeFileSync } from "node:fs";
import { executorsOfThisMachine } from "../../../src/run/devices/this-machine.js";
import { searcherFor } from "../../../src/run/executors/this-thread.js";
import { Forest } from "../../../src/run/prove/forest.js";
import { loadDomain } from "../../../src/run/prove/inputs.js";
import { Scheduler } from "../../../src/run/prove/scheduler.js";
import { Subdivision } from "../../../src/run/prove/subdivision.js";
import { fromWire, toWire } from "../../../src/search/tree/wire.js";

/** The search alone on one thread: its leaves are believed, and its tree goes to a file. */
async function search(domain, backend, treeFile) {
  const executors = executorsOfThisMachine({ backend }, 1);
  await executors.ready();
  const forest = new Forest();
  await new Scheduler(executors).run(new Subdivision({ domain, forest, timeLimit: 300, skipsReplay: true }));
  await executors.close();
  writeFileSync(treeFile, JSON.stringify(toWire(domain, [...forest.nodes()])));
}

/** The exact replay alone of that tree, with its repairs, on one thread. */
async function replay(domain, _, treeFile) {
  const tasks = [{ path: [], tree: fromWire(domain, JSON.parse(readFileSync(treeFile, "utf8"))) }];
  await searcherFor(domain).run({ tasks, boxes: Infinity, seconds: 300 });
}

export const runStage = async (stage, lemma, backend, treeFile) =>
  ({ search, replay })[stage](loadDomain(lemma), backend, treeFile);
