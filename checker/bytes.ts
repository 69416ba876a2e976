/** Bytes as text, and their hashes, for signatures and bundles. */
import type { Host } from "./host.js";
import type { HashName } from "./kernel/file/primitives.js";

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export const base64 = (bytes: Uint8Array): string => btoa(latin1(bytes));

export function hashOf(host: Host, name: HashName, blocks: Iterable<Uint8Array>): Uint8Array {
  const hash = host.hash(name);
  for (const block of blocks) hash.update(block);
  return hash.digest();
}
