import { setImmediate } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { PacedDevice } from "../../src/run/executors/paced-device.js";
import { Rate } from "../../src/run/executors/rate.js";
import { searcherFor, thisThread } from "../../src/run/executors/this-thread.js";
import { Forest } from "../../src/run/prove/forest.js";
import { loadDomain } from "../../src/run/prove/inputs.js";
import { cutIntoPieces } from "../../src/run/prove/pieces.js";
import { Scheduler } from "../../src/run/prove/scheduler.js";
import { Subdivision } from "../../src/run/prove/subdivision.js";
import { byIntervals } from "../../src/search/rules.js";
import { leafOf, openLeaves } from "../../src/search/tree/tree.js";
import { unkilledLeaves } from "../support/codes.js";
import { endless } from "../support/lemmas.js";

const kink = "var x in [0, 1]\nvar y in [0, 1]\nclaim c: abs(x - y) - max(x - y, y - x) + 0.02 > 0";
const domainOf = (text = kink) => loadDomain("a.lemma", text);

const deviceThat = (propose) => ({
  backend: "stub",
  slots: 8,
  boxesPerJob: 40,
  secondsPerJob: 1,
  tasksPerJob: 64,
  propose: vi.fn(propose),
  close: async () => {},
});
const honestly = (domain, job) => setImmediate().then(() => searcherFor(domain).run(job));
const spoiling = (spoil) => async (domain, job) => ({
  trees: (await honestly(domain, job)).trees.map((tree) =>
    tree.map((node, at) => (node.kind === "leaf" && at % 3 === 0 ? spoil() : node)),
  ),
});

/** Small jobs on this thread, beside `device` if there is one. */
function machine(device, searchesAlone) {
  const [onMessage, run] = [vi.fn(), vi.fn(thisThread.run)];
  const general = { ...thisThread, boxesPerJob: 20, tasksPerJob: 1, run };
  const paced = device && new PacedDevice(device, new Rate(), searchesAlone, onMessage);
  const scheduler = new Scheduler({ general: () => general, device: paced });
  return { scheduler, onMessage, jobs: () => run.mock.calls.map(([, job]) => job) };
}

async function expectProof(scheduler, domain, forest = new Forest()) {
  expect(await scheduler.run(new Subdivision({ domain, forest }))).toBe("proved");
  const leaves = [...domain.leaves(forest.nodes())];
  expect(unkilledLeaves(domain, forest.nodes())).toEqual([]);
  expect([forest.leaves, forest.volumeDone]).toEqual([leaves.length, 1]);
}

describe("a device", () => {
  it("that searches alone holds jobs of several lemmas at once, and the threads only replay", async () => {
    const device = deviceThat(honestly);
    const { scheduler, jobs } = machine(device, true);
    const domains = [domainOf(), domainOf(), domainOf()];
    const proofs = domains.map((domain) => expectProof(scheduler, domain));
    expect(new Set(device.propose.mock.calls.map(([domain]) => domain)).size).toBe(3);
    await Promise.all(proofs);
    expect(jobs().flatMap(({ tasks }) => tasks.filter(({ tree }) => !tree))).toEqual([]);
  });

  it.each([
    ["names wrong leaves", spoiling(() => leafOf(0, byIntervals))],
    ["hands boxes on", spoiling(() => openLeaves.hard)],
    ["gives boxes up", spoiling(() => openLeaves.critical)],
    ["hands everything on", async (_, { tasks }) => ({ trees: tasks.map(() => [openLeaves.hard]) })],
  ])("that %s does not spoil the proof", (_, propose) =>
    expectProof(machine(deviceThat(propose), true).scheduler, domainOf()),
  );

  it("that is lost is reported once, with the cause", async () => {
    const { scheduler, onMessage } = machine(
      deviceThat(() => Promise.reject(new Error("reset"))),
      true,
    );
    await Promise.all([expectProof(scheduler, domainOf()), expectProof(scheduler, domainOf())]);
    expect(onMessage.mock.calls).toEqual([["the stub back end was lost (reset); going on with the CPU"]]);
  });

  it("that never answers has its boxes taken back by the threads", async () => {
    const device = deviceThat(() => new Promise(() => {}));
    await expectProof(machine(device, false).scheduler, domainOf(kink.replace("0.02", "0.005")));
    expect(device.propose).toHaveBeenCalled();
    for (const [, , signal] of device.propose.mock.calls) expect(signal.aborted).toBe(true);
  });

  it.each([
    [0.5, { isPreferred: false, slots: 0 }],
    [2, { isPreferred: true, slots: 8 }],
  ])("at %d times a thread's rate is %j", async (speed, expected) => {
    const domain = domainOf();
    const ofThread = new Rate();
    ofThread.add(1000 * domain.statement.nodes.length, 1);
    vi.useFakeTimers();
    try {
      // Two jobs share one second, and each box gives two nodes.
      const outcome = { trees: [Array(1000 * speed).fill(leafOf(0, byIntervals))] };
      const device = deviceThat(() => new Promise((done) => setTimeout(done, 1000, outcome)));
      const paced = new PacedDevice(device, ofThread, false);
      const turn = () =>
        Promise.all([
          paced.propose(domain, {}),
          paced.propose(domain, {}),
          vi.advanceTimersByTimeAsync(1000),
        ]);
      await turn();
      expect(paced.slots).toBe(8);
      await turn();
      expect([paced.speed, paced.isPreferred, paced.slots]).toEqual([
        speed,
        expected.isPreferred,
        expected.slots,
      ]);
      await vi.advanceTimersByTimeAsync(60_000);
      expect(paced.slots).toBe(8);
    } finally {
      vi.useRealTimers();
    }
  });
});

describe("a resumed proof", () => {
  async function resumed(text, origin) {
    const domain = domainOf(text);
    const job = { tasks: [{ path: [] }], boxes: 30, seconds: 100, proposeOnly: true };
    const [tree] = (await searcherFor(domain).run(job)).trees;
    return {
      domain,
      forest: new Forest(cutIntoPieces({ tree, origin }, [])),
    };
  }

  it("searches before it replays, and is not proved before that replay", async () => {
    const { scheduler, jobs } = machine();
    const { domain, forest } = await resumed(kink, "checkpoint");
    await expectProof(scheduler, domain, forest);
    const isReplay = jobs().map(({ tasks }) => tasks[0].tree !== undefined);
    expect(isReplay.indexOf(true)).toBe(isReplay.length - 1);
    expect(isReplay.length).toBeGreaterThan(1);
  });

  it.each([
    ["checkpoint", false],
    ["certificate", false],
    ["own certificate", true],
  ])("that is out of time does not wait long for the replay of its %s", async (origin, isVouchedFor) => {
    const { domain, forest } = await resumed(endless, origin);
    const subdivision = new Subdivision({ domain, forest, timeLimit: 100 });
    Object.assign(subdivision.seconds, { all: 100, limited: 100 });
    expect(subdivision.ending()).toBeUndefined();
    subdivision.seconds.all = 107;
    expect([subdivision.ending(), forest.isVouchedFor]).toEqual(["out of time", isVouchedFor]);
  });
});
