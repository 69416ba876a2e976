import { setImmediate } from "node:timers/promises";
import * as Effect from "effect/Effect";
import { describe, expect, it, vi } from "vitest";
import { DeviceFailure } from "../../src/run/executors/device.js";
import { PacedDevice } from "../../src/run/executors/paced-device.js";
import { Rate } from "../../src/run/executors/rate.js";
import { searcherFor } from "../../src/run/executors/run-here.js";
import { Executors } from "../../src/run/executors/service.js";
import { thisThread } from "../../src/run/executors/this-thread.js";
import { Forest } from "../../src/run/prove/forest.js";
import { loadDomain } from "../../src/run/prove/inputs.js";
import { cutIntoPieces } from "../../src/run/prove/pieces.js";
import { openScheduler } from "../../src/run/prove/scheduler.js";
import { Subdivision } from "../../src/run/prove/subdivision.js";
import { byIntervals } from "../../src/search/rules.js";
import { leafOf, openLeaves } from "../../src/search/tree/tree.js";
import { unkilledLeaves } from "../support/codes.js";
import { forThisTest } from "../support/effects.js";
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
});
const honestly = (domain, job) => Effect.map(Effect.yieldNow, () => searcherFor(domain).run(job));
const spoiling = (spoil) => (domain, job) =>
  Effect.map(honestly(domain, job), ({ trees }) => ({
    trees: trees.map((tree) =>
      tree.map((node, at) => (node.kind === "leaf" && at % 3 === 0 ? spoil() : node)),
    ),
  }));

/** Small jobs on this thread, beside `device` if there is one. */
async function machine(device, searchesAlone) {
  const [onMessage, run] = [vi.fn(), vi.fn(thisThread.run)];
  const general = { ...thisThread, boxesPerJob: 20, tasksPerJob: 1, run };
  const paced = device && new PacedDevice(device, new Rate(), searchesAlone, onMessage);
  const scheduler = await forThisTest(
    Effect.provideService(openScheduler, Executors, { general: () => general, device: paced }),
  );
  return { scheduler, onMessage, jobs: () => run.mock.calls.map(([, job]) => job) };
}

async function expectProof(scheduler, domain, forest = new Forest()) {
  expect(await Effect.runPromise(scheduler.run(new Subdivision({ domain, forest })))).toBe("proved");
  const leaves = [...domain.leaves(forest.nodes())];
  expect(unkilledLeaves(domain, forest.nodes())).toEqual([]);
  expect([forest.leaves, forest.volumeDone]).toEqual([leaves.length, 1]);
}

describe("a device", () => {
  it("that searches alone holds jobs of several lemmas at once, and the threads only replay", async () => {
    const device = deviceThat(honestly);
    const { scheduler, jobs } = await machine(device, true);
    const domains = [domainOf(), domainOf(), domainOf()];
    const proofs = domains.map((domain) => expectProof(scheduler, domain));
    // The scheduler has one turn, and no job can have been taken in by then.
    await setImmediate();
    expect(new Set(device.propose.mock.calls.map(([domain]) => domain)).size).toBe(3);
    await Promise.all(proofs);
    expect(jobs().flatMap(({ tasks }) => tasks.filter(({ tree }) => !tree))).toEqual([]);
  });

  it.each([
    ["names wrong leaves", spoiling(() => leafOf(0, byIntervals))],
    ["hands boxes on", spoiling(() => openLeaves.hard)],
    ["gives boxes up", spoiling(() => openLeaves.critical)],
    ["hands everything on", (_, { tasks }) => Effect.succeed({ trees: tasks.map(() => [openLeaves.hard]) })],
  ])("that %s does not spoil the proof", async (_, propose) =>
    expectProof((await machine(deviceThat(propose), true)).scheduler, domainOf()),
  );

  it("that is lost is reported once, with the cause", async () => {
    const { scheduler, onMessage } = await machine(
      deviceThat(() => Effect.fail(new DeviceFailure({ message: "reset" }))),
      true,
    );
    await Promise.all([expectProof(scheduler, domainOf()), expectProof(scheduler, domainOf())]);
    expect(onMessage.mock.calls).toEqual([["the stub back end was lost (reset); going on with the CPU"]]);
  });

  it("that never answers has its boxes taken back by the threads", async () => {
    const takenBack = vi.fn();
    const device = deviceThat(() => Effect.onInterrupt(Effect.never, () => Effect.sync(takenBack)));
    await expectProof((await machine(device, false)).scheduler, domainOf(kink.replace("0.02", "0.005")));
    expect(device.propose).toHaveBeenCalled();
    expect(takenBack).toHaveBeenCalledTimes(device.propose.mock.calls.length);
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
      const device = deviceThat(() => Effect.delay(Effect.succeed(outcome), 1000));
      const paced = new PacedDevice(device, ofThread, false);
      const turn = () =>
        Promise.all([
          Effect.runPromise(paced.propose(domain, {})),
          Effect.runPromise(paced.propose(domain, {})),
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
  function resumed(text, origin) {
    const domain = domainOf(text);
    const job = { tasks: [{ path: [] }], boxes: 30, seconds: 100, proposeOnly: true };
    const [tree] = searcherFor(domain).run(job).trees;
    return {
      domain,
      forest: new Forest(cutIntoPieces({ tree, origin }, [])),
    };
  }

  it("searches before it replays, and is not proved before that replay", async () => {
    const { scheduler, jobs } = await machine();
    const { domain, forest } = resumed(kink, "checkpoint");
    await expectProof(scheduler, domain, forest);
    const isReplay = jobs().map(({ tasks }) => tasks[0].tree !== undefined);
    expect(isReplay.indexOf(true)).toBe(isReplay.length - 1);
    expect(isReplay.length).toBeGreaterThan(1);
  });

  it.each([
    ["checkpoint", false],
    ["certificate", false],
    ["own certificate", true],
  ])("that is out of time does not wait long for the replay of its %s", (origin, isVouchedFor) => {
    const { domain, forest } = resumed(endless, origin);
    const subdivision = new Subdivision({ domain, forest, timeLimit: 100 });
    Object.assign(subdivision.seconds, { all: 100, limited: 100 });
    expect(subdivision.ending()).toBeUndefined();
    subdivision.seconds.all = 107;
    expect([subdivision.ending(), forest.isVouchedFor]).toEqual(["out of time", isVouchedFor]);
  });
});
