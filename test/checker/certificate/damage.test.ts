import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { verify } from "../../../src/verify/verify.js";
import { encodeCertificate } from "../../../src/write/certificate.js";
import { treeIn } from "../../support/certificates.js";
import { scratch } from "../../support/cli.js";
import { firstLeafOf } from "../../support/codes.js";
import { cases } from "./cases.js";
import { certificate, first, good, saved, verdictOn } from "./forge.js";

test.each(cases)("$name: $status", async ({ content, signed, status, message }) => {
  const verdict = await verdictOn(content, {}, signed);
  expect(verdict.message ?? "").toMatch(message);
  expect(verdict.status).toBe(status);
});

test("no beginning of a certificate verifies, and each is called truncated", async () => {
  for (let length = 1; length < good.length; length++)
    expect(await verdictOn(good.slice(0, length), {}, null)).toMatchObject({
      status: "rejected",
      message: expect.stringContaining("truncated"),
    });
});

test("a published proof does not survive a false claim or a lost subtree", async () => {
  const file = "certificates/squares-in-disk/top-packing-1.cert";
  const header = JSON.parse(readFileSync(file, "utf8").split("\n")[0]);
  const { domain, codes } = treeIn(readFileSync(file, "utf8"));
  expect((await verdictOn(encodeCertificate(header, codes))).status).toBe("verified");
  const last = codes.findLastIndex((code) => code < firstLeafOf(domain));
  expect((await verdictOn(encodeCertificate(header, codes.slice(0, last)))).status).toBe("rejected");
  header.sources[0].text = header.sources[0].text.replace(/^claim +\w+:/m, "$& not");
  expect((await verdictOn(encodeCertificate(header, codes))).message).toMatch("is not killed");
});

test("a certificate cannot import a file from the disk", async () => {
  const folder = scratch({ "b.lemma": "def k = 2" });
  const importing = (path) => certificate(`import "${path}" var x in [0, 1] claim c: x < k`, [first]);
  const beside = scratch({ "a.cert": importing("b.lemma"), "b.lemma": "def k = 2" });
  const inputs = [beside, await saved(importing(join(folder, "b.lemma")))];
  for (const verdict of await verify(inputs)) expect(verdict.message).toMatch(/cannot import .*b\.lemma$/);
});

test("what is not a regular file is not read", async () => {
  const file = await saved(good, null);
  mkdirSync(`${file}.sig`);
  expect(await verify([file, "/dev/null", `${file}.missing`])).toMatchObject([
    { status: "rejected", message: "the signature is not a small file" },
    { status: "error", message: expect.stringContaining("not a regular file") },
    { status: "error", message: expect.stringContaining("cannot read") },
  ]);
});

test("a lemma that is called a placement is rejected", async () => {
  const verdict = await verdictOn(good.replace('"boxcert"', '"boxcert-placement"'));
  expect(verdict).toMatchObject({ status: "rejected", message: expect.stringContaining("schema") });
});
