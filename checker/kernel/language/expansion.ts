/** Puts expressions, whose names have been checked, onto the tape (SPEC.md, section 1, "The tape"). */
import { limits } from "../limits.js";
import { boundedExponent, Constants, literal } from "./constants.js";
import { derivative, strictIn } from "./derivative.js";
import { operators } from "./formula.js";
import type { Names } from "./names.js";
import type { Expression } from "./parser.js";
import { prelude, seamless } from "./prelude.js";
import { substitute } from "./substitute.js";
import { expectType, integer, Tape, type Node, type SimpleOp } from "./tape.js";
import { fail, type Token } from "./tokens.js";

/** Where an expression is being expanded. */
interface Context {
  /** What the parameters of the enclosing `def` stand for. */
  readonly local: ReadonlyMap<string, Node>;
  readonly depth: number;
  /** Inside a definition of the prelude, its call, which is the place that messages should show. */
  readonly call?: Token;
}

const isOne = (node: Node): boolean => node.op === "number" && node.value === node.divisor;

export class Expansion {
  readonly tape = new Tape();
  /** Whether some exponent was more than an integer written out, which version 1 does not allow. */
  hasGeneralExponent = false;
  private readonly literals = new Map<string, Node>();
  private readonly constants = new Constants();
  private visited = 0;
  private placeholders = 0;

  constructor(private readonly names: Names) {}

  expand(expression: Expression, context: Context = { local: new Map(), depth: 1 }): Node {
    const { text } = expression.token;
    const token = context.call ?? expression.token;
    if (++this.visited > limits.expansion)
      fail(token, `this is past the expansion limit of ${limits.expansion}`);
    if (context.depth > limits.depth)
      fail(token, `this expression is past the depth limit of ${limits.depth}`);
    if (expression.token.kind === "number") return this.number(expression.token);
    const named = context.local.get(text) ?? this.names.nodes.get(text);
    if (named) return named;
    const inner = { ...context, depth: context.depth + 1 };
    const own = this.names.definitions.get(text);
    if (text === "diff" && !own) return this.derivative(expression, inner);
    const args = expression.args.map((arg) => this.expand(arg, inner));
    const definition = own ?? prelude.get(text);
    if (!definition) return this.operation(token, expression, args);
    const local = new Map(definition.parameters.map((parameter, index) => [parameter.text, args[index]]));
    const [body] = definition.body;
    const node = this.expand(body, { local, depth: inner.depth, call: own ? undefined : token });
    const isSeamless = !own && seamless.has(text);
    return isSeamless ? this.tape.add(token, { op: "if", isSeamless }, node.args) : node;
  }

  private operation(token: Token, { token: { text }, relations }: Expression, args: Node[]): Node {
    const { tape } = this;
    const fold = (op: SimpleOp, nodes: Node[]) => nodes.reduce((a, b) => tape.add(token, op, [a, b]));
    const links = relations.map((relation, i) => this.compare(token, relation, args[i], args[i + 1]));
    if (links.length > 0) return fold("and", links);
    if (text === "min" || text === "max") return fold(text, args);
    if (text === "^") return this.power(token, args[0], args[1]);
    if (text === "=>") return tape.add(token, "or", [tape.add(token, "not", [args[0]]), args[1]]);
    if (text === "-" && args.length === 1) return tape.add(token, "neg", args);
    // What is left is an operator, or a keyword or built-in name that is its own operation.
    return tape.add(token, operators.get(text) ?? (text as SimpleOp), args);
  }

  private number(token: Token): Node {
    const known = this.literals.get(token.text);
    if (known) return known;
    const node = this.tape.add(token, { op: "number", ...literal(token) });
    this.literals.set(token.text, node);
    return node;
  }

  /** The first line of the table under "Powers" that applies. */
  private power(token: Token, base: Node, exponent: Node): Node {
    const add = (op: SimpleOp, ...args: Node[]) => this.tape.add(token, op, args);
    const constant = this.constants.of(expectType(token, exponent, false));
    const isInteger = constant !== undefined && constant.value % constant.divisor === 0n;
    const unsigned = exponent.op === "neg" ? exponent.args[0] : exponent;
    if (!isInteger || unsigned.op !== "number") this.hasGeneralExponent = true;
    if (isInteger) return this.integerPower(token, base, constant.value / constant.divisor);
    if (constant && (2n * constant.value) % constant.divisor === 0n)
      return this.integerPower(token, add("sqrt", base), (2n * constant.value) / constant.divisor);
    if (base.op === "exp" && isOne(base.args[0])) return add("exp", exponent);
    if (base.op === "number" && base.value > 0n) return add("exp", add("mul", exponent, add("log", base)));
    return add("power", base, exponent);
  }

  private integerPower(token: Token, base: Node, n: bigint): Node {
    if (boundedExponent(token, n) >= 0n) return this.tape.add(token, { op: "pow", exponent: n }, [base]);
    const inverse = this.tape.add(token, "div", [this.tape.add(token, integer(1n)), base]);
    return this.tape.add(token, { op: "pow", exponent: -n }, [inverse]);
  }

  private compare(token: Token, relation: string, a: Node, b: Node): Node {
    const add = (op: SimpleOp, left: Node, right: Node) => this.tape.add(token, op, [left, right]);
    if (relation === "=") return add("and", add("le", a, b), add("le", b, a));
    if (relation === "!=") return add("or", add("lt", a, b), add("lt", b, a));
    const op = relation.endsWith("=") ? "le" : "lt";
    return relation.startsWith("<") ? add(op, a, b) : add(op, b, a);
  }

  private derivative({ token, args: [formula, by] }: Expression, context: Context): Node {
    const { tape } = this;
    const name = by.token.text;
    const argument = context.local.get(name);
    if (!argument) {
      const variable = this.names.nodes.get(name);
      if (variable?.op !== "var" || variable.token.text !== name)
        fail(by.token, "diff needs a variable, or a parameter of its def");
      return derivative(tape, token, this.expand(formula, context), variable);
    }
    // The argument may be a constant, or occur elsewhere in the formula, so a new node stands in for it.
    const placeholder = tape.add(token, { op: "placeholder", serial: ++this.placeholders });
    const local = new Map(context.local).set(name, placeholder);
    const slope = derivative(tape, token, this.expand(formula, { ...context, local }), placeholder);
    return strictIn(tape, token, substitute(tape, slope, placeholder, argument), argument);
  }
}
