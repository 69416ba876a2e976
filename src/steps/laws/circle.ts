/** What is kept of a sine and its cosine when both are forgotten. */
import type { Node } from "../../../checker/api/language.js";
import type { Context } from "../engine/context.js";

/** Where a sine and its cosine have both become variables, they lie in the unit disk. */
export function keepOnCircle(context: Context, sine: Node): void {
  const { terms, replacements, region } = context;
  if (sine.op !== "sin") return;
  const cosine = terms.call("cos", sine.args[0]);
  const [s, c] = [replacements.get(sine), replacements.get(cosine)];
  if (!s || !c) return;
  const squares = terms.add(terms.pow(s, 2), terms.pow(c, 2));
  const pythagoras = [terms.pow(cosine, 2), terms.sub(terms.one, terms.pow(sine, 2))] as const;
  context.identity(squares, terms.one, terms.zero, [[s, sine], [c, cosine], pythagoras]);
  context.region = region.withHypotheses([...region.hypotheses, terms.below(squares, terms.one, false)]);
}
