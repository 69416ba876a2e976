import { spawn } from "node:child_process";
import { createHash, sign } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, messageOf } from "../../../checker/api/errors.js";
import {
  checkSignature,
  fields,
  fingerprint,
  namespace,
  nodeHost,
  preamble,
  readKey,
  runOnNode,
  signedData,
} from "../../../checker/api/files.js";
import { writeAllAtomically } from "../../io/atomic.js";
import { defaultKey } from "./default-key.js";
import { algorithm, armour, parseKey, publicKeyLine, type Key } from "./keys.js";

export interface Signer {
  readonly fingerprint: string;
  /** As in an allowed_signers file: the type, then the key in base64. */
  readonly publicKey: string;
  /** The text of the detached signature. */
  sign(content: string | Uint8Array): Promise<string>;
}

/** ssh-keygen asks for the passphrase on the terminal, or finds the key in the agent. */
function signWithSshKeygen(keyPath: string, content: string | Uint8Array): Promise<string> {
  return new Promise((done, fail) => {
    const child = spawn("ssh-keygen", ["-Y", "sign", "-n", namespace, "-f", resolve(keyPath)]);
    let signature = "";
    let complaint = "";
    child.stdout.on("data", (text) => (signature += text));
    child.stderr.on("data", (text) => (complaint += text));
    // A failure shows in the exit code.
    child.stdin.on("error", () => undefined).end(content);
    child.on("error", (cause) => fail(new Error(`this key needs OpenSSH's ssh-keygen (${cause.message})`)));
    child.on("close", (code) => (code === 0 ? done(signature) : fail(new Error(complaint.trim()))));
  });
}

function keyAt(path: string): { publicKey: Uint8Array; privateKey: Key["privateKey"] } {
  try {
    const { publicKey, privateKey } = parseKey(readFileSync(path, "utf8"));
    return { publicKey: readKey(publicKey).plain, privateKey };
  } catch (cause) {
    throw new InputError({ message: `cannot use the key ${path}: ${messageOf(cause)}` });
  }
}

/** Without a path this is the user's own key. `notify` is told if that has to be made. */
export async function loadSigner(
  keyPath: string | undefined,
  notify?: (message: string) => void,
): Promise<Signer> {
  const path = keyPath ?? defaultKey(notify);
  const { publicKey, privateKey } = keyAt(path);
  const signDigest = (digest: Buffer, key: NonNullable<typeof privateKey>): string => {
    const signature = fields(algorithm, sign(null, signedData("sha512", digest), key));
    return armour(
      "SSH SIGNATURE",
      Buffer.concat([preamble, fields(publicKey, namespace, "", "sha512", signature)]),
    );
  };
  return {
    fingerprint: fingerprint(publicKey, nodeHost),
    publicKey: publicKeyLine(publicKey),
    async sign(content) {
      const [sha256, sha512] = ["sha256", "sha512"].map((hash) => createHash(hash).update(content).digest());
      try {
        const signature = privateKey
          ? signDigest(sha512, privateKey)
          : await signWithSshKeygen(path, content);
        await runOnNode(checkSignature(signature, { sha256, sha512 }));
        return signature;
      } catch (cause) {
        throw new InputError({ message: `cannot sign with ${path}: ${messageOf(cause)}` });
      }
    },
  };
}

/** Writes `path` and its signature `path.sig`. */
export async function writeSigned(path: string, content: string | Uint8Array, signer: Signer): Promise<void> {
  await writeAllAtomically([
    [path, content],
    [`${path}.sig`, await signer.sign(content)],
  ]);
}
