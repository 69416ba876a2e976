import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateKey } from "../../src/signing/keys.js";
import { loadSigner, writeSigned } from "../../src/signing/sign.js";

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();

/** A new key in `folder`, and an allowed_signers file that lists it. */
export async function newKey(folder, name) {
  const [key, allowed] = [join(folder, name), join(folder, `${name}.allowed`)];
  writeFileSync(key, generateKey(name), { mode: 0o600 });
  const signer = await loadSigner(key);
  writeFileSync(allowed, `${name} ${signer.publicKey}\n`);
  return { key, allowed, signer };
}

/** Lists and signs a bag as it is now. `edit` changes the payload's manifest before it is signed. */
export async function reseal(bag, signer, edit = (text) => text) {
  const hash = (path) =>
    createHash("sha256")
      .update(readFileSync(join(bag, path)))
      .digest("hex");
  const listed = (pattern) =>
    filesIn(bag)
      .filter((path) => pattern.test(path))
      .map((path) => `${hash(path)}  ${path}\n`)
      .join("");
  await writeSigned(join(bag, "manifest-sha256.txt"), edit(listed(/^data\//)), signer);
  await writeSigned(join(bag, "tagmanifest-sha256.txt"), listed(/^(?!data\/|tagmanifest)/), signer);
}
