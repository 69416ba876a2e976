import { constants, deflateRawSync } from "node:zlib";
import type { Statement } from "../../checker/api/language.js";
import type { Outline } from "../../checker/api/steps.js";
import type { Header, OutlineHeader } from "../../checker/api/trees.js";
import { storedSources } from "../numbers/exact/grid.js";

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

/** `trees` has the codes of all goals, one after the other. */
export function encodeInSteps(statement: Statement, outline: Outline, trees: Iterable<number>): string {
  const sources = storedSources(statement);
  return encodeCertificate({ format: "boxcert", version: 2, sources, outline }, trees);
}
