import type { Node, Op } from "../../../checker/api/language.js";
import { curves, isCurve, type CurveOp } from "../../numbers/operations/index.js";
import { doubleOf } from "../../numbers/operations/nodes.js";
import type { Curve } from "../../numbers/operations/operation.js";

/** The tape in flat arrays, for the evaluators in doubles. Entry i describes node i. */
export interface Program {
  readonly size: number;
  readonly code: Uint8Array;
  /** The ids of a node's operands; an operand that it lacks repeats the first. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly third: Int32Array;
  /** A number's value, a variable's index or an exponent. */
  readonly value: Float64Array;
  /** The entry of each node whose code is `curve`. Other nodes have that of `pow`. */
  readonly curves: readonly Curve[];
}

// Inlined by the bundler, which makes a `switch` over them a jump table.
// prettier-ignore
export const enum Code {
  number, var, add, sub, mul, div, neg, square, power, sqrt, abs, min, max, if, lt, le, and, or, not, curve,
}

// prettier-ignore
const codes: Record<Exclude<Op, CurveOp>, Code> = {
  number: Code.number, pi: Code.number, true: Code.number, false: Code.number, var: Code.var, add: Code.add,
  sub: Code.sub, mul: Code.mul, div: Code.div, neg: Code.neg, power: Code.power, sqrt: Code.sqrt, abs: Code.abs,
  min: Code.min, max: Code.max, if: Code.if, lt: Code.lt, le: Code.le, and: Code.and, or: Code.or,
  not: Code.not, placeholder: Code.number,
};

function valueOf(node: Node): number {
  if (node.op === "pi") return Math.PI;
  return node.op === "true" ? 1 : doubleOf(node);
}

function codeOf(node: Node): Code {
  if (node.op === "pow" && node.exponent === 2n) return Code.square;
  return isCurve(node.op) ? Code.curve : codes[node.op];
}

export function compileProgram(nodes: readonly Node[]): Program {
  const operand = (index: number) => Int32Array.from(nodes, ({ args }) => (args[index] ?? args[0])?.id ?? 0);
  return {
    size: nodes.length,
    code: Uint8Array.from(nodes, codeOf),
    first: operand(0),
    second: operand(1),
    third: operand(2),
    value: Float64Array.from(nodes, valueOf),
    curves: nodes.map(({ op }) => curves[isCurve(op) ? op : "pow"]),
  };
}

/** The nodes that `roots` depend on, themselves included, in tape order. */
export function reachable(roots: readonly Node[]): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const arg of node.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}
