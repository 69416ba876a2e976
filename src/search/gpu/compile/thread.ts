// Picks the rule for a job and writes its programs, so that a new lemma does not keep the driver from feeding the device.
import { parentPort } from "node:worker_threads";
import type { Domain } from "../../../../checker/api/trees.js";
import { RecentDomains } from "../../tree/domain-text.js";
import { deviceSlots, type SearchRequest } from "../messages.js";
import { compileLemma, type CompiledLemma } from "./lemma.js";
import { RuleChoice } from "./rule-choice.js";

export interface Prepared {
  readonly id: number;
  /** Undefined if it is too large for the device. */
  readonly lemma: CompiledLemma | undefined;
}

interface Programs {
  readonly choice: RuleChoice;
  readonly byOrder: Map<number, CompiledLemma | undefined>;
}

const domains = new RecentDomains(2 * deviceSlots);
const known = new WeakMap<Domain, Programs>();

parentPort?.on("message", (request: SearchRequest) => {
  const domain = domains.of(request.domain);
  const { choice, byOrder }: Programs = known.get(domain) ?? {
    choice: new RuleChoice(domain),
    byOrder: new Map(),
  };
  known.set(domain, { choice, byOrder });
  const order = request.order ?? choice.orderFor(request);
  if (!byOrder.has(order)) byOrder.set(order, compileLemma(domain, order));
  parentPort?.postMessage({ id: request.id, lemma: byOrder.get(order) } satisfies Prepared);
  if (request.order === undefined) choice.refresh(request);
});
