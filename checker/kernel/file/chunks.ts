/** The lines after the header, which hold the codes of the trees, compressed (SPEC.md, section 2). */
import { orReject, reject } from "../errors.js";
import { limits } from "../limits.js";
import { fromBase64 } from "./bytes.js";
import { readLine } from "./json-line.js";
import type { Primitives } from "./primitives.js";
import { fitsCertificateChunk } from "./schemas.js";

function bytesOfChunk(line: string, index: number, primitives: Primitives): Uint8Array {
  const place = `line ${index + 2}`;
  const { chunk, tree } = readLine<{ chunk: number; tree: string }>(line, place, () => fitsCertificateChunk);
  if (chunk !== index) reject(`${place} holds chunk ${chunk}: a chunk is missing, repeated or moved`);
  const stray = `${place} has trailing or stray data`;
  const damaged = `${place} is damaged, or past the limit of ${limits.chunkBytes} decompressed bytes`;
  const packed = fromBase64(tree) ?? reject(stray);
  const { bytes, used } = orReject(() => primitives.inflate(packed, limits.chunkBytes), damaged);
  // Bytes after the compressed stream would let two different files hold the same tree unseen.
  if (used !== packed.length) reject(stray);
  if ((bytes.at(-1) ?? 255) === 255) reject(`${place} does not end with a whole code`);
  return bytes;
}

/** A code is the sum of its bytes, and ends with the first byte below 255. */
export function* codesOf(chunks: Iterable<string>, primitives: Primitives): Generator<number> {
  let index = 0;
  let code = 0;
  for (const line of chunks) {
    for (const byte of bytesOfChunk(line, index++, primitives)) {
      code += byte;
      if (byte === 255) continue;
      yield code;
      code = 0;
    }
  }
}
