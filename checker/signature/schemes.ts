/** The kinds of key that `ssh-keygen -Y sign` signs with. SPEC.md, under "The signature", has the same table. */
import { base64, hashOf, latin1 } from "../bytes.js";
import type { Host } from "../host.js";
import { concat, hex } from "../kernel/file/bytes.js";
import type { HashName } from "../kernel/file/primitives.js";
import { malformed, split } from "./fields.js";

interface Claim {
  /** The fields behind the key's type. */
  readonly key: readonly Uint8Array[];
  /** The signature's own type, and its bytes. */
  readonly type: string;
  readonly bytes: Uint8Array;
  readonly data: Uint8Array;
}

export interface Scheme {
  readonly keyFields: number;
  /** If they are not the key's type. */
  readonly signatureTypes?: readonly string[];
  /** A hardware token adds an application to the key, and flags and a counter to the signature. */
  readonly isToken?: boolean;
  holds(claim: Claim, host: Host): boolean | Promise<boolean>;
}

const base64url = (bytes: Uint8Array): string =>
  base64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
const numberOf = (bytes: Uint8Array): bigint => BigInt(`0x0${hex(bytes)}`);
const bitsOf = (bytes: Uint8Array): number => numberOf(bytes).toString(2).length;

function trimmed(number: Uint8Array): Uint8Array {
  const first = number.findIndex((byte) => byte !== 0);
  return number.subarray(first < 0 ? number.length : first);
}

function widened(number: Uint8Array, width: number): Uint8Array {
  return number.length > width ? malformed() : concat([new Uint8Array(width - number.length), number]);
}

const ed25519: Scheme = {
  keyFields: 1,
  holds({ key: [point], bytes, data }, host) {
    if (point.length !== 32 || bytes.length !== 64) malformed();
    return host.verifies({
      key: { kty: "OKP", crv: "Ed25519", x: base64url(point) },
      data,
      signature: bytes,
    });
  },
};

const ecdsa = (bits: number, width: number, hash: HashName): Scheme => ({
  keyFields: 2,
  holds({ key: [curve, point], bytes, data }, host) {
    if (latin1(curve) !== `nistp${bits}` || point[0] !== 4 || point.length !== 1 + 2 * width) malformed();
    const x = base64url(point.subarray(1, 1 + width));
    const y = base64url(point.subarray(1 + width));
    const signature = concat(split(bytes, 2).map((number) => widened(trimmed(number), width)));
    return host.verifies({ key: { kty: "EC", crv: `P-${bits}`, x, y }, hash, data, signature });
  },
});

const rsa: Scheme = {
  keyFields: 2,
  signatureTypes: ["rsa-sha2-256", "rsa-sha2-512"],
  holds({ key, type, bytes, data }, host) {
    const [e, n] = key.map(trimmed);
    if (bitsOf(n) < 1024 || bitsOf(n) > 16384 || bitsOf(e) < 2 || bitsOf(e) > 32) malformed();
    const hash = type === "rsa-sha2-256" ? "sha256" : "sha512";
    const signature = widened(bytes, n.length);
    return host.verifies({ key: { kty: "RSA", n: base64url(n), e: base64url(e) }, hash, data, signature });
  },
};

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === "1" ? base : 1n)) % modulus;
  return result;
}

/** No browser has DSA, so the test of FIPS 186-4 is written out. */
const dsa: Scheme = {
  keyFields: 4,
  holds({ key, bytes, data }, host) {
    if (bitsOf(key[0]) > 10_000 || bitsOf(key[1]) !== 160 || bytes.length !== 40) malformed();
    const [p, q, g, y] = key.map(numberOf);
    const r = numberOf(bytes.subarray(0, 20));
    const s = numberOf(bytes.subarray(20));
    if (r === 0n || r >= q || s === 0n || s >= q) return false;
    const inverse = power(s, q - 2n, q);
    const digest = numberOf(hashOf(host, "sha1", [data]));
    return ((power(g, (digest * inverse) % q, p) * power(y, (r * inverse) % q, p)) % p) % q === r;
  },
};

const onToken = (scheme: Scheme): Scheme => ({ ...scheme, keyFields: scheme.keyFields + 1, isToken: true });

export const schemes = new Map<string, Scheme>([
  ["ssh-ed25519", ed25519],
  ["ecdsa-sha2-nistp256", ecdsa(256, 32, "sha256")],
  ["ecdsa-sha2-nistp384", ecdsa(384, 48, "sha384")],
  ["ecdsa-sha2-nistp521", ecdsa(521, 66, "sha512")],
  ["ssh-rsa", rsa],
  ["ssh-dss", dsa],
  ["sk-ssh-ed25519@openssh.com", onToken(ed25519)],
  ["sk-ecdsa-sha2-nistp256@openssh.com", onToken(ecdsa(256, 32, "sha256"))],
]);
