/** The numbers that a node carries beside its args, for code that treats several operations alike. */
import { isCall, type Node } from "../../../checker/api/language.js";
import { toDouble } from "../rational.js";

/** The `n` of an entry: the exponent of a whole power, or which derivative of a function is meant. Else 0. */
export function parameterOf(node: Node): bigint {
  if (node.op === "pow") return node.exponent;
  return isCall(node) ? node.derivative : 0n;
}

/** A number's value, a variable's index, or else the `parameterOf` the node. */
export function doubleOf(node: Node): number {
  if (node.op === "number") return toDouble(node.value, node.divisor);
  return node.op === "var" ? node.index : Number(parameterOf(node));
}

/** For a node that is known to be a variable. */
export function indexOf(variable: Node): number {
  if (variable.op !== "var") throw new TypeError(`${variable.op} is not a variable`);
  return variable.index;
}

export const isEvenPower = (node: Node): boolean => node.op === "pow" && node.exponent % 2n === 0n;
