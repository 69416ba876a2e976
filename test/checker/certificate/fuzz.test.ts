import fc from "fast-check";
import { expect, test } from "vitest";
import { signature } from "./cases.js";
import { certificate, good, header, lemma, proof, verdictOn } from "./forge.js";

const samples = (arbitrary, numRuns = 200) => fc.sample(arbitrary, { seed: 3, numRuns });
const edited = (original, element) =>
  fc
    .array(fc.tuple(fc.nat(original.length), fc.nat(2), fc.array(element, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) => edits.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), [...original]));

/** An `error` would be an exception that the checker did not foresee. */
async function statusOf(content, signed = null) {
  const { status, message } = await verdictOn(content, {}, signed);
  if (status === "error") expect(message).toMatch("newer boxcert");
  return status;
}

test("a certificate with random bytes changed gets a verdict", async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('{}[]",:\\\n019')));
  const found = new Set();
  for (const bytes of samples(edited(Buffer.from(good), byte), 400))
    found.add(await statusOf(Buffer.from(bytes)));
  expect(found).toContain("rejected");
});

test("a header with any JSON in a field gets a verdict", async () => {
  for (const [key, value] of samples(fc.tuple(fc.constantFrom(...Object.keys(header(""))), fc.jsonValue())))
    await statusOf(certificate(lemma, proof, { [key]: value }));
});

test("no tree proves a false lemma, though some prove its true twin", async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.oneof({ weight: 6, arbitrary: fc.constantFrom(9, 10) }, fc.nat(11)).map((code) => [code]),
      fc.tuple(tie("tree"), tie("tree")).map(([left, right]) => [2, ...left, ...right]),
      tie("tree").map((child) => [1, ...child]),
    ),
  }));
  const claiming = (bound) => `var x in [0, 1] assume a: x >= 0.3 claim c: x*(1 - x) < ${bound}`;
  const [whenTrue, whenFalse] = [new Set(), new Set()];
  for (const codes of samples(fc.oneof(tree, edited(proof, fc.nat(11))))) {
    whenTrue.add(await statusOf(certificate(claiming("0.55"), codes)));
    whenFalse.add(await statusOf(certificate(claiming("0.25"), codes)));
  }
  expect(whenTrue).toContain("verified");
  expect(whenFalse).not.toContain("verified");
});

test("a signature with random bytes changed is rejected", async () => {
  for (const [at, flip] of samples(fc.tuple(fc.nat(176), fc.integer({ min: 1, max: 255 })))) {
    const edit = (blob) => blob.fill(blob[at] ^ flip, at, at + 1);
    expect(await statusOf(good, signature({ edit }))).toBe("rejected");
  }
});
