/**
 * The second reading of a certificate, which checks that each leaf kills its box (SPEC.md, section 2, "The verdict").
 * It is nearly all of the work, so it comes in shares that can run side by side.
 */
import { reject } from "../errors.js";
import type { Domain } from "../rules/domain.js";
import type { Cell, Leaf } from "../rules/tree.js";
import { hex } from "./bytes.js";
import { lines } from "./lines.js";
import type { Content, Primitives } from "./primitives.js";
import { leavesOf } from "./trees.js";

/** The leaves are dealt to `parts` jobs in runs of 32. This job takes those of `part`. */
export interface Share {
  readonly file: Content;
  /** Of the bytes that were surveyed. */
  readonly sha512: string;
  readonly part: number;
  readonly parts: number;
}

/** What the replay of a share has shown. */
export interface Replayed extends Omit<Share, "file"> {
  readonly killed: number;
}

/** Those who watch a replay. Nothing that they do can make a leaf pass. */
export interface Onlookers {
  /** Words for a leaf that has failed. */
  readonly explain?: (domain: Domain, cell: Cell, leaf: Leaf) => string;
  readonly onKilled?: () => void;
}

/** It throws unless each leaf of the share kills its box. */
export function replay(
  { file, sha512, part, parts }: Share,
  primitives: Primitives,
  { explain = () => "is not killed", onKilled }: Onlookers = {},
): Replayed {
  const hash = primitives.hash("sha512");
  let index = 0;
  let killed = 0;
  for (const { domain, cell, leaf } of leavesOf(lines(primitives.blocks(file), hash), primitives)) {
    if ((index++ >>> 5) % parts !== part || leaf.kind === "open") continue;
    if (!domain.kills(cell, leaf)) reject(`leaf ${index} ${explain(domain, cell, leaf)}`);
    killed++;
    onKilled?.();
  }
  // Else the leaves of one file could vouch for the statement of another.
  if (hex(hash.digest()) !== sha512) reject("the file changed while it was being checked");
  return { sha512, part, parts, killed };
}
