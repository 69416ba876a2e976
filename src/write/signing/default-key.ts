import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { InputError, messageOf } from "../../../checker/api/errors.js";
import { fingerprint, nodeHost } from "../../../checker/api/files.js";
import { generateKey, parseKey, publicKeyLine } from "./keys.js";

function configurationFolder(): string {
  const chosen =
    process.env.XDG_CONFIG_HOME ?? (process.platform === "win32" ? process.env.APPDATA : undefined);
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), ".config"), "boxcert");
}

/** The path of the user's own key, which is made on first use. */
export function defaultKey(notify?: (message: string) => void): string {
  const folder = configurationFolder();
  const path = join(folder, "id_ed25519");
  if (existsSync(path)) return path;
  const draft = `${path}.${randomBytes(4).toString("hex")}.tmp`;
  const text = generateKey("boxcert");
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, text, { mode: 0o600, flag: "wx", flush: true });
      // Unlike a rename, a link never replaces a key that another run made in the meantime.
      linkSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
    const { publicKey } = parseKey(text);
    writeFileSync(`${path}.pub`, `${publicKeyLine(publicKey)} boxcert\n`);
    notify?.(`made a new signing key, readable by you alone: ${path} (${fingerprint(publicKey, nodeHost)})`);
  } catch (cause) {
    const message = `cannot make a signing key in ${folder} (${messageOf(cause)}); name one with --key`;
    if (!existsSync(path)) throw new InputError({ message });
  }
  return path;
}
