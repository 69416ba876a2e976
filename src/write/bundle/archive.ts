import { gzipSync } from "node:zlib";
import { pack } from "tar-stream";
import type { Files } from "./certificates.js";

/** The same for every archive, whatever its own name. */
const topFolder = "supplement";
/** Some file systems and zip files cannot hold an earlier time than 1980. */
const fixedTime = new Date("2000-01-01T00:00:00Z");
const gzipSystemByte = 9;

export const archiveEnding = /\.(tar|tar\.gz|tgz)$/i;

/** A tar file, compressed unless `name` ends in .tar, whose bytes follow from the files' paths and contents. */
export async function archiveOf(files: Files, name: string): Promise<Buffer> {
  const tar = pack();
  for (const [path, content] of [...files].sort(([a], [b]) => (a < b ? -1 : 1)))
    tar.entry({ name: `${topFolder}/${path}`, mtime: fixedTime, mode: 0o644, uid: 0, gid: 0 }, content);
  tar.finalize();
  const pieces: Uint8Array[] = [];
  for await (const piece of tar) pieces.push(piece as Uint8Array);
  const plain = Buffer.concat(pieces);
  if (/\.tar$/i.test(name)) return plain;
  // RFC 1952: 255 names no operating system.
  return gzipSync(plain, { level: 9 }).fill(255, gzipSystemByte, gzipSystemByte + 1);
}
