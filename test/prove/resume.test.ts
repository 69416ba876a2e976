import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { Domain } from "../../checker/kernel/rules/domain.js";
import { Checkpoint } from "../../src/run/prove/checkpoint.js";
import { gridOf } from "../../src/run/prove/identity.js";
import { loadDomain } from "../../src/run/prove/inputs.js";
import { prove } from "../../src/run/prove/prove.js";
import { show } from "../../src/verify/inspect.js";
import { verify } from "../../src/verify/verify.js";
import { boxcert, built, jsonLines, scratch, start, startBoxcert } from "../support/cli.js";
import { lemmaFile } from "../support/lemmas.js";
import { has } from "../support/tools.js";

const large = "certificates/squares-in-disk/many-low.lemma";
const medium = "certificates/squares-in-disk/subcontainers-3.lemma";
const until = (condition) =>
  vi.waitFor(() => expect(condition()).toBe(true), { timeout: 120_000, interval: 20 });
const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Stops a proof as soon as it has this many leaves. */
function stoppingAt(most) {
  const controller = new AbortController();
  return {
    jobs: 1,
    signal: controller.signal,
    onProgress: ({ leaves }) => leaves > most && controller.abort(),
  };
}

/** How many leaves an earlier run left: with no time to search, a proof only replays them. */
const leavesKept = async (lemma, out) => (await prove(lemma, { out, timeLimit: 1e-9, jobs: 1 }))[0].leaves;

describe("a run that is cut short", () => {
  it("ends cleanly at Ctrl-C, and its partial certificate is the start of the next run", async () => {
    const out = scratch();
    const running = startBoxcert(["prove", large, "--out", out, "--json", "--jobs", "1"]);
    await until(() => sizeOf(join(out, "many-low.cert.checkpoint")) > 1000);
    running.child.kill("SIGINT");
    const { code, stdout } = await running.done;
    const [result] = jsonLines(stdout);
    expect([code, result.status]).toEqual([3, "undecided"]);
    expect(readdirSync(out)).toEqual(["many-low.cert", "many-low.cert.sig"]);
    expect(await verify(out)).toMatchObject([{ status: "partial", leaves: result.leaves }]);
    expect(await leavesKept(large, out)).toBe(result.leaves);
  });

  it("resumes after kill -9, even from a torn checkpoint, and finishes", async () => {
    const out = scratch();
    const [command, checkpoint] = [["prove", large, "--out", out], join(out, "many-low.cert.checkpoint")];
    const running = startBoxcert([...command, "--jobs", "1"]);
    await until(() => sizeOf(checkpoint) > 20_000);
    running.child.kill("SIGKILL");
    await running.done;
    writeFileSync(checkpoint, readFileSync(checkpoint).subarray(0, -7));
    const copy = scratch({ "many-low.cert.checkpoint": readFileSync(checkpoint) });
    expect(await leavesKept(large, copy)).toBeGreaterThan(1000);

    const { code, stderr } = await boxcert(command);
    expect([code, stderr]).toEqual([0, expect.stringContaining("resuming")]);
    expect(existsSync(checkpoint)).toBe(false);
    expect(await verify(out)).toMatchObject([{ status: "verified" }]);
  });

  it.runIf(has("bash"))("keeps the old files and all it can when no more can be written", async () => {
    const out = scratch();
    const [partial] = await prove(medium, { out, ...stoppingAt(300) });
    const before = readFileSync(partial.certificate);
    // A limit on the size of files makes writes fail part of the way through, as a full disk does.
    const limited = ["-c", 'ulimit -f 6; exec "$@"', "bash", process.execPath, built("boxcert.js")];
    const { code, stdout } = await start("bash", [...limited, "prove", medium, "--out", out]).done;
    expect([code, stdout]).toEqual([2, expect.stringMatching(/cannot write .*subcontainers-3\.cert/)]);
    expect(readFileSync(partial.certificate)).toEqual(before);
    expect(readdirSync(out).filter((name) => name.endsWith(".tmp"))).toEqual([]);
    expect(await leavesKept(medium, out)).toBeGreaterThan(partial.leaves);
    expect((await boxcert(["prove", medium, "--out", out])).code).toBe(0);
    expect(await verify(out)).toMatchObject([{ status: "verified" }]);
  });
});

describe("earlier work", () => {
  it("continues a partial certificate without its lemma file", async () => {
    const [partial] = await prove(medium, { out: scratch(), ...stoppingAt(2000) });
    const out = scratch();
    expect(await leavesKept(partial.certificate, out)).toBe(partial.leaves);
    expect(await prove(partial.certificate, { out })).toMatchObject([{ status: "proved" }]);
    expect(await verify(out, { lemma: medium })).toMatchObject([{ status: "verified" }]);
  });

  it("is ignored with `fresh`", async () => {
    const out = scratch();
    await prove(medium, { out, ...stoppingAt(300) });
    expect(await prove(medium, { out, fresh: true, timeLimit: 1e-9 })).toMatchObject([{ leaves: 1 }]);
  });

  it("never replaces a whole proof by a partial one", async () => {
    const out = scratch();
    copyFileSync(medium.replace(".lemma", ".cert"), join(out, "subcontainers-3.cert"));
    const [result] = await prove(medium, { out, fresh: true, ...stoppingAt(300) });
    expect(result).toMatchObject({ status: "undecided", message: expect.stringContaining("left as it is") });
    expect((await show(join(out, "subcontainers-3.cert"))).open).toBe(0);
  });
});

describe("a checkpoint of format version 1", () => {
  const frozen = (name) => readFileSync(`test/fixtures/frozen/${name}`, "utf8");
  const withCheckpoint = (lemma, checkpoint) => {
    const file = lemmaFile(lemma);
    writeFileSync(file.replace(".lemma", ".cert.checkpoint"), checkpoint);
    return file;
  };
  const [lemma, checkpoint] = [frozen("certificate-1.lemma"), frozen("checkpoint-1.jsonl")];

  it("fits its schema, and is resumed in full", async () => {
    const { Ajv } = await import("ajv");
    const fits = new Ajv().compile(JSON.parse(readFileSync("schemas/checkpoint.json", "utf8")));
    const lines = jsonLines(checkpoint);
    expect(lines.every((line) => fits(line))).toBe(true);
    const [result] = await prove(withCheckpoint(lemma, checkpoint), { timeLimit: 1e-9 });
    const splits = lines.flatMap(({ tree = [] }) => tree).filter((code) => code === 2 || code === 3);
    expect(splits.length).toBeGreaterThan(10);
    expect(result.leaves).toBe(splits.length + 1);
  });

  it("is read on the grid of the first release, whichever grid would be chosen now", async () => {
    const file = withCheckpoint(lemma, checkpoint);
    const chosenNow = new Domain(loadDomain(file).statement, 7n, 40);
    const journal = new Checkpoint(file.replace(".lemma", ".cert.checkpoint"), chosenNow);
    expect((await journal.read(true)).size).toBeGreaterThan(0);
    const { denominator, precision } = JSON.parse(frozen("certificate-1.cert").split("\n")[0]);
    expect(gridOf(journal.domain)).toEqual({ denominator: BigInt(denominator), precision });
  });

  it("is not believed: a wrong leaf in it is searched again", async () => {
    const lie = `${checkpoint.split("\n")[0]}\n{"path":"","tree":[4]}`;
    const [result] = await prove(withCheckpoint(lemma, lie));
    expect(result.leaves).toBeGreaterThan(1);
    expect(await verify(result.certificate)).toMatchObject([{ status: "verified" }]);
  });

  it("names the line and the field that it passes over", async () => {
    const onMessage = vi.fn();
    const damaged = `${checkpoint.split("\n")[0]}\n{"path":"","tr\n{"path":"","tree":[2,"0"]}\n{"tree":[]}`;
    expect(await prove(withCheckpoint(lemma, damaged), { onMessage })).toMatchObject([{ status: "proved" }]);
    expect(onMessage.mock.calls).toEqual([
      [expect.stringMatching(/checkpoint:3: tree.1 must be a whole number/)],
    ]);
  });

  it("is set aside when the statement has changed", async () => {
    const onMessage = vi.fn();
    const changed = withCheckpoint(lemma.replace("[0, 1]", "[0, 0.9]"), checkpoint);
    expect(await prove(changed, { timeLimit: 1e-9, onMessage })).toMatchObject([{ leaves: 1 }]);
    expect(onMessage).toHaveBeenCalledWith(expect.stringContaining("not for this statement"));
  });
});

it("finishes from a checkpoint of format version 2, on the grid that it stores", async () => {
  const frozen = (name) => readFileSync(`test/fixtures/frozen/${name}`);
  const folder = scratch({
    "a.lemma": frozen("checkpoint-2.lemma"),
    "a.cert.checkpoint": frozen("checkpoint-2.jsonl"),
  });
  const [{ status, certificate }] = await prove(folder, { timeLimit: 1e-9 });
  expect(status).toBe("proved");
  expect(JSON.parse(readFileSync(certificate, "utf8").split("\n")[0])).toMatchObject({
    denominator: "7",
    precision: 40,
  });
  expect(await verify(certificate)).toMatchObject([{ status: "verified" }]);
});
