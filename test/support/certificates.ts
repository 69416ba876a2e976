import { codesOf } from "../../checker/kernel/file/chunks.js";
import { nodeHost } from "../../checker/node/host.js";
import { domainOf } from "../../src/search/tree/domain-text.js";

/** The domain and the codes of a certificate without steps. */
export function treeIn(text) {
  const [header, ...chunks] = text.trimEnd().split("\n");
  return { domain: domainOf(header), codes: [...codesOf(chunks, nodeHost)] };
}
