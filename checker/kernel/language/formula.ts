/** Puts a formula of the kernel's own, such as a function's `slope`, onto a tape (SPEC.md, section 1, "Derivatives"). */
import { parse, type Expression } from "./parser.js";
import { integer, type Node, type SimpleOp, type Tape } from "./tape.js";
import type { Token } from "./tokens.js";

export const operators: ReadonlyMap<string, SimpleOp> = new Map([
  ["+", "add"],
  ["-", "sub"],
  ["*", "mul"],
  ["/", "div"],
]);

const parsed = new Map<string, Expression>();

/** The formula with the node `x` for its x. Its numbers and exponents are whole, and it calls only built-in names. */
export function formulaAt(tape: Tape, token: Token, formula: string, x: Node): Node {
  function nodeOf({ token: { kind, text }, args }: Expression): Node {
    if (text === "x") return x;
    if (kind === "number") return tape.add(token, integer(BigInt(text)));
    if (text === "^")
      return tape.add(token, { op: "pow", exponent: BigInt(args[1].token.text) }, [nodeOf(args[0])]);
    const op = text === "-" && args.length === 1 ? "neg" : (operators.get(text) ?? (text as SimpleOp));
    return tape.add(token, op, args.map(nodeOf));
  }
  const expression = parsed.get(formula) ?? parse({ path: "formula", text: `let f = ${formula}` })[0].body[0];
  parsed.set(formula, expression);
  return nodeOf(expression);
}
