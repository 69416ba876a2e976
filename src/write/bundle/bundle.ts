import { assemble, type ContentOptions } from "./assemble.js";
import { checkDestination, writeBag, type Destination } from "./write.js";

export { NotVerified } from "./assemble.js";

export interface BundleOptions extends ContentOptions, Destination {}

export interface Bundle {
  readonly certificates: number;
  /** Of `manifest-sha256.txt`. It fixes every certificate, lemma and checker in the bundle. */
  readonly sha256: string;
  /** Of the key that signed the manifests. */
  readonly fingerprint: string;
}

/** Does all the slow work, and gives the step that writes. */
export async function prepareBundle(folder: string, options: BundleOptions): Promise<() => Promise<Bundle>> {
  checkDestination(options);
  const { files, members, sha256, keys } = await assemble(folder, options);
  return async () => {
    await writeBag(files, options);
    return { certificates: members.length, sha256, fingerprint: keys[0].fingerprint };
  };
}

/** Verifies a folder's certificates, and writes them as a signed BagIt folder. If it throws, nothing was written. */
export const bundle = async (folder: string, options: BundleOptions): Promise<Bundle> =>
  (await prepareBundle(folder, options))();
