/** OpenSSH's encoding: each field stands behind its length (RFC 4251). */
import { utf8 } from "../bytes.js";
import { reject } from "../kernel/errors.js";
import { concat } from "../kernel/file/bytes.js";

export const malformed = (): never => reject("the signature is malformed");

function withLength(part: string | Uint8Array): Uint8Array {
  const bytes = typeof part === "string" ? utf8(part) : part;
  const { length } = bytes;
  return concat([Uint8Array.of(length >>> 24, length >>> 16, length >>> 8, length), bytes]);
}

export const fields = (...parts: (string | Uint8Array)[]): Uint8Array => concat(parts.map(withLength));

/** The first `count` fields, and the bytes behind them. */
export function leading(data: Uint8Array, count: number): { parts: Uint8Array[]; rest: Uint8Array } {
  const parts: Uint8Array[] = [];
  let rest = data;
  while (parts.length < count) {
    if (rest.length < 4) malformed();
    const end = 4 + new DataView(rest.buffer, rest.byteOffset).getUint32(0);
    if (end > rest.length) malformed();
    parts.push(rest.subarray(4, end));
    rest = rest.subarray(end);
  }
  return { parts, rest };
}

/** Exactly `count` fields. */
export function split(data: Uint8Array, count: number): Uint8Array[] {
  const { parts, rest } = leading(data, count);
  return rest.length === 0 ? parts : malformed();
}
