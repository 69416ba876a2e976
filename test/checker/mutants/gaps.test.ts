import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { messageOf } from "../../../checker/kernel/errors.js";
import { replay } from "../../../checker/kernel/file/replay.js";
import { leavesOf } from "../../../checker/kernel/file/trees.js";
import { nodeHost } from "../../../checker/node/host.js";
import { runOnNode } from "../../../checker/node/run.js";
import { fields } from "../../../checker/signature/fields.js";
import { checkSignature, preamble } from "../../../checker/signature/signature.js";
import { survey } from "../../../checker/survey.js";
import { certificate, good, lemma, saved } from "../certificate/forge.js";
import { meaning, read, times } from "../language/read.js";

// Each of these kills a mutant that all other tests let live. See test/mutation/README.md.

test("max takes in every argument", () => expect(meaning("max(x, y, z)")).toBe("max(max(x, y), z)"));

test("an argument counts toward the depth of calls", () => {
  const calls = (count) =>
    `def same(a) = a def f0 = 1 ${times(count, (k) => `def f${k + 1} = same(f${k})`)} let b = f${count}`;
  expect(() => read(calls(499))).not.toThrow();
  expect(() => read(calls(500))).toThrow("depth limit");
});

test("a message is the bare text of whatever was thrown", () =>
  expect([new TypeError("one"), "two"].map(messageOf)).toEqual(["one", "two"]));

test("a file without lines is called empty", () =>
  expect(() => [...leavesOf((function* () {})(), nodeHost)]).toThrow("the file is empty"));

test("the first reading already refuses a code that names no constraint", async () => {
  await expect(survey(await saved(certificate(lemma, [200]), null), nodeHost)).rejects.toThrow(
    "names no constraint",
  );
});

test("a signature may name no hash but the two, even one whose digest is at hand", async () => {
  const [key, bytes] = [32, 64].map((length) => fields("ssh-ed25519", Buffer.alloc(length, 1)));
  const blob = Buffer.concat([preamble, fields(key, "boxcert", "", "md5", bytes)]).toString("base64");
  const armoured = `-----BEGIN SSH SIGNATURE-----\n${blob}\n-----END SSH SIGNATURE-----\n`;
  await expect(runOnNode(checkSignature(armoured, { md5: Buffer.alloc(16) }))).rejects.toThrow(
    "the signature is malformed",
  );
});

test("a rejected file is closed, so that a large folder does not run out of descriptors", async () => {
  const file = await saved(`{}\n${good}`, null);
  const before = readdirSync("/dev/fd").length;
  for (let round = 0; round < 20; round++) {
    await expect(survey(file, nodeHost)).rejects.toThrow("schema");
    expect(() => replay({ file, sha512: "", part: 0, parts: 1 }, nodeHost)).toThrow("schema");
  }
  expect(readdirSync("/dev/fd").length).toBeLessThan(before + 10);
});
