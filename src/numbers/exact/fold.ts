import type { Node } from "../../../checker/api/language.js";
import { mostBits } from "../operations/algebraic.js";
import { operationOf } from "../operations/index.js";
import { parameterOf } from "../operations/nodes.js";
import { bitLength, isLess, rational, type Rational } from "../rational.js";

const size = ({ p, q }: Rational): number => bitLength(p) + bitLength(q);

function fold(node: Node, args: readonly Rational[]): Rational | undefined {
  const [a, b] = args;
  if (node.op === "number") return rational(node.value, node.divisor);
  if (node.op === "lt") return rational(isLess(a, b) ? 1n : 0n);
  if (node.op === "le") return rational(isLess(b, a) ? 0n : 1n);
  return operationOf(node.op)?.exact(args, parameterOf(node));
}

/**
 * The value of each node that is a fraction of modest size. `variable` gives a variable's value, and may
 * use those found so far. The results only choose grids and points: no verdict rests on them.
 */
export function rationalValues(
  nodes: readonly Node[],
  variable: (index: number, values: readonly (Rational | undefined)[]) => Rational | undefined,
): (Rational | undefined)[] {
  const values: (Rational | undefined)[] = [];
  for (const node of nodes) {
    const args = node.args.map(({ id }) => values[id]);
    let value: Rational | undefined;
    if (node.op === "var") value = variable(node.index, values);
    else if (node.op === "if") value = args[0] && args[args[0].p === 1n ? 1 : 2];
    else if (args.every((arg) => arg !== undefined)) value = fold(node, args);
    values.push(value && size(value) <= mostBits ? value : undefined);
  }
  return values;
}
