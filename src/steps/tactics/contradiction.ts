/** Shows that a region is empty. */
import type { Node } from "../../../checker/api/language.js";
import { stuck, type Context } from "../engine/context.js";

/** Contradicts a hypothesis that seems to fail on the whole region. */
export function byContradiction(context: Context): void {
  const { terms, region } = context;
  const refute = (known: Node) => (inner: Context) => {
    const opposite = terms.turned(known, false);
    if (!inner.hull(opposite).allows(opposite)) stuck();
    inner.region = region.withHypotheses([]);
    inner.showBelow(opposite);
    if (!inner.facts.isAbsurd) stuck();
  };
  context.firstOf(...region.hypotheses.map(refute));
}
