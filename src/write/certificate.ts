import { constants, deflateRawSync } from "node:zlib";
import type { Header, OutlineHeader } from "../../checker/api/files.js";
import { latestOf, type Statement } from "../../checker/api/language.js";
import type { Outline } from "../../checker/api/steps.js";
import type { Domain } from "../../checker/api/trees.js";
import { headerFor, storedSources } from "../numbers/exact/grid.js";
import type { Draft } from "../search/tree/tree.js";
import { plainCodes } from "../search/tree/wire.js";
import type { ProvedGoal } from "../steps/outline.js";

const chunkBytes = 256 * 1024;

function compress(bytes: Uint8Array): Buffer {
  const strategies = [constants.Z_DEFAULT_STRATEGY, constants.Z_FILTERED, constants.Z_HUFFMAN_ONLY];
  const tries = strategies.map((strategy) => deflateRawSync(bytes, { level: 9, memLevel: 8, strategy }));
  return tries.reduce((best, next) => (next.length < best.length ? next : best));
}

/** The text of a certificate. */
export function encodeCertificate(
  header: Header | OutlineHeader,
  tree: Iterable<number>,
  bytesPerChunk = chunkBytes,
): string {
  const lines = [JSON.stringify(header)];
  let bytes: number[] = [];
  const flush = () => {
    lines.push(
      JSON.stringify({ chunk: lines.length - 1, tree: compress(Uint8Array.from(bytes)).toString("base64") }),
    );
    bytes = [];
  };
  for (let code of tree) {
    for (; code >= 255; code -= 255) bytes.push(255);
    if (bytes.push(code) >= bytesPerChunk) flush();
  }
  if (bytes.length > 0) flush();
  return `${lines.join("\n")}\n`;
}

/** The certificate of a proof by one tree. */
export const encodeProof = (domain: Domain, tree: Draft): string =>
  encodeCertificate(headerFor(domain, tree), plainCodes(domain, tree));

/** The version that added steps. */
const versionOfSteps = 2;

/** The certificate of a proof in steps, from each goal's tree. */
export function encodeInSteps(statement: Statement, outline: Outline, goals: readonly ProvedGoal[]): string {
  const needed = goals.map(({ domain, tree }) => headerFor(domain, tree).version);
  const version = latestOf([versionOfSteps, statement.version, ...needed]);
  const codes = goals.flatMap(({ domain, tree }) => [...plainCodes(domain, tree)]);
  return encodeCertificate({ format: "boxcert", version, sources: storedSources(statement), outline }, codes);
}
