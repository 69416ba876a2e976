import { reject } from "../../../checker/api/errors.js";
import { domainOfGoal, proofOf } from "../../../checker/api/files.js";
import type { Domain } from "../../../checker/api/trees.js";
import { headerOf } from "../../numbers/exact/grid.js";

const texts = new WeakMap<Domain, string>();

/** All that another thread or machine needs to know of a domain: a certificate's header. */
export function domainText(domain: Domain): string {
  const text = texts.get(domain) ?? JSON.stringify(headerOf(domain));
  texts.set(domain, text);
  return text;
}

export function domainOf(text: string): Domain {
  const { goals, outline } = proofOf(text);
  return outline ? reject("it is proved in steps, and has no one tree") : domainOfGoal(goals[0]);
}

/** Reads such texts. Searchers keep their compiled code for as long as a domain stays the same object. */
export class RecentDomains {
  /** The one that was used last comes last. */
  private readonly known = new Map<string, Domain>();

  constructor(private readonly size: number) {}

  of(text: string): Domain {
    const domain = this.known.get(text) ?? domainOf(text);
    this.known.delete(text);
    this.known.set(text, domain);
    const [oldest] = this.known.keys();
    if (this.known.size > this.size) this.known.delete(oldest);
    return domain;
  }
}
