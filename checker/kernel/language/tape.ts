import { limits } from "../limits.js";
import { fail, type Token } from "./tokens.js";

export const functions = ["sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"] as const;
/** Those that version 2 adds. */
export const laterFunctions = ["xlogx", "erf", "sinc", "matan"] as const;
const connectives = ["true", "false", "not", "and", "or"] as const;
/** `pow` has a fixed whole exponent. That of `power` is its second operand. */
type Arithmetic = "neg" | "add" | "sub" | "mul" | "div" | "pow" | "power" | "min" | "max";
type Named = (typeof functions | typeof laterFunctions | typeof connectives)[number];
export type Op = "number" | "pi" | "var" | Arithmetic | Named | "lt" | "le" | "if";

export interface Node {
  /** Its place on the tape, after all its `args`. */
  readonly id: number;
  readonly op: Op;
  readonly args: readonly Node[];
  /** A `number` is value / divisor. For `var` this is the variable's index, and for `pow` the exponent. */
  readonly value: bigint;
  readonly divisor: bigint;
  /** Only the first `level` variables affect it. */
  readonly level: number;
  readonly depth: number;
  /** Its comparisons and connectives, written out in full; 0 if it is a number, not a truth value. */
  readonly logicSize: number;
  /** Where it was first written. */
  readonly token: Token;
}

export const isTruth = (node: Node): boolean => node.logicSize > 0;

/** The `value` of an `if` whose branches are one function near its seam. Only derivatives look at it. */
export const seamless = 1n;
export const isSeamless = (node: Node): boolean => node.op === "if" && node.value === seamless;

const keyOf = (op: Op, args: readonly Node[], value: bigint, divisor: bigint): string =>
  `${op} ${value} ${divisor} ${args.map((arg) => arg.id).join(" ")}`;

export function expectType(token: Token, node: Node, truth: boolean): Node {
  if (isTruth(node) === truth) return node;
  const wanted = truth ? "a condition, not a number" : "a number, not a condition";
  return fail(token, `${token.text} needs ${wanted}`);
}

/** The statement's operations in order. Equal subexpressions are one node. */
export class Tape {
  readonly nodes: Node[];
  private readonly known: Map<string, Node>;

  /** It may continue a copy of another tape. */
  constructor(earlier: readonly Node[] = []) {
    this.nodes = [...earlier];
    this.known = new Map(earlier.map((node) => [keyOf(node.op, node.args, node.value, node.divisor), node]));
  }

  add(token: Token, op: Op, args: readonly Node[] = [], value = 0n, divisor = 1n): Node {
    const connective = connectives.some((name) => name === op);
    const truthArgs = connective || (op === "if" && isTruth(args[1]));
    const truth = truthArgs || op === "lt" || op === "le";
    let level = op === "var" ? Number(value) + 1 : 0;
    let depth = 1;
    let logicSize = truth ? 1 : 0;
    for (const [index, arg] of args.entries()) {
      expectType(token, arg, truthArgs || (op === "if" && index === 0));
      if (arg.level > level) level = arg.level;
      if (arg.depth >= depth) depth = arg.depth + 1;
      if (truth) logicSize += arg.logicSize;
    }
    if (depth > limits.depth) fail(token, `this expression is past the depth limit of ${limits.depth}`);
    if (logicSize > limits.logicSize) fail(token, `this is past the limit of ${limits.logicSize} conditions`);
    const key = keyOf(op, args, value, divisor);
    const known = this.known.get(key);
    if (known) return known;
    const id = this.nodes.length;
    if (id >= limits.nodes) fail(token, `this is past the limit of ${limits.nodes} operations`);
    const node = { id, op, args, value, divisor, level, depth, logicSize, token };
    this.nodes.push(node);
    this.known.set(key, node);
    return node;
  }
}
