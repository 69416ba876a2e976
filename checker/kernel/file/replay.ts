import { reject } from "../errors.js";
import type { Content, Host } from "../../host.js";
import { explainLeaf } from "../../output/explain.js";
import { codes } from "../rules/domain.js";
import { hex } from "./bytes.js";
import { leavesOf } from "./header.js";
import { lines } from "./lines.js";

/** The leaves are dealt to `parts` jobs in runs of 32. This job takes those of `part`. */
export interface Share {
  readonly file: Content;
  /** Of the bytes whose signature was checked. */
  readonly sha512: string;
  readonly part: number;
  readonly parts: number;
}

/** Replays a share of the leaves, and returns how many boxes it killed. `onKilled` hears of each. */
export function replay({ file, sha512, part, parts }: Share, host: Host, onKilled?: () => void): number {
  const hash = host.hash("sha512");
  let index = 0;
  let killed = 0;
  for (const { domain, cell, code } of leavesOf(lines(host.blocks(file), hash), host)) {
    if ((index++ >>> 5) % parts !== part || code === codes.open) continue;
    if (!domain.kills(cell, code)) reject(`leaf ${index} ${explainLeaf(domain, cell, code)}`);
    killed++;
    onKilled?.();
  }
  return hex(hash.digest()) === sha512 ? killed : reject("the file changed while it was being checked");
}
