import { createPrivateKey, generateKeyPairSync, randomBytes, type KeyObject } from "node:crypto";
import { base64, fields, readKey } from "../../../checker/api/files.js";

// Private keys are stored as described in OpenSSH's PROTOCOL.key.
const magic = Buffer.from("openssh-key-v1\0");
export const algorithm = "ssh-ed25519";

export function armour(label: string, data: Buffer): string {
  const body = data.toString("base64").replace(/.{1,70}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${body}-----END ${label}-----\n`;
}

function fieldReader(data: Buffer): { field: () => Buffer; skip: (bytes: number) => void } {
  let at = 0;
  return {
    field: () => data.subarray(at + 4, (at += 4 + data.readUInt32BE(at))),
    skip: (bytes) => void (at += bytes),
  };
}

export interface Key {
  readonly type: string;
  readonly publicKey: Buffer;
  /** Absent if it is behind a passphrase or in an agent. */
  readonly privateKey?: KeyObject;
}

/** Reads an OpenSSH private or public key file. It throws if `text` is neither. */
export function parseKey(text: string): Key {
  const line = /^(\S+) (AAAA\S+)/.exec(text);
  if (line) return { type: line[1], publicKey: Buffer.from(line[2], "base64") };
  const body = /-----BEGIN OPENSSH PRIVATE KEY-----([^-]*)-----END/.exec(text)?.[1] ?? "";
  const data = Buffer.from(body, "base64");
  if (!data.subarray(0, magic.length).equals(magic)) throw new Error("it is not an OpenSSH key");
  const outer = fieldReader(data.subarray(magic.length));
  const [cipher] = [outer.field(), outer.field(), outer.field(), outer.skip(4)];
  const publicKey = outer.field();
  const type = fieldReader(publicKey).field().toString();
  if (type !== algorithm || cipher.toString() !== "none") return { type, publicKey };
  const inner = fieldReader(outer.field());
  const [, , point, secret] = [inner.skip(8), inner.field(), inner.field(), inner.field()];
  const [x, d] = [point, secret.subarray(0, 32)].map((bytes) => bytes.toString("base64url"));
  return {
    type,
    publicKey,
    privateKey: createPrivateKey({ key: { kty: "OKP", crv: "Ed25519", x, d }, format: "jwk" }),
  };
}

export const publicKeyLine = (publicKey: Uint8Array): string =>
  `${readKey(publicKey).type} ${base64(publicKey)}`;

/** The text of a new private key file without a passphrase. */
export function generateKey(comment: string): string {
  const { x = "", d = "" } = generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" });
  const [point, seed, check] = [Buffer.from(x, "base64url"), Buffer.from(d, "base64url"), randomBytes(4)];
  const secret = Buffer.concat([
    check,
    check,
    fields(algorithm, point, Buffer.concat([seed, point]), comment),
  ]);
  const padding = Buffer.from([1, 2, 3, 4, 5, 6, 7].slice(0, -secret.length & 7));
  const keys = fields(fields(algorithm, point), Buffer.concat([secret, padding]));
  return armour(
    "OPENSSH PRIVATE KEY",
    Buffer.concat([magic, fields("none", "none", ""), Buffer.of(0, 0, 0, 1), keys]),
  );
}
