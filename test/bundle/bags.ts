import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { signatures } from "../../checker/bag/layout.js";
import { generateKey } from "../../src/write/signing/keys.js";
import { loadSigner } from "../../src/write/signing/sign.js";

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
  const names = signatures[existsSync(join(bag, signatures[2].manifest)) ? 2 : 1];
  const write = async (name, signature, text) => {
    writeFileSync(join(bag, name), text);
    writeFileSync(join(bag, signature), await signer.sign(text));
  };
  await write("manifest-sha256.txt", names.manifest, edit(listed(/^data\//)));
  await write("tagmanifest-sha256.txt", names.tagManifest, listed(/^(?!data\/|tagmanifest|tags.sig)/));
}
