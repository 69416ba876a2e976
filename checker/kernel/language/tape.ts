/**
 * The tape: a statement's operations in order, as the rules and the steps read them (SPEC.md, section 1, "The tape").
 */
import { isFunctionName, type FunctionName } from "../functions/table.js";
import { limits } from "../limits.js";
import { fail, type Token } from "./tokens.js";

const connectives = ["true", "false", "not", "and", "or"] as const;

/** `power` is a real power, whose exponent is its second arg. */
type Arithmetic = "pi" | "neg" | "add" | "sub" | "mul" | "div" | "power" | "sqrt" | "abs" | "min" | "max";
type PlainOp = Arithmetic | "lt" | "le" | (typeof connectives)[number];

/** What a node does with its args. */
export type Operation =
  | { [Name in PlainOp]: { readonly op: Name } }[PlainOp]
  /** value / divisor, where value >= 0 and divisor > 0. It is not reduced. */
  | { readonly op: "number"; readonly value: bigint; readonly divisor: bigint }
  | { readonly op: "var"; readonly index: number }
  /** To a whole power that is not negative. */
  | { readonly op: "pow"; readonly exponent: bigint }
  /** A function of the table, or for one without a `slope` that derivative of it. */
  | { readonly op: FunctionName; readonly derivative: bigint }
  /** It is seamless if its branches are one function near the seam. Only `diff` looks at that. */
  | { readonly op: "if"; readonly isSeamless: boolean }
  /** An unknown number, while `diff` works. No constraint depends on one. */
  | { readonly op: "placeholder"; readonly serial: number };

export type Op = Operation["op"];

/** These may stand for their operations. A function is then no derivative, and an `if` is not seamless. */
export type SimpleOp = PlainOp | FunctionName | "if";

export type Node = Operation & {
  /** Its place on the tape, after all its `args`. */
  readonly id: number;
  readonly args: readonly Node[];
  /** Only the first `level` variables affect it. */
  readonly level: number;
  readonly depth: number;
  /** Its comparisons and connectives, written out in full; 0 if it is a number, not a truth value. */
  readonly logicSize: number;
  /** Where it was first written. */
  readonly token: Token;
};

export type NodeOf<Kind extends Op> = Node & { readonly op: Kind };

export const isTruth = (node: Node): boolean => node.logicSize > 0;

export const isCall = (node: Node): node is NodeOf<FunctionName> => isFunctionName(node.op);

export const integer = (value: bigint): Operation => ({ op: "number", value, divisor: 1n });

function simple(op: SimpleOp): Operation {
  if (op === "if") return { op, isSeamless: false };
  return isFunctionName(op) ? { op, derivative: 0n } : { op };
}

type Place = Omit<Node, keyof Operation>;

/** The fields of all operations. */
interface Fields {
  readonly op: Op;
  readonly value?: bigint;
  readonly divisor?: bigint;
  readonly index?: number;
  readonly exponent?: bigint;
  readonly derivative?: bigint;
  readonly isSeamless?: boolean;
  readonly serial?: number;
}

/** Every node gets all fields, by this one literal, since the rules are slow on objects of many shapes. */
function nodeOf(operation: Fields, { id, args, level, depth, logicSize, token }: Place): Node {
  const { op, value = 0n, divisor = 1n, index = 0, exponent = 0n, derivative = 0n } = operation;
  const { isSeamless = false, serial = 0 } = operation;
  // prettier-ignore
  return { op, id, args, level, value, divisor, index, exponent, derivative, isSeamless, serial, depth, logicSize, token } as Node;
}

/** Two operations are the same exactly if these are. */
export function nameOf(operation: Operation): string {
  // prettier-ignore
  switch (operation.op) {
    case "number": return `${operation.value}/${operation.divisor}`;
    case "var": return `var ${operation.index}`;
    case "pow": return `pow ${operation.exponent}`;
    case "if": return operation.isSeamless ? "seamless if" : "if";
    case "placeholder": return `placeholder ${operation.serial}`;
    default: return "derivative" in operation && operation.derivative > 0n ? `${operation.op} ${operation.derivative}` : operation.op;
  }
}

const keyOf = (operation: Operation, args: readonly Node[]): string =>
  `${nameOf(operation)}(${args.map((arg) => arg.id).join()})`;

/** Gives the node if it is a condition (for `truth`) or a number (without), and fails at the token otherwise. */
export function expectType(token: Token, node: Node, truth: boolean): Node {
  if (isTruth(node) === truth) return node;
  const wanted = truth ? "a condition, not a number" : "a number, not a condition";
  return fail(token, `${token.text} needs ${wanted}`);
}

/** Equal subexpressions are one node, so nodes can be compared by identity. */
export class Tape {
  readonly nodes: Node[];
  private readonly known: Map<string, Node>;

  /** It may continue a copy of another tape. */
  constructor(earlier: readonly Node[] = []) {
    this.nodes = [...earlier];
    this.known = new Map(earlier.map((node) => [keyOf(node, node.args), node]));
  }

  /** The node for this operation on these args. A node of any tape may be given for its operation. */
  add(token: Token, what: Operation | SimpleOp, args: readonly Node[] = []): Node {
    const operation = typeof what === "string" ? simple(what) : what;
    const { op } = operation;
    const connective = connectives.some((name) => name === op);
    const truthArgs = connective || (op === "if" && isTruth(args[1]));
    const truth = truthArgs || op === "lt" || op === "le";
    let level = operation.op === "var" ? operation.index + 1 : 0;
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
    const key = keyOf(operation, args);
    const known = this.known.get(key);
    if (known) return known;
    const id = this.nodes.length;
    if (id >= limits.nodes) fail(token, `this is past the limit of ${limits.nodes} operations`);
    const node = nodeOf(operation, { id, args, level, depth, logicSize, token });
    this.nodes.push(node);
    this.known.set(key, node);
    return node;
  }
}
