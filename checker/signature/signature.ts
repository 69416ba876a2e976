/** The format is that of OpenSSH's PROTOCOL.sshsig. A signature can reject a certificate, but never makes one true. */
import * as Effect from "effect/Effect";
import { base64, hashOf, latin1, utf8 } from "../bytes.js";
import { checking } from "../effects.js";
import type { Failure } from "../failures.js";
import { HostService } from "../host-service.js";
import type { Files, Host } from "../host.js";
import { InputError, messageOf, reject, Rejected } from "../kernel/errors.js";
import { concat, fromBase64 } from "../kernel/file/bytes.js";
import type { Digests } from "../kernel/file/survey.js";
import { limits } from "../kernel/limits.js";
import { fields, leading, malformed, split } from "./fields.js";
import { schemes } from "./schemes.js";

export const namespace = "boxcert";
export const preamble = utf8("SSHSIG\0\0\0\x01");
const certifiedEnding = "-cert-v01@openssh.com";
const tokenBytes = 5;

export const digestsOf = (bytes: Uint8Array, host: Host): Digests => ({
  sha256: hashOf(host, "sha256", [bytes]),
  sha512: hashOf(host, "sha512", [bytes]),
});

export const signedData = (hash: string, digest: Uint8Array): Uint8Array =>
  concat([utf8("SSHSIG"), fields(namespace, "", hash, digest)]);

export const fingerprint = (key: Uint8Array, host: Host): string =>
  `SHA256:${base64(hashOf(host, "sha256", [key])).replace(/=+$/, "")}`;

/** A public key. One with an OpenSSH certificate stands for the `plain` key inside. */
export function readKey(blob: Uint8Array) {
  const name = latin1(leading(blob, 1).parts[0]);
  const isCertified = name.endsWith(certifiedEnding);
  const type = isCertified
    ? name.replace(certifiedEnding, name.startsWith("sk-") ? "@openssh.com" : "")
    : name;
  const scheme =
    schemes.get(type) ?? reject(`the signature's key is of the unknown type ${name.slice(0, 60)}`);
  const parts = isCertified
    ? leading(blob, 2 + scheme.keyFields).parts.slice(2)
    : split(blob, 1 + scheme.keyFields).slice(1);
  return { type, scheme, parts, plain: fields(type, ...parts) };
}

/** What a scheme must check of a signature, for it to be one by this key over `signed`. */
function claimOf(key: ReturnType<typeof readKey>, signature: Uint8Array, signed: Uint8Array, host: Host) {
  const { scheme } = key;
  const { parts, rest } = leading(signature, 2);
  const type = latin1(parts[0]);
  if (!(scheme.signatureTypes ?? [key.type]).includes(type)) malformed();
  if (rest.length !== (scheme.isToken ? tokenBytes : 0)) malformed();
  const sha256 = (bytes: Uint8Array) => hashOf(host, "sha256", [bytes]);
  const data = scheme.isToken
    ? concat([sha256(key.parts[scheme.keyFields - 1]), rest, sha256(signed)])
    : signed;
  return { key: key.parts, type, bytes: parts[1], data };
}

function readSignature(armoured: string, digests: Digests, host: Host) {
  const armour = /^-----BEGIN SSH SIGNATURE-----([^-]+)-----END SSH SIGNATURE-----[ \t-\r]*$/;
  const blob = fromBase64(armour.exec(armoured)?.[1].replace(/[\r\n]/g, "") ?? "");
  if (!blob || !latin1(blob).startsWith(latin1(preamble)))
    reject("the signature is not an OpenSSH signature");
  const [keyBlob, purpose, , hashName, signature] = split(blob.subarray(preamble.length), 5);
  const key = readKey(keyBlob);
  const hash = latin1(hashName);
  if (latin1(purpose) !== namespace) reject(`the signature was not made with the namespace ${namespace}`);
  if (hash !== "sha256" && hash !== "sha512") return malformed();
  return { key, claim: claimOf(key, signature, signedData(hash, digests[hash]), host) };
}

/** The public key that made this signature over a file with these digests. */
export const checkSignature = (
  armoured: string,
  digests: Digests,
): Effect.Effect<Uint8Array, Failure, HostService> =>
  Effect.gen(function* () {
    const host = yield* HostService;
    const { key, claim } = yield* checking(() => readSignature(armoured, digests, host));
    const isGood = yield* Effect.tryPromise({
      try: async () => key.scheme.holds(claim, host),
      // The host says so with an InputError if it lacks an algorithm, which is no fault of the signature.
      catch: (cause) =>
        cause instanceof Rejected || cause instanceof InputError
          ? cause
          : new Rejected({ message: `the signature is malformed (${messageOf(cause)})` }),
    });
    return isGood ? key.plain : yield* new Rejected({ message: "the signature does not match the file" });
  });

/** The key whose signature lies at `path`, or undefined if nothing is there. */
export const signingKey = (files: Files, path: string, digests: Digests) =>
  Effect.gen(function* () {
    const host = yield* HostService;
    const entry = files.entry(path);
    if (!entry) return undefined;
    if (entry.kind !== "file" || entry.size > limits.signatureBytes)
      return yield* new Rejected({ message: "the signature is not a small file" });
    const armoured = yield* checking(() => latin1(concat([...host.blocks(files.content(path))])));
    return yield* checkSignature(armoured, digests);
  });
