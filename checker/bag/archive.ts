/** Reads a tar archive (POSIX ustar and pax, with GNU's long names) into memory. */
import { latin1 } from "../bytes.js";
import type { Host } from "../host.js";
import { InputError, orReject, reject } from "../kernel/errors.js";
import { concat } from "../kernel/file/bytes.js";
import type { Content } from "../kernel/file/primitives.js";
import { isGzip } from "./kind.js";
import { MemoryFiles } from "./memory.js";
import { staysInside } from "./names.js";

const blockSize = 512;
const mostBytes = 2 ** 30;

const text = (bytes: Uint8Array): string =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).split("\0")[0];
const octal = (bytes: Uint8Array): number => Number(`0o${text(bytes).trim()}`);
const isZero = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === 0);

function readHeader(header: Uint8Array): { name: string; size: number; type: string } {
  // The checksum counts its own eight bytes as spaces.
  const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  const size = octal(header.subarray(124, 136));
  if (sum !== octal(header.subarray(148, 156)) || !(size >= 0)) reject("the archive is damaged");
  const prefix = latin1(header.subarray(257, 263)) === "ustar\0" ? text(header.subarray(345, 500)) : "";
  const name = text(header.subarray(0, 100));
  return { name: prefix ? `${prefix}/${name}` : name, size, type: text(header.subarray(156, 157)) || "0" };
}

/** The name that pax records give, if any. Each is "LENGTH key=value\n". */
function paxName(records: Uint8Array): string | undefined {
  let name: string | undefined;
  for (let rest = records; rest.length > 0;) {
    const [start, length, key] =
      /^([1-9]\d*) ([^=]+)=/.exec(latin1(rest.subarray(0, 300))) ?? reject("the archive is damaged");
    if (key === "size" || key.startsWith("GNU.sparse")) reject("the archive holds a sparse or huge file");
    if (key === "path") name = text(rest.subarray(start.length, Number(length) - 1));
    rest = rest.subarray(Number(length));
  }
  return name;
}

function tarOf(file: Content, host: Host): Uint8Array {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for (const block of host.blocks(file)) {
    size += block.length;
    if (size > mostBytes) reject(`the archive is past the limit of ${mostBytes} bytes`);
    blocks.push(block);
  }
  const bytes = concat(blocks);
  if (!isGzip(latin1(bytes.subarray(0, 2)))) return bytes;
  const tar = orReject(
    () => host.gunzip(bytes, mostBytes),
    `the archive is damaged, or past the limit of ${mostBytes} bytes`,
  );
  if (latin1(tar.subarray(257, 262)) === "ustar") return tar;
  throw new InputError({
    message: "this is compressed, but is no tar archive: decompress it, and give what it holds",
  });
}

/** What the archive would unpack to, in the folder `root`. */
export function unpack(file: Content, root: string, host: Host): MemoryFiles {
  const files = new MemoryFiles();
  files.add(root, "folder");
  let rest = tarOf(file, host);
  let longName: string | undefined;
  while (!isZero(rest.subarray(0, blockSize))) {
    const { name, size, type } = readHeader(rest.subarray(0, blockSize));
    const body = rest.subarray(blockSize, blockSize + size);
    rest = rest.subarray(blockSize + size + (-size & (blockSize - 1)));
    if (rest.length < blockSize) break;
    if (type === "g") {
      if (paxName(body) !== undefined) reject("the archive gives all its files one name");
    } else if (type === "x" || type === "L") {
      if (longName !== undefined) reject("the archive gives a file two names");
      longName = type === "L" ? text(body) : paxName(body);
    } else {
      const spelt = longName ?? name;
      const path = (type === "5" ? spelt.replace(/\/$/, "") : spelt).replace(/^(\.\/)+/, "");
      longName = undefined;
      // Programs differ on whether the size of a folder or a link counts.
      if (type !== "0" && size > 0) reject("the archive is damaged");
      if (type === "5" && path === ".") continue;
      if (!staysInside(path)) reject(`the archive holds ${path}, which is not a plain path inside it`);
      // A copy, since a view would take the whole archive along to each thread.
      files.add(`${root}/${path}`, type === "0" ? new Uint8Array(body) : type === "5" ? "folder" : "special");
    }
  }
  if (rest.length < blockSize) reject("the archive is cut short");
  if (!isZero(rest)) reject("there is trailing data after the end of the archive");
  return files;
}
