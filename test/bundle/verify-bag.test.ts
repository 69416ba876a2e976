import {
  appendFileSync,
  cpSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { requiredFiles } from "../../checker/bag/layout.js";
import { filesBelow } from "../../src/io/folders.js";
import { writeSigned } from "../../src/write/signing/sign.js";
import { verify } from "../../src/verify/verify.js";
import { certificate } from "../report/certificates.js";
import { boxcert, built, scratch, start } from "../support/cli.js";
import { has } from "../support/tools.js";
import { newKey, reseal } from "./bags.js";

const frozen = "test/fixtures/frozen/bundle-1";
const [cert, lemma] = ["data/certificates/parabola.cert", "data/certificates/parabola.lemma"];
let parent, bag, other;

beforeAll(async () => (other = await newKey(scratch(), "other")));
beforeEach(() => {
  parent = scratch();
  cpSync(frozen, (bag = join(parent, "bag")), { recursive: true });
});

const at = (path) => join(bag, path);
const edit = (path, from, to) => writeFileSync(at(path), readFileSync(at(path), "utf8").replace(from, to));
const outcomes = async (input, options?) =>
  (await verify(input, options)).map(({ status, message }) => `${status}: ${message ?? ""}`);
const refused = (reason) => [expect.stringMatching(RegExp(`^rejected: .*${reason}`))];

describe("verify on a bag", () => {
  it.each([1, 2])("accepts the frozen sample of version %i, and names its signer", async (version) => {
    const frozen = `test/fixtures/frozen/bundle-${version}`;
    const verdicts = await verify(frozen, { signers: join(frozen, "data/allowed_signers") });
    expect(verdicts).toMatchObject([
      { file: join(frozen, cert), status: "verified", signer: { principal: "author" } },
      { file: frozen, status: "verified", signer: { principal: "author" } },
    ]);
  });

  it.each([
    [`${cert} is missing`, () => rmSync(at(cert))],
    [`${cert}.sig is missing`, () => rmSync(at(`${cert}.sig`))],
    [`${lemma} was changed`, () => appendFileSync(at(lemma), "# a comment\n")],
    ["bagit.txt was changed", () => edit("bagit.txt", "1.0", "0.97")],
    ["data/.hidden is not listed", () => writeFileSync(at("data/.hidden"), "")],
    ["fetch.txt is not listed", () => writeFileSync(at("fetch.txt"), "")],
    ["data/up is a link", () => symlinkSync(parent, at("data/up"))],
    [
      `${cert} is a link`,
      () => (renameSync(at(cert), join(parent, "c")), symlinkSync(join(parent, "c"), at(cert))),
    ],
    [
      "has no valid signature",
      () => (rmSync(at(lemma)), edit("manifest-sha256.txt", /.*parabola.lemma\n/, "")),
    ],
    ["tagmanifest-sha256.txt has no valid signature", () => edit("tagmanifest-sha256.txt", /.*\n/, "")],
    [
      "different keys",
      () =>
        writeSigned(at("tagmanifest-sha256.txt"), readFileSync(at("tagmanifest-sha256.txt")), other.signer),
    ],
    ["twice", () => reseal(bag, other.signer, (text) => text + text)],
    [":1 is malformed", () => reseal(bag, other.signer, (text) => `\n${text}`)],
    ["holds no certificate", () => (rmSync(at(cert)), reseal(bag, other.signer))],
    ["more.cert lies outside data/", () => (cpSync(at(cert), at("more.cert")), reseal(bag, other.signer))],
    ["more.lemma lies outside data/", () => (cpSync(at(lemma), at("more.lemma")), reseal(bag, other.signer))],
    [
      "data/inner is a bundle inside",
      () => (cpSync(frozen, at("data/inner"), { recursive: true }), reseal(bag, other.signer)),
    ],
    ["lacks the line", () => (edit("bag-info.txt", /Boxcert-.*\n/, ""), reseal(bag, other.signer))],
    ...requiredFiles(1).map((name) => [`${name} is missing`, () => rmSync(at(name))]),
  ])("refuses it when %s, also inside a named folder", async (reason, damage) => {
    await damage();
    expect(await outcomes(bag)).toEqual(refused(reason));
    expect(await outcomes(parent)).toEqual(refused(reason));
  });

  it.each(["../outside", "data/../../outside", "PARENT/outside", "data\\..\\..\\outside", "data//outside"])(
    "refuses a signed manifest that lists %s",
    async (path) => {
      cpSync(at("data/allowed_signers"), join(parent, "outside"));
      await reseal(
        bag,
        other.signer,
        (text) => `${text}${text.slice(0, 64)}  ${path.replace("PARENT", parent)}\n`,
      );
      expect(await outcomes(bag)).toEqual(refused("not a plain path inside the bag"));
    },
  );

  it("demands an allowed signer of the manifest, and of each certificate", async () => {
    await reseal(bag, other.signer);
    expect(await outcomes(bag, { signers: at("data/allowed_signers") })).toEqual(
      refused("not an allowed signer"),
    );
    expect(await outcomes(bag, { signers: other.allowed })).toEqual([
      ...refused("not an allowed signer"),
      ...refused("0 of 1"),
    ]);
  });

  it.each([
    ["another statement", "0.3", "0.2"],
    ["cannot import", "definitions.lemma", "../../../definitions.lemma"],
  ])("refuses a signed bag whose lemma gives '%s'", async (reason, from, to) => {
    cpSync(at("data/certificates/definitions.lemma"), join(parent, "definitions.lemma"));
    edit(lemma, from, to);
    await reseal(bag, other.signer);
    expect(await outcomes(bag)).toEqual([...refused(reason), ...refused("0 of 1")]);
  });

  it.each([
    ["rejected", "large"],
    ["partial", 0],
  ])("is %s if one of its certificates is", async (status, leaf) => {
    writeFileSync(at("data/more.cert"), certificate("var x in [0, 1] claim large: x > 1/4", [leaf]));
    await reseal(bag, other.signer);
    expect((await verify(bag)).map((verdict) => verdict.status)).toEqual(["verified", status, status]);
  });

  it.each([
    [
      "data/certificates/false.lemma",
      () => writeFileSync(at("data/certificates/false.lemma"), "claim wrong: 1 > 2"),
    ],
    ["data/._false.lemma", () => writeFileSync(at("data/._false.lemma"), "claim wrong: 1 > 2")],
    [lemma, () => renameSync(at(cert), at(cert.replace("parabola", "Parabola")))],
  ])("is rejected if %s has no certificate", async (path, damage) => {
    damage();
    await reseal(bag, other.signer);
    expect((await verify(bag)).slice(1)).toMatchObject([
      { file: at(path), status: "rejected", message: expect.stringContaining("no certificate") },
      { file: bag, status: "rejected" },
    ]);
  });

  it("only warns of a claim in a file that is there as an import", async () => {
    appendFileSync(at("data/certificates/definitions.lemma"), "claim other: 1 < 2");
    await reseal(bag, other.signer);
    const warned = [];
    expect((await verify(bag, { onWarning: (file) => warned.push(file) })).at(-1).status).toBe("verified");
    expect(warned).toEqual([at("data/certificates/definitions.lemma")]);
  });

  it("holds each certificate against its own lemma even with --lemma", async () => {
    edit(lemma, "0.3", "0.2");
    await reseal(bag, other.signer);
    expect((await verify(bag, { lemma: join(frozen, lemma) })).at(-1).status).toBe("rejected");
  });

  it.runIf(has("python3"))(
    "gets the same exit code from the Python checker, with a packing too",
    async () => {
      const inPython = () => start("python3", ["checker/boxcert_verify.py", bag]).done;
      cpSync("test/fixtures/frozen/placement-squares.cert", at("data/packing.cert"));
      expect((await inPython()).code).toBe(1);
      await reseal(bag, other.signer);
      expect(await inPython()).toMatchObject({ code: 0, stderr: expect.stringContaining("packing.cert") });
      writeFileSync(at("data/false.lemma"), "claim wrong: 1 > 2");
      await reseal(bag, other.signer);
      expect((await inPython()).code).toBe(1);
    },
  );

  it("asks for a newer boxcert for a newer version", async () => {
    edit("bag-info.txt", "Bundle-Version: 1", "Bundle-Version: 3");
    expect(await outcomes(bag)).toEqual(["error: it has bundle version 3, which needs a newer boxcert"]);
  });

  it("gives exit code 1 in both programs", async () => {
    rmSync(at("bagit.txt"));
    const runs = [
      await boxcert(["verify", parent]),
      await start(process.execPath, [built("boxcert-verify.mjs"), parent]).done,
    ];
    for (const run of runs)
      expect(run).toMatchObject({ code: 1, stdout: expect.stringContaining("bagit.txt is missing") });
  });

  it("keeps its lemmas from the commands that write beside a lemma", () => {
    writeFileSync(join(parent, "own.lemma"), "");
    expect(filesBelow(parent, [".lemma"])).toEqual([join(parent, "own.lemma")]);
  });
});
