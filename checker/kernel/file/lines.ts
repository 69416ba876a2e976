/** Cuts a certificate into lines as it is read, so that no file need fit into memory (SPEC.md, section 2). */
import { orReject, reject } from "../errors.js";
import { limits } from "../limits.js";
import { concat } from "./bytes.js";
import type { Hash } from "./primitives.js";

const lineFeed = 10;
const carriageReturn = 13;

/** The lines of a certificate. The `hashes` get every byte that they came from. */
export function* lines(blocks: Iterable<Uint8Array>, ...hashes: Hash[]): Generator<string> {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let rest: Uint8Array = new Uint8Array();
  for (const block of blocks) {
    for (const hash of hashes) hash.update(block);
    if (block.includes(carriageReturn))
      reject("its line ends were changed to CRLF, perhaps by git: put '*.cert -text' in .gitattributes");
    rest = concat([rest, block]);
    let end = rest.indexOf(lineFeed);
    while (end >= 0 && end <= limits.lineBytes) {
      const line = rest.subarray(0, end);
      yield orReject(() => decoder.decode(line), "it is not UTF-8 text");
      rest = rest.subarray(end + 1);
      end = rest.indexOf(lineFeed);
    }
    if (rest.length > limits.lineBytes) reject(`a line is past the limit of ${limits.lineBytes} bytes`);
  }
  if (rest.length > 0) reject("it ends in the middle of a line: the file is truncated, or has trailing data");
}
