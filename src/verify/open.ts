import { lines, nodeHost, type Hash } from "../../checker/api/files.js";

/** The lines of a certificate on the disk. The file is closed when they end, or on `return`. */
export const linesAt = (file: string, ...hashes: Hash[]): Generator<string> =>
  lines(nodeHost.blocks(file), ...hashes);
