import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { encodeCertificate } from "../../../src/write/certificate.js";
import { loadSigner } from "../../../src/write/signing/sign.js";
import { verify } from "../../../src/verify/verify.js";
import { scratch } from "../../support/cli.js";

export const signer = await loadSigner(undefined);

export const header = (text, changes = {}) => ({
  format: "boxcert",
  version: 1,
  precision: 16,
  denominator: "10",
  sources: [{ path: "a.lemma", text }],
  ...changes,
});
export const certificate = (text, tree, changes = {}) => encodeCertificate(header(text, changes), tree);
export const chunkLine = (chunk, packed) => `${JSON.stringify({ chunk, tree: packed.toString("base64") })}\n`;
export const withBytes = (text, bytes) =>
  `${JSON.stringify(header(text))}\n${chunkLine(0, deflateRawSync(Buffer.from(bytes)))}`;

/** The codes of a statement with one variable, whose first case after the range is number 2. */
export const [open, sharpen, split, low, high, first, firstLinear, second] = [0, 1, 2, 3, 5, 7, 8, 9];
/** A tree that halves the first variable `depth` times. `leaf` gives the code for each piece, from the left. */
export const fullTree = (depth, leaf, at = 0) =>
  depth === 0
    ? [leaf(at)]
    : [split, ...fullTree(depth - 1, leaf, 2 * at), ...fullTree(depth - 1, leaf, 2 * at + 1)];

/** Its proof needs every split and every label. */
export const lemma = `lemma "A parabola" var x in [0, 1]
assume right: x >= 0.3 claim below: x*(1 - x) < 0.4 and x > 0.1`;
export const proof = [split, split, first, second, split, second, second];
export const good = certificate(lemma, proof);

const folder = scratch();
let count = 0;

/** Writes a certificate with a valid signature, or with the one that is given, or with none for null. */
export async function saved(content, signature = undefined) {
  const file = join(folder, `${count++}.cert`);
  writeFileSync(file, content);
  if (signature !== null) writeFileSync(`${file}.sig`, signature ?? (await signer.sign(content)));
  return file;
}

export const verdictOn = async (content, options = {}, signature = undefined) =>
  (await verify(await saved(content, signature), { jobs: 1, ...options }))[0];
export const fileWith = (text) => join(scratch({ file: text }), "file");
