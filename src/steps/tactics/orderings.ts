import type { Node } from "../../../checker/api/language.js";
import { constant, eliminate, sum, symbol, type Polynomial } from "../../../checker/api/steps.js";
import { atomsOf, polynomialNode } from "../algebra/polynomials.js";
import { stuck, type Context } from "../engine/context.js";
import { plainCut } from "./cuts.js";

const mostVariables = 4;

function* permutations<T>(items: readonly T[]): Generator<T[]> {
  if (items.length === 0) yield [];
  for (const [at, first] of items.entries())
    for (const rest of permutations(items.toSpliced(at, 1))) yield [first, ...rest];
}

/** The polynomial in the least of the variables and the steps from each to the next. */
function inSteps({ terms }: Context, polynomial: Polynomial, rising: readonly Node[]): Polynomial {
  let result = polynomial;
  for (let at = rising.length - 1; at > 0; at--) {
    const step = terms.sub(rising[at], rising[at - 1]);
    result = eliminate(
      result,
      rising[at].id,
      1,
      sum(symbol(rising[at - 1].id), symbol(step.id)),
      constant(1n),
    );
  }
  return result;
}

/**
 * For a polynomial in variables that are not negative. Symmetric inequalities often have only positive terms
 * once the variables are sorted and written by their differences.
 */
export function byOrderings(context: Context, polynomial: Polynomial, claim: Node): void {
  const { terms } = context;
  const variables = atomsOf(terms, polynomial);
  if (variables.length < 2 || variables.length > mostVariables || variables.some(({ op }) => op !== "var"))
    stuck();
  for (const rising of permutations(variables))
    if (inSteps(context, polynomial, rising).some(({ p }) => p < 0n)) stuck();
  for (const variable of variables)
    if (!context.attempt((inner) => inner.showPositive(variable, true)))
      context.showPositive(variable, false);

  function sort(inner: Context, rising: readonly Node[], place: number): void {
    const next = variables[rising.length];
    if (!next)
      return inner.identity(
        claim.args[1],
        terms.zero,
        polynomialNode(terms, inSteps(inner, polynomial, rising)),
      );
    const insert = (deeper: Context) => sort(deeper, rising.toSpliced(place, 0, next), 0);
    if (place === rising.length) return insert(inner);
    plainCut(inner, terms.below(next, rising[place], false), claim, (deeper, isBelow) =>
      isBelow ? insert(deeper) : sort(deeper, rising, place + 1),
    );
  }
  sort(context, [], 0);
}
