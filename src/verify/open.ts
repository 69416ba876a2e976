import { lines } from "../../checker/kernel/file/lines.js";
import type { Hash } from "../../checker/host.js";
import { nodeHost } from "../../checker/node/host.js";

/** The lines of a certificate on the disk. The file is closed when they end, or on `return`. */
export const linesAt = (file: string, ...hashes: Hash[]): Generator<string> =>
  lines(nodeHost.blocks(file), ...hashes);
