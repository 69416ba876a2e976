/** Uses a theorem by what it says, so that a tactic need only know its name. */
import type { Node, Op } from "../../../checker/api/language.js";
import { theoremNamed } from "../../../checker/api/steps.js";
import { stuck, type Context } from "./context.js";

function showCondition(context: Context, condition: Node): void {
  const { op, args } = condition;
  if (op === "true") return;
  if (op === "and") return args.forEach((arg) => showCondition(context, arg));
  if (op !== "or") return context.showBelow(condition);
  // The only `or` in a theorem's condition is a `!= 0`.
  const [term] = args[0].args;
  context.define(term);
  context.showSign(term, true);
}

/** Makes the condition of a theorem evident at x and y. */
export function showConditionOf(context: Context, name: string, x: Node, y = context.terms.zero): void {
  showCondition(context, context.terms.copier([x, y])(theoremNamed(name).constraints[0].node));
}

/** The equations in a theorem's claim. */
function equationsIn({ op, args }: Node): (readonly Node[])[] {
  if (op !== "and") return [];
  const [first, second] = args;
  const isEquation =
    first.op === "le" &&
    second.op === "le" &&
    first.args[0] === second.args[1] &&
    first.args[1] === second.args[0];
  return isEquation ? [first.args] : args.flatMap(equationsIn);
}

/** The two sides of the last equation in a theorem's claim whose left side has this op. */
export const equationFor = (claim: Node, op: Op): readonly Node[] =>
  equationsIn(claim).findLast(([left]) => left.op === op) ?? stuck();

/** What a theorem says a function is equal to, at x and y. The theorem is not applied. */
export function valueBy({ terms }: Context, name: string, op: Op, x: Node, y = terms.zero): Node {
  const [, right] = equationFor(theoremNamed(name).constraints[1].node, op);
  return terms.copier([x, y])(right);
}
