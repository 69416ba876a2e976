import { reject } from "../errors.js";
import type { Content, Host } from "../../host.js";
import { verifyPlacement, type VerifiedPlacement } from "../../placement/verify.js";
import { codes, type Leaf } from "../rules/domain.js";
import { checkOutline } from "../steps/outline.js";
import { codesOf, domainOfGoal, proofOf, type Proof } from "./header.js";
import { kindOf } from "../../bag/kind.js";
import { lines } from "./lines.js";
import type { Digests } from "../../signature/signature.js";
import { firstLeafOf, treesOf } from "./trees.js";

/** How many leaves name one case and rule. */
export interface Use {
  readonly leaf: Leaf;
  readonly count: number;
}

export interface Tally extends Proof {
  readonly uses: readonly Use[];
  readonly leaves: number;
  readonly open: number;
}

export type Survey = { readonly digests: Digests } & (
  | { readonly tally: Tally; readonly placement?: undefined }
  | { readonly placement: VerifiedPlacement; readonly tally?: undefined }
);

function countLeaves(tree: Iterable<number>, firstLeaf: number): Map<number, number> {
  const counts = new Map<number, number>();
  for (const code of tree)
    if (code === codes.open || code >= firstLeaf) counts.set(code, (counts.get(code) ?? 0) + 1);
  return counts;
}

function tally(proof: Proof, stream: Iterator<number>): Tally {
  const counted = Array.from(treesOf(proof.goals, stream), ({ goal, tree }) =>
    countLeaves(tree, firstLeafOf(goal)),
  );
  const goals = proof.goals.map(({ statement }) => statement);
  if (proof.outline) checkOutline(proof.statement, proof.outline, goals);
  const uses: Use[] = [];
  let open = 0;
  for (const [at, counts] of counted.entries()) {
    const domain = domainOfGoal(proof.goals[at]);
    for (const [code, count] of counts) {
      if (code === codes.open) open += count;
      else uses.push({ leaf: domain.meaning(code), count });
    }
  }
  return { ...proof, uses, open, leaves: uses.reduce((sum, { count }) => sum + count, open) };
}

/** The quick first reading, which checks a lemma's certificate in all but its leaves, and a placement in full. */
export async function survey(file: Content, host: Host): Promise<Survey> {
  const kind = kindOf(file, host);
  const sha256 = host.hash("sha256");
  const sha512 = host.hash("sha512");
  const source = lines(host.blocks(file), sha256, sha512);
  try {
    const content =
      kind === "placement"
        ? { placement: await verifyPlacement(source) }
        : {
            tally: tally(proofOf(source.next().value ?? reject("the file is empty")), codesOf(source, host)),
          };
    return { ...content, digests: { sha256: sha256.digest(), sha512: sha512.digest() } };
  } finally {
    source.return(undefined);
  }
}
