import * as Effect from "effect/Effect";
import { hashOf } from "../bytes.js";
import { checking } from "../effects.js";
import type { Failure } from "../failures.js";
import type { HostService } from "../host-service.js";
import { InputError, reject, Rejected } from "../kernel/errors.js";
import { hex } from "../kernel/file/bytes.js";
import { digestsOf, signingKey } from "../signature/signature.js";
import { identify, type Signer, type Signers } from "../signature/signers.js";
import {
  isBag,
  isPlainPath,
  layout,
  requiredFiles,
  signatures,
  versionLabel,
  type Version,
} from "./layout.js";
import { isArchiveName, isCertificate, isSource } from "./names.js";
import { blocksOf, readSmall, type Folder } from "./read.js";

export interface Bag extends Folder {
  /** Of all its files, from its folder, in order. */
  readonly paths: readonly string[];
  /** Of the payload's manifest. */
  readonly sha256: string;
  readonly signer?: Signer;
}

const textOf = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
const isPayload = (path: string): boolean => path.startsWith(layout.payload);

/** Only the files that this finds are ever opened, whatever a manifest lists. */
function pathsIn(place: Folder, prefix = ""): string[] {
  const { files, folder } = place;
  return files.list(files.join(folder, prefix)).flatMap((name) => {
    const path = prefix + name;
    const entry = files.entry(files.join(folder, path));
    if (!entry || entry.isLink || entry.kind === "special") reject(`${path} is a link or a special file`);
    if (entry.kind === "file") return [path];
    if (isBag(files, files.join(folder, path))) reject(`${path} is a bundle inside the bundle`);
    return pathsIn(place, `${path}/`);
  });
}

function versionOf(place: Folder, paths: readonly string[]): Version {
  if (!paths.includes(layout.info)) reject(`it looks like a bundle, but ${layout.info} is missing`);
  const version = RegExp(`^${versionLabel}: (\\d{1,9})\r?$`, "m").exec(
    textOf(readSmall(place, layout.info)),
  )?.[1];
  if (Number(version) > 2)
    throw new InputError({ message: `it has bundle version ${version}, which needs a newer boxcert` });
  return version === "1"
    ? 1
    : version === "2"
      ? 2
      : reject(`${layout.info} lacks the line '${versionLabel}: 2'`);
}

/** Throws unless a manifest lists exactly `paths` as they are. */
function checkListing(place: Folder, name: string, bytes: Uint8Array, paths: readonly string[]): void {
  if (bytes.at(-1) !== "\n".charCodeAt(0)) reject(`${name} does not end with a whole line`);
  const unlisted = new Set(paths);
  for (const [index, line] of textOf(bytes).replace(/\n$/, "").split("\n").entries()) {
    const [, hash, path] =
      /^([0-9a-f]{64}) {2}(.+)$/s.exec(line) ?? reject(`${name}:${index + 1} is malformed`);
    if (!isPlainPath(path)) reject(`${name} lists ${path}, which is not a plain path inside the bag`);
    if (!unlisted.delete(path))
      reject(
        paths.includes(path) ? `${name} lists ${path} twice` : `${path} is missing, though ${name} lists it`,
      );
    if (hex(hashOf(place.host, "sha256", blocksOf(place, path))) !== hash)
      reject(`${path} was changed: its hash is not that in ${name}`);
  }
  for (const path of unlisted) reject(`${path} is not listed in ${name}`);
}

/** Checks that a manifest is signed, and lists exactly `paths` as they are. */
const checkManifest = (place: Folder, name: string, signature: string, paths: readonly string[]) =>
  Effect.gen(function* () {
    const { files, folder, host } = place;
    const bytes = yield* checking(() => readSmall(place, name));
    const digests = digestsOf(bytes, host);
    const key = yield* signingKey(files, files.join(folder, signature), digests).pipe(
      Effect.catchTag("Rejected", ({ message }) =>
        Effect.fail(new Rejected({ message: `${name} has no valid signature (${message})` })),
      ),
    );
    if (!key) return yield* new Rejected({ message: `${name} has no signature` });
    yield* checking(() => checkListing(place, name, bytes, paths));
    return { key, sha256: hex(digests.sha256) };
  });

function inventoryOf(place: Folder): { paths: string[]; version: Version } {
  const paths = pathsIn(place).sort();
  const version = versionOf(place, paths);
  for (const name of requiredFiles(version))
    if (!paths.includes(name)) reject(`it looks like a bundle, but ${name} is missing`);
  return { paths, version };
}

/** Fails unless the folder holds exactly the files that its signer listed. It replays no certificate. */
export const checkBag = (place: Folder, signers?: Signers): Effect.Effect<Bag, Failure, HostService> =>
  Effect.gen(function* () {
    const { paths, version } = yield* checking(() => inventoryOf(place));
    const signature = signatures[version];
    const tagPaths = paths.filter(
      (path) => !isPayload(path) && path !== layout.tagManifest && path !== signature.tagManifest,
    );
    const payload = yield* checkManifest(place, layout.manifest, signature.manifest, paths.filter(isPayload));
    const tags = yield* checkManifest(place, layout.tagManifest, signature.tagManifest, tagPaths);
    return yield* checking(() => {
      if (hex(payload.key) !== hex(tags.key)) reject("its two manifests are signed by different keys");
      for (const path of tagPaths)
        if (isCertificate(path) || isSource(path) || isArchiveName(path))
          reject(
            `${path} lies outside ${layout.payload}, so the hash of ${layout.manifest} does not cover it`,
          );
      if (!paths.some(isCertificate)) reject("it holds no certificate");
      return { ...place, paths, sha256: payload.sha256, signer: identify(payload.key, signers, place.host) };
    });
  });
