import { Worker } from "node:worker_threads";

// The process in which tests run. It answers one request at a time, and a mutant may well bring it down.

const cpuMs = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system) / 1000;

// A limit on CPU time, unlike one on the clock, does not kill mutants merely because the machine is busy.
const deadlines = new Float64Array(new SharedArrayBuffer(16)).fill(Infinity);
const watchdog = `const deadlines = require("node:worker_threads").workerData, cpuMs = ${cpuMs};
  setInterval(() => {
    if (cpuMs() > deadlines[0] || Date.now() > deadlines[1] || process.memoryUsage.rss() > 1e9)
      process.kill(process.pid, "SIGKILL");
  }, 100);`;
new Worker(watchdog, { eval: true, workerData: deadlines }).unref();

let [active, calls, callLimit, reached, loads] = [-1, 0, Infinity, undefined, 0];
globalThis.mutantIsOn = (id) => {
  if (reached) reached[id] = 1;
  if (++calls > callLimit) throw new Error("endless loop");
  return id === active;
};

function allow(switches, ms) {
  [calls, callLimit] = [0, switches];
  deadlines.set([cpuMs() + ms, Date.now() + 40 * ms]);
}

// Each load is fresh, so that no constant or cache outlives its mutant.
const load = (bundle) => import(`${bundle}?${loads++}`);

/** Runs every test without a mutant, and notes its cost and the mutants that it reaches. */
async function profile({ bundle, count }) {
  [active, callLimit, reached] = [-1, Infinity, new Uint8Array(count)];
  const { tests, cleanUps } = await load(bundle);
  const found = [];
  for (const [index, { name, prepare, run }] of tests.entries()) {
    await prepare();
    const [shared, start] = [reached, cpuMs()];
    [reached, calls] = [shared.slice(), 0];
    const failure = await run().then(() => undefined, String);
    found.push({ bundle, index, name, failure, calls, ms: cpuMs() - start, reached });
    reached = shared;
  }
  for (const cleanUp of cleanUps) await cleanUp();
  reached = undefined;
  return found;
}

/** Runs tests on a mutant up to the first failure, and tells whether there was one. */
async function attempt({ mutant, tests, from }) {
  const modules = new Map();
  active = mutant;
  try {
    for (const [place, test] of [...tests.entries()].slice(from)) {
      process.send({ place });
      allow(1e7, 4000);
      if (!modules.has(test.bundle)) modules.set(test.bundle, await load(test.bundle));
      const { prepare, run } = modules.get(test.bundle).tests[test.index];
      await prepare();
      allow(2e5 + 5 * test.calls, 1000 + 5 * test.ms);
      await run();
    }
    return false;
  } catch {
    return true;
  } finally {
    for (const { cleanUps } of modules.values()) for (const cleanUp of cleanUps) await cleanUp();
    deadlines.fill(Infinity);
  }
}

process.on("message", async (request) =>
  process.send({ answer: await (request.tests ? attempt(request) : profile(request)) }),
);
process.on("disconnect", () => process.exit());
