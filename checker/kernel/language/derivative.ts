/**
 * Symbolic derivatives, for `diff` and for the step `slope` (SPEC.md, section 1, "Derivatives", which has the proof).
 */
import { functions, isFunctionName } from "../functions/table.js";
import { formulaAt } from "./formula.js";
import {
  expectType,
  integer,
  isCall,
  type Node,
  type NodeOf,
  type Op,
  type SimpleOp,
  type Tape,
} from "./tape.js";
import type { Token } from "./tokens.js";

/** A derivative, or undefined for a node in which the variable does not occur. */
type Slope = Node | undefined;

/** `value`, but only where `guard` has a value too. */
function provided(tape: Tape, token: Token, value: Node, guard: Node): Node {
  return tape.add(token, "add", [value, tape.add(token, "mul", [tape.add(token, integer(0n)), guard])]);
}

/**
 * Derivatives by the node `by`. At a point where both a node and its slope have values, the node has values
 * on both sides of the point, and the slope is its derivative. So no slope of an operand is ever dropped.
 */
class Slopes {
  private readonly slopes = new Map<Node, Slope>();
  private readonly steadyTests = new Map<Node, Node>();

  constructor(
    private readonly tape: Tape,
    private readonly token: Token,
    private readonly by: Node,
  ) {}

  private node(op: SimpleOp, ...args: Node[]): Node {
    return this.tape.add(this.token, op, args);
  }

  private integer(value: bigint): Node {
    return this.tape.add(this.token, integer(value));
  }

  private raised(base: Node, n: bigint): Node {
    return n === 1n ? base : this.tape.add(this.token, { op: "pow", exponent: n }, [base]);
  }

  private plus(a: Slope, b: Slope): Slope {
    return a && b ? this.node("add", a, b) : (a ?? b);
  }

  private minus(a: Slope, b: Slope): Slope {
    return a && b ? this.node("sub", a, b) : (a ?? (b && this.node("neg", b)));
  }

  private times(factor: Node, slope: Slope): Slope {
    return slope && (slope === this.integer(1n) ? factor : this.node("mul", factor, slope));
  }

  /**
   * Whether `gap` is positive. The guard has a value only where `gap` has a slope and is not 0, so keeps its sign
   * nearby.
   */
  private isPositive(gap: Node, slope: Node): Node {
    return this.node(
      "lt",
      this.integer(0n),
      provided(this.tape, this.token, gap, this.node("div", slope, gap)),
    );
  }

  /** The condition, made undefined wherever it might change near the point. */
  private steady(test: Node): Node {
    const known = this.steadyTests.get(test);
    if (known) return known;
    const { op, args } = test;
    const result =
      op === "lt" || op === "le"
        ? (this.isBelow(args[0], args[1]) ?? test)
        : this.tape.add(
            this.token,
            test,
            args.map((arg) => this.steady(arg)),
          );
    this.steadyTests.set(test, result);
    return result;
  }

  /** The steady form of a < b, if the variable occurs in it. */
  private isBelow(a: Node, b: Node): Node | undefined {
    const slope = this.minus(this.of(b), this.of(a));
    return slope && this.isPositive(this.node("sub", b, a), slope);
  }

  private choice(test: Node, yes: Slope, no: Slope, isSeamless = false): Node {
    const zero = this.integer(0n);
    return this.tape.add(this.token, { op: "if", isSeamless }, [test, yes ?? zero, no ?? zero]);
  }

  of(node: Node): Slope {
    if (node === this.by) return this.integer(1n);
    // A node comes after its args, so an earlier one cannot hold the variable.
    if (node.id < this.by.id) return undefined;
    if (!this.slopes.has(node))
      this.slopes.set(node, node.op === "if" ? this.ofChoice(node) : this.ofOperation(node));
    return this.slopes.get(node);
  }

  private ofChoice(node: NodeOf<"if">): Slope {
    const [test, yes, no] = node.args;
    const steady = node.isSeamless ? test : this.steady(test);
    if (steady === test && !this.of(yes) && !this.of(no)) return undefined;
    return this.choice(steady, this.of(yes), this.of(no), node.isSeamless);
  }

  private ofOperation(node: Node): Slope {
    const [a, b] = node.args;
    const [da, db] = node.args.map((arg) => this.of(arg));
    if (!da && !db) return undefined;
    // prettier-ignore
    switch (node.op) {
      case "neg": return this.minus(undefined, da);
      case "add": return this.plus(da, db);
      case "sub": return this.minus(da, db);
      case "mul": return this.plus(this.times(b, da), this.times(a, db));
      case "div": return this.node("div", this.minus(da, this.times(node, db)) as Node, b);
      case "abs": return this.choice(this.isPositive(a, da as Node), da, this.minus(undefined, da));
      case "min": return this.choice(this.isBelow(a, b) as Node, da, db);
      case "max": return this.choice(this.isBelow(a, b) as Node, db, da);
      case "power": return this.ofPower(node, da, db);
      default: return this.times(this.outer(node), da);
    }
  }

  /** Both terms hold log(a), so there is no slope at a = 0. */
  private ofPower(node: Node, da: Slope, db: Slope): Slope {
    const [a, b] = node.args;
    const log = this.node("log", a);
    const lowered = this.node("exp", this.node("mul", this.node("sub", b, this.integer(1n)), log));
    return this.plus(
      this.times(this.node("mul", b, lowered), da),
      this.times(this.node("mul", node, log), db),
    );
  }

  /** The derivative of an operation on one argument. It has no value at an end of the operation's domain. */
  private outer(y: Node): Node {
    const { tape, token } = this;
    const [x] = y.args;
    if (y.op === "pow") {
      const n = y.exponent;
      return n < 2n ? this.integer(n) : this.node("mul", this.integer(n), this.raised(x, n - 1n));
    }
    if (y.op === "sqrt") return formulaAt(tape, token, "1/(2*sqrt(x))", x);
    if (!isCall(y)) throw new Error(`${y.op} has no derivative`);
    const { slope } = functions[y.op];
    return slope
      ? formulaAt(tape, token, slope, x)
      : tape.add(token, { op: y.op, derivative: y.derivative + 1n }, [x]);
  }
}

const totalOps = new Set<Op>(["number", "pi", "var", "placeholder", "neg", "add", "sub", "mul", "pow"]);

/** Whether the form of `root` shows that it has a value everywhere. */
function isTotal(root: Node): boolean {
  const parts = new Set([root]);
  for (const { op, args } of parts) {
    const isSafeQuotient = op === "div" && args[1].op === "number" && args[1].value !== 0n;
    if (!(isFunctionName(op) ? functions[op].isTotal : totalOps.has(op) || isSafeQuotient)) return false;
    for (const arg of args) parts.add(arg);
  }
  return true;
}

/** As `provided`, without a guard that cannot fail. */
export const strictIn = (tape: Tape, token: Token, value: Node, guard: Node): Node =>
  isTotal(expectType(token, guard, false)) ? value : provided(tape, token, value, guard);

/** A node that has a value only where `node` has a derivative by `by`, and is that derivative. */
export function derivative(tape: Tape, token: Token, node: Node, by: Node): Node {
  const slope = new Slopes(tape, token, by).of(expectType(token, node, false));
  return strictIn(tape, token, slope ?? tape.add(token, integer(0n)), node);
}
