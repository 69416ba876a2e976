/** All that the kernel asks of the machine that it runs on: reading, hashing and decompressing (SPEC.md, section 2). */

/** A file's bytes, or the path at which the host finds them. Either can be sent to a thread. */
export type Content = Uint8Array | string;

export type HashName = "sha1" | "sha256" | "sha384" | "sha512";

export interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

export interface Primitives {
  /** The bytes, piece by piece. It throws an `InputError` if they cannot be read. */
  blocks(content: Content): Iterable<Uint8Array>;
  hash(name: HashName): Hash;
  /** Decompresses one raw DEFLATE stream, which took up `used` bytes. It throws if that is damaged or exceeds `limit`. */
  inflate(packed: Uint8Array, limit: number): { bytes: Uint8Array; used: number };
}
