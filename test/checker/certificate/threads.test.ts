import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import * as Effect from "effect/Effect";
import { expect, test } from "vitest";
import { threadsFor } from "../../../checker/command/run.js";
import { replay } from "../../../checker/kernel/file/replay.js";
import { nodeHost } from "../../../checker/node/host.js";
import { runOnNode } from "../../../checker/node/run.js";
import { threadsOf } from "../../../checker/node/threads.js";
import { openPool } from "../../../checker/threads/pool.js";
import { perform } from "../../../checker/threads/tasks.js";
import { verifyAll } from "../../../checker/verify-all.js";
import { host, verify } from "../../../src/verify/verify.js";
import { scratch } from "../../support/cli.js";
import { certificate, first, fullTree, good, low, open, saved, verdictOn } from "./forge.js";

// The unused sum makes the leaves look slow, and so worth sharing.
const withLeaf = (depth, place = -1, code = low) =>
  certificate(
    `var x in [0, 1] let sum = ${Array(500).fill("x").join("+")} claim c: x < 2`,
    fullTree(depth, (at) => (at === place ? code : first)),
  );
const sha512 = (content) => createHash("sha512").update(content).digest("hex");

test("each leaf is in exactly one share", async () => {
  for (const place of [0, 31, 32, 63, 64, 95, 96, 127]) {
    const content = withLeaf(7, place);
    const share = { file: await saved(content, null), sha512: sha512(content), parts: 3 };
    const failures = [0, 1, 2].flatMap((part) => {
      try {
        return (replay({ ...share, part }, nodeHost), []);
      } catch (error) {
        return [error.message];
      }
    });
    expect(failures).toEqual([expect.stringContaining(`leaf ${place + 1} is not killed`)]);
  }
});

test.each([1, 3])(
  "with %i jobs a bad leaf is found in any share, and spoils no later verdict",
  async (jobs) => {
    const contents = [
      withLeaf(13),
      ...[0, 32, 64, 8191].map((at) => withLeaf(13, at)),
      withLeaf(13, 40, open),
      withLeaf(10),
    ];
    const verdicts = await verify(await Promise.all(contents.map((content) => saved(content))), { jobs });
    expect(verdicts.map(({ status, message }) => message?.match(/^leaf \d+/)?.[0] ?? status)).toEqual([
      "verified",
      "leaf 1",
      "leaf 33",
      "leaf 65",
      "leaf 8192",
      "partial",
      "verified",
    ]);
  },
);

test("a file that changes after its signature was checked is rejected", async () => {
  const share = { file: await saved(good), sha512: sha512("the earlier file"), part: 0, parts: 1 };
  expect(() => replay(share, nodeHost)).toThrow("changed while it was being checked");
});

/** Verifies on two threads that run `script`, which are started at once. */
async function onThreads(script, contents) {
  const spawn = threadsOf(join(scratch({ "thread.cjs": script }), "thread.cjs"));
  const inputs = await Promise.all(contents.map((content) => saved(content)));
  return Effect.runPromise(verifyAll({ inputs, jobs: 2 }, { ...host(), spawn, needsThreads: true }));
}
const answering = (answer) =>
  `const { parentPort: port } = require("node:worker_threads"); port.on("message", () => ${answer}); port.postMessage("ready")`;

test.each([
  ["crashes", '{ throw new Error("out of order") }', "error", "out of order"],
  ["ends", "process.exit()", "error", "ended early"],
  [
    "skips its leaves",
    "port.postMessage({ result: 0, seconds: 0 })",
    "rejected",
    "not every leaf was replayed",
  ],
])("a thread that %s gives no success", async (_, answer, status, message) => {
  expect(await onThreads(answering(answer), [withLeaf(13)])).toMatchObject([
    { status, message: expect.stringContaining(message) },
  ]);
});

test("where no thread can start, the work is still done", async () => {
  const verdicts = await onThreads('throw new Error("no threads here")', [withLeaf(7), withLeaf(7, 5)]);
  expect(verdicts.map(({ status }) => status)).toEqual(["verified", "rejected"]);
});

/** Threads that do their tasks here, those of the first after a delay. `tasks` has what each was sent. */
function pretendedThreads() {
  const tasks = [];
  const spawn = (hear) => {
    const own = [];
    const delay = tasks.push(own) === 1 ? 30 : 0;
    queueMicrotask(() => hear("ready"));
    const send = (task) => {
      own.push(task);
      setTimeout(() => perform(task, nodeHost, hear), delay);
    };
    return { send, stop: () => undefined };
  };
  return { tasks, platform: { ...host(), spawn } };
}

test("small certificates go whole to all threads, and their verdicts come in order", async () => {
  const inputs = await Promise.all([0, 1, 2, 3, 4, 5].map((at) => saved(withLeaf(7, at % 2 ? at : -1))));
  const { tasks, platform } = pretendedThreads();
  const [told, progress] = [[], []];
  const listener = {
    onVerdict: ({ file, status }) => told.push([file, status]),
    onProgress: (now) => progress.push(now),
  };
  await Effect.runPromise(verifyAll({ inputs, jobs: 3 }, { ...platform, needsThreads: true }, listener));
  expect(told).toEqual(inputs.map((file, at) => [file, at % 2 ? "rejected" : "verified"]));
  expect(tasks.map((own) => own.length > 0)).toEqual([true, true, true]);
  expect(tasks.flat().flatMap(({ replay }) => replay?.parts ?? [])).toEqual([1, 1, 1, 1, 1, 1]);
  expect(progress.at(-1)).toEqual({ done: 6, certificates: 6, killed: 3 * 128, fraction: expect.closeTo(1) });
});

test.each([
  [1, 1e6, []],
  [3, 100, []],
  [3, 1000, [0, 1]],
  [3, 1e6, [0, 1, 2]],
])(
  "with %i jobs, a lone replay of %i ms gives other threads the shares %j",
  async (jobs, milliseconds, parts) => {
    const { tasks, platform } = pretendedThreads();
    const content = withLeaf(7);
    const replay = (pool) =>
      pool.replay({ file: Buffer.from(content), sha512: sha512(content) }, milliseconds);
    const pool = openPool({ spawn: platform.spawn, size: jobs, mayBlock: true });
    const shares = await runOnNode(Effect.scoped(Effect.flatMap(pool, replay)));
    expect(shares.reduce((sum, { result }) => sum + result.killed, 0)).toBe(128);
    expect(tasks.flat().map(({ replay }) => replay.part)).toEqual(parts);
  },
);

test.each([0, NaN])("a count of %d jobs means one", async (jobs) => {
  expect((await verdictOn(withLeaf(13), { jobs })).status).toBe("verified");
});

test("a huge count of jobs is cut down", () => {
  expect([3, 1e9].map(threadsFor)).toEqual([3, 4 * availableParallelism()]);
});
