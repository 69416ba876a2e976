import { readFileSync } from "node:fs";
import * as Effect from "effect/Effect";
import { describe, expect, test, vi } from "vitest";
import { accept } from "../../src/run/cluster/accept.js";
import { Solver } from "../../src/run/cluster/solver.js";
import { LocalExecutors } from "../../src/run/executors/local.js";
import { searcherFor } from "../../src/run/executors/run-here.js";
import { thisThread } from "../../src/run/executors/this-thread.js";
import { loadDomain } from "../../src/run/prove/inputs.js";
import { domainText } from "../../src/search/tree/domain-text.js";
import { isOpen, openLeaves, splitAlong } from "../../src/search/tree/tree.js";
import { fromWire } from "../../src/search/tree/wire.js";
import { firstLeafOf, nodesOf, unkilledLeaves } from "../support/codes.js";
import { forThisTest } from "../support/effects.js";
import { parabola } from "../support/lemmas.js";

const job = { tasks: [{ path: [] }], boxes: 400, seconds: 100 };
const wrongLeaves = (domain, tree) => unkilledLeaves(domain, tree).filter(({ leaf }) => !isOpen(leaf));

describe("a worker whose every leaf is too large", () => {
  const formula = readFileSync("test/fixtures/addition-formula.lemma", "utf8");

  /** An even grid of leaves by the linear rule. */
  function judge(text) {
    const domain = loadDomain("a.lemma", text);
    const leaf = firstLeafOf(domain) + 2 * domain.statement.cases.length - 1;
    const grid = (depth) =>
      depth === 0 ? [leaf] : [2 + (depth % 2), ...grid(depth - 1), ...grid(depth - 1)];
    expect(wrongLeaves(domain, nodesOf(domain, grid(4)))).toHaveLength(16);
    return {
      domain,
      outcome: Effect.runPromise(accept(JSON.stringify({ trees: [grid(4)] }), domain, job, thisThread)),
    };
  }

  test("is excused where the margin is within the error that WGSL allows for sin", async () => {
    const { domain, outcome } = judge(formula);
    expect(wrongLeaves(domain, (await outcome).trees[0])).toEqual([]);
  });

  test("is not excused where single precision resolves the margin", () =>
    expect(
      judge(formula.replace(/sin\(x \+ y\).*>/, "(x + y)^2 - x^2 - 2*x*y - y^2 + 0.003 >")).outcome,
    ).rejects.toThrow(/a leaf/));
});

describe("a worker's threads", () => {
  const domain = loadDomain("a.lemma", parabola);

  async function solveWith(propose) {
    const device = {
      backend: "stub",
      slots: 8,
      secondsPerJob: 1,
      propose: vi.fn(propose),
    };
    const options = { threads: 1, openDevice: Effect.succeed(device), deviceSearches: "alone" };
    const solver = new Solver(await forThisTest(LocalExecutors.open(options)));
    await Effect.runPromise(solver.ready);
    const request = { header: domainText(domain), paths: [[]], boxes: 1000, seconds: 0.5 };
    const { trees } = await Effect.runPromise(solver.solve(request));
    expect(device.propose).toHaveBeenCalledOnce();
    const replayed = searcherFor(domain).run({
      ...job,
      tasks: [{ path: [], tree: fromWire(domain, trees[0]) }],
      strict: true,
    });
    expect(replayed.trees[0].filter(isOpen)).toEqual([]);
  }

  test("finish what is too fine for its device", () =>
    solveWith(() => Effect.succeed({ trees: [[splitAlong(0), openLeaves.hard, openLeaves.hard]] })));

  test("do the job that its device sits on", () => solveWith(() => Effect.never));
});
