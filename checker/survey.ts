/** The first reading of any certificate: a lemma's in all but its leaves, and a placement's in full. */
import { kindOf } from "./bag/kind.js";
import type { Host } from "./host.js";
import { lines } from "./kernel/file/lines.js";
import type { Content } from "./kernel/file/primitives.js";
import { surveyLemma, type Digests, type Tally } from "./kernel/file/survey.js";
import { verifyPlacement, type VerifiedPlacement } from "./placement/verify.js";

export type Survey = { readonly digests: Digests } & (
  | { readonly tally: Tally; readonly placement?: undefined }
  | { readonly placement: VerifiedPlacement; readonly tally?: undefined }
);

export async function survey(file: Content, host: Host): Promise<Survey> {
  if (kindOf(file, host) === "lemma") return surveyLemma(file, host);
  const sha256 = host.hash("sha256");
  const sha512 = host.hash("sha512");
  const source = lines(host.blocks(file), sha256, sha512);
  try {
    const placement = await verifyPlacement(source);
    return { placement, digests: { sha256: sha256.digest(), sha512: sha512.digest() } };
  } finally {
    source.return(undefined);
  }
}
