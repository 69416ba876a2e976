import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { InputError, orReject, reject } from "../../../checker/api/errors.js";
import {
  checkSignature,
  fingerprint,
  isPlainPath,
  nodeHost,
  proofOf,
  runOnNode,
  stemOf,
} from "../../../checker/api/files.js";
import { mismatchOf, readStatement, wordingOf, type Statement } from "../../../checker/api/language.js";
import type { Verdict } from "../../../checker/api/verifier.js";
import { readingsOf } from "../../verify/verify.js";
import { publicKeyLine } from "../signing/keys.js";
import type { Signer } from "../signing/sign.js";

export const certificatesFolder = "data/certificates";

export const lemmaPathOf = (certificate: string): string => `${stemOf(certificate)}.lemma`;
const problemPathOf = (certificate: string): string => `${stemOf(certificate)}.smt2`;

/** Files by their paths in the bag. */
export type Files = Map<string, Buffer>;

export interface Member {
  /** Its path in the bag. */
  readonly path: string;
  readonly verdict: Verdict;
  readonly signer: Pick<Signer, "fingerprint" | "publicKey">;
}

/** The lemma beside a certificate, tidied so that the checker alone can read it, or else the certificate's own. */
async function lemmaOf(file: string, bytes: Buffer): Promise<Statement> {
  const proved = proofOf(bytes.toString("utf8", 0, bytes.indexOf("\n"))).statement;
  const compare = (source: string, readings: readonly Statement[]) => {
    const problem = mismatchOf(wordingOf(proved), readings);
    if (problem) reject(`${source} differs from its certificate, so prove it again: ${problem}`);
  };
  if (existsSync(problemPathOf(file))) compare(problemPathOf(file), await readingsOf(problemPathOf(file)));
  if (!existsSync(lemmaPathOf(file))) return proved;
  const written = await readingsOf(lemmaPathOf(file));
  compare(lemmaPathOf(file), written);
  return written[0];
}

/** Where the files of a statement lie, if its main file is beside the certificate. */
const placesOf = (file: string, { sources }: Statement): string[] =>
  sources.map(({ path }, at) =>
    at === 0
      ? resolve(lemmaPathOf(file))
      : resolve(dirname(file), posix.relative(posix.dirname(sources[0].path), path)),
  );

async function readVerified(verdict: Verdict, fallback: Signer) {
  const { file } = verdict;
  const bytes = readFileSync(file);
  const [sha256, sha512] = ["sha256", "sha512"].map((hash) => createHash(hash).update(bytes).digest());
  if (sha256.toString("hex") !== verdict.sha256) reject(`${file} changed after it was verified`);
  const signature = verdict.signer ? readFileSync(`${file}.sig`) : Buffer.from(await fallback.sign(bytes));
  const key = await runOnNode(checkSignature(signature.toString("latin1"), { sha256, sha512 }));
  const signer = { fingerprint: fingerprint(key, nodeHost), publicKey: publicKeyLine(key) };
  const lemma = verdict.items === undefined ? await lemmaOf(file, bytes) : undefined;
  return { verdict, bytes, signature, signer, lemma, places: lemma ? placesOf(file, lemma) : [] };
}

/** Two lemmas may have been proved with different versions of a file that both import. */
function checkLemmaInBag(files: Files, path: string, lemma: Statement, file: string): void {
  const read = (name: string) => files.get(name)?.toString();
  const clash = `${file} needs another version of a file than the other certificates, so prove them again`;
  const bundled = orReject(() => readStatement({ path, text: read(path) ?? "" }, read), clash);
  const problem = mismatchOf(wordingOf(lemma), [bundled]);
  if (problem) reject(`${clash}: ${problem}`);
}

/**
 * The verified certificates with their signatures, lemmas, imports and SMT-LIB sources. `signer` signs those that nobody signed.
 * `taken` has the full paths of the originals.
 */
export async function collectCertificates(folder: string, verdicts: readonly Verdict[], signer: Signer) {
  const found: Awaited<ReturnType<typeof readVerified>>[] = [];
  for (const verdict of verdicts) found.push(await readVerified(verdict, signer));

  // An import may lie above the folder. Its lemma must still find it by the same path.
  let root = resolve(folder);
  for (const place of found.flatMap(({ places }) => places))
    while (relative(root, place).split(sep)[0] === "..") root = join(root, "..");

  const files: Files = new Map();
  const taken = new Set<string>();
  function add(original: string, content: Buffer): string {
    const path = `${certificatesFolder}/${relative(root, original).replaceAll(sep, "/")}`;
    if (!isPlainPath(path))
      throw new InputError({
        message: `rename ${original}: a path in a bundle has no %, \\ or control character`,
      });
    if (/-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(content.toString("latin1")))
      throw new InputError({ message: `${original} holds a private key, which must not be published` });
    if (!files.has(path)) files.set(path, content);
    taken.add(resolve(original));
    return path;
  }

  const members = found.map(({ verdict, bytes, signature, signer, lemma, places }): Member => {
    const path = add(verdict.file, bytes);
    add(`${verdict.file}.sig`, signature);
    lemma?.sources.forEach(({ text }, at) => add(places[at], Buffer.from(text)));
    const problem = problemPathOf(verdict.file);
    if (existsSync(problem)) add(problem, readFileSync(problem));
    if (lemma) checkLemmaInBag(files, lemmaPathOf(path), lemma, verdict.file);
    return { path, verdict, signer };
  });
  return { files, members, taken };
}
