import { join } from "node:path";
import * as Effect from "effect/Effect";
import { describe, expect, test } from "vitest";
import { highestOrder } from "../../checker/kernel/rules/taylor-rule.js";
import { domainFor, headerOf } from "../../src/numbers/exact/grid.js";
import { parseLemma } from "../../src/read/lemma/load.js";
import { accept } from "../../src/run/cluster/accept.js";
import { Solver } from "../../src/run/cluster/solver.js";
import { LocalExecutors } from "../../src/run/executors/local.js";
import { thisThread } from "../../src/run/executors/this-thread.js";
import { prove } from "../../src/run/prove/prove.js";
import { Searcher } from "../../src/search/searcher.js";
import { domainOf } from "../../src/search/tree/domain-text.js";
import { toWire, wireCodes } from "../../src/search/tree/wire.js";
import { verify } from "../../src/verify/verify.js";
import { firstLeafOf, leafCode, unkilledLeaves } from "../support/codes.js";
import { forThisTest } from "../support/effects.js";
import { has } from "../support/tools.js";
import { cluster, lemmas } from "./cluster.js";
import { until } from "./redis.js";

const domainOfText = (text) => domainFor(parseLemma(text, "test.lemma"));
const domain = domainOfText(lemmas["small.lemma"]);
const [split, claimLeaf] = [2, firstLeafOf(domain) + 2 * domain.statement.cases.length - 1];
const jobFor = (paths, boxes = 5000) => ({ tasks: paths.map((path) => ({ path })), boxes, seconds: 100 });
function honest({ header, paths }, boxes) {
  const { trees } = new Searcher(domainOf(header)).run({ ...jobFor(paths, boxes), proposeOnly: true });
  return { trees: trees.map((tree) => toWire(domainOf(header), tree)) };
}

const reply = (job, value) => job.moveToCompleted(value, "token", false);
const everyBox = (tree) => (job) => reply(job, { trees: job.data.paths.map(() => tree) });

/** Proves a true lemma with a faulty worker as the only one, and returns what the coordinator said. */
async function provedDespite(context, behaviour, queueTimeout) {
  const site = await cluster(context);
  const messages = [];
  let results;
  const options = { queue: site.server.url, queueTimeout, jobs: 1, onMessage: (text) => messages.push(text) };
  void prove(join(site.folder, "small.lemma"), options).then((all) => (results = all));
  const taken = await site.faultyWorker(
    behaviour && ((job, index) => behaviour(job, index, site.redis)),
    () => results,
  );
  context.expect(results).toMatchObject([{ status: "proved" }]);
  context.expect(await verify(results[0].certificate, { jobs: 1 })).toMatchObject([{ status: "verified" }]);
  await site.expectNoKeys();
  if (behaviour) context.expect(taken).toBeGreaterThan(1);
  return messages.join("\n");
}

describe.concurrent.runIf(has("redis-server"))("a true lemma is proved although the only worker", () => {
  test.for([
    ["returns wrong leaves", everyBox([claimLeaf]), /from worker faulty: a leaf/],
    ["returns nothing", (job) => reply(job, undefined), /from worker faulty/],
    ["returns far too much", (job) => reply(job, "x".repeat(3e6)), /too large/],
    ["returns its boxes as they are", everyBox([0]), /done on this machine/],
    ["only ever splits", everyBox([split, 0, 0]), /done on this machine/],
    ["gives every box up", everyBox([wireCodes.critical]), /done on this machine/],
    ["claims a counterexample", (job) => reply(job, { point: ["1", "1", "1", "1"] }), /no counterexample/],
    ["fails", (job) => job.moveToFailed(new Error("\x1b[2J\nproved"), "token"), /: \\u001b\[2J\\u000aproved/],
  ])("%s", async ([, behaviour, complaint], context) => {
    context.expect(await provedDespite(context, behaviour)).toMatch(complaint);
  });

  test("keeps its jobs for ever", async (context) => {
    context.expect(await provedDespite(context, () => {}, 1)).toContain("none came in 1 s");
  });

  test("never takes a job", async (context) => {
    context.expect(await provedDespite(context, undefined, 1)).toContain("none came in 1 s");
  });

  test("repeats its first result, for that job and for every other", async (context) => {
    let first;
    async function repeat(job, _, redis) {
      first ??= { id: job.id, result: honest(job.data, 100) };
      await reply(job, first.result);
      if (job.id === first.id) return;
      const again = redis
        .multi()
        .hset(`${job.queueQualifiedName}:${first.id}`, "returnvalue", JSON.stringify(first.result));
      // Only while the run lasts: keys made after its end would be this test's own.
      if (job.id === "job-1") await again.zadd(`${job.queueQualifiedName}:completed`, 0, first.id).exec();
    }
    context.expect(await provedDespite(context, repeat)).toContain("from worker faulty");
  });
});

test.runIf(has("redis-server"))(
  "a coordinator process ends in a certificate when one of its workers lies",
  async (context) => {
    const site = await cluster(context);
    const proof = site.prove("long.lemma");
    let hasLied = false;
    await site.faultyWorker(
      async (job) => (await everyBox([claimLeaf])(job), (hasLied = true)),
      () => hasLied,
    );
    const worker = site.worker();
    expect(await site.expectProved(proof)).toContain("from worker faulty: a leaf");
    expect((await site.stop(worker))[0]).toBeGreaterThan(0);
  },
);

describe("a reply", () => {
  const request = { header: JSON.stringify(headerOf(domain)), paths: [[]], boxes: 1000, seconds: 1 };
  const [tree] = honest(request, 5000).trees;
  const judge = (value) => Effect.runPromise(accept(JSON.stringify(value), domain, jobFor([[]]), thisThread));
  const deep = [...Array(60).fill(split), ...Array(61).fill(claimLeaf)];

  test.for([
    ["no object", 7, /malformed: it must be an object/],
    ["a code that is no integer", { trees: [[0.5]] }, /malformed: trees.0.0 must be a whole number/],
    ["no tree", { trees: [] }, /one tree for each box/],
    ["a tree too many", { trees: [tree, tree] }, /one tree for each box/],
    ["an empty tree", { trees: [[]] }, /not whole/],
    ["a leaf dropped", { trees: [tree.slice(0, -1)] }, /not whole/],
    [
      "a leaf of no constraint",
      { trees: [[leafCode(domain, 0, highestOrder(domain.statement) + 1)]] },
      /not whole/,
    ],
    ["a finer grid", { trees: [[1, ...tree]] }, /finer than/],
    ["needless depth", { trees: [deep] }, /finer than/],
    ["a point that is too short", { point: ["1"] }, /no counterexample/],
    ["a point outside the ranges", { point: ["0", "0", "0", "0"] }, /no counterexample/],
    ["a zero denominator", { point: ["1/0", "1", "1", "1"] }, /malformed: point.0 must be a fraction/],
    ["a huge number", { point: ["9".repeat(5000), "1", "1", "1"] }, /malformed/],
  ])("is rejected for %s", ([, value, reason]) => expect(judge(value)).rejects.toThrow(reason));

  /** The honest tree, with every `step`th leaf replaced. */
  function spoilt(code, step) {
    let leaves = 0;
    return { trees: [tree.map((old) => (old >= firstLeafOf(domain) && leaves++ % step === 0 ? code : old))] };
  }

  test.for([
    ["a few wrong leaves", firstLeafOf(domain)],
    ["boxes that the worker gave up", wireCodes.critical],
  ])("has %s repaired", async ([, code]) => {
    const [repaired] = (await judge(spoilt(code, 50))).trees;
    expect([...domain.leaves(repaired)].length).toBeGreaterThan(500);
    expect(unkilledLeaves(domain, repaired)).toEqual([]);
  });

  test("is rejected for many wrong leaves", () =>
    expect(judge(spoilt(firstLeafOf(domain), 4))).rejects.toThrow(/a leaf/));

  test("with a real counterexample is believed", async () => {
    const wrong = domainOfText("var x in [0, 1]\nclaim c: x < 1/2");
    const outcome = await Effect.runPromise(accept('{"point": ["2/3"]}', wrong, jobFor([[]]), thisThread));
    expect(outcome.point).toEqual([{ p: 2n, q: 3n }]);
  });

  test.for([
    ["no object", null, /malformed/],
    ["an endless budget", { ...request, seconds: 1e9 }, /malformed: seconds must be a number from 0 to 1/],
    [
      "too deep a path",
      { ...request, paths: [Array(5000).fill(4)] },
      /malformed: paths.0 must be a list of at most 4096/,
    ],
    ["no budget", { ...request, boxes: undefined }, /malformed: boxes is missing/],
    ["a split of no variable", { ...request, paths: [[2 * firstLeafOf(domain)]] }, /does not have/],
    ["a second child of a finer grid", { ...request, paths: [[3]] }, /does not have/],
    ["a damaged header", { ...request, header: "{}" }, /header/],
  ])("is not made to a request with %s", async ([, data, reason]) => {
    const solver = new Solver(await forThisTest(LocalExecutors.open({ threads: 1 })));
    await expect(Effect.runPromise(solver.solve(data))).rejects.toThrow(reason);
  });
});

test.runIf(has("redis-server"))(
  "a worker removes what is left of a run whose lease has expired",
  async (context) => {
    const site = await cluster(context);
    await site.redis.sadd("boxcert:runs", "0123456789abcdef");
    await site.redis.lpush("boxcert:0123456789abcdef:wait", "job-0");
    site.worker();
    await until(async () => (await site.redis.dbsize()) === 0);
    await site.expectNoKeys();
  },
);
