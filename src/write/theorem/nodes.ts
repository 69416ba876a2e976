import type { Node } from "../../../checker/api/language.js";
import { coqNameOf } from "../../numbers/operations/index.js";
import { level } from "../export/coq-syntax.js";
import {
  arithmetic,
  atom,
  call,
  choice,
  connected,
  denied,
  negated,
  numeral,
  raised,
  related,
  type Phrase,
} from "./phrase.js";

/**
 * The node's operation on these args: the very term that `plain_value` or `plain_truth` of
 * checker/coq/Export/Reading.v gives.
 */
export function spelled(node: Node, args: Phrase[]): Phrase {
  const [a, b, c] = args;
  // prettier-ignore
  switch (node.op) {
    case "var": case "placeholder": throw new Error(`the variable ${node.token.text} has no name here`);
    case "number": return numeral(node.value, node.divisor);
    case "pi": return call("PI");
    case "neg": return negated(a);
    case "add": return arithmetic(a, "+", b);
    case "sub": return arithmetic(a, "-", b);
    case "mul": return arithmetic(a, "*", b);
    case "div": return arithmetic(a, "/", b);
    case "pow": return raised(a, node.exponent);
    case "power": return call("real_pow", a, b);
    case "abs": case "min": case "max": return call(`R${node.op}`, ...args);
    case "sqrt": return call("sqrt", a);
    case "if": return choice(a, b, c);
    case "true": return call("True");
    case "false": return call("False");
    case "lt": return related(args, ["<"]);
    case "le": return related(args, ["<="]);
    case "not": return denied(a);
    case "and": case "or": return connected(a, node.op, b);
  }
  const name = coqNameOf(node.op);
  return node.derivative === 0n ? call(name, a) : call("Derive_n", atom(name), atom(`${node.derivative}`), a);
}

/** A node that the author did not write, down to the nodes that are `known`. What it repeats gets a `let`. */
export function writtenOut(
  root: Node,
  known: (node: Node) => Phrase | undefined,
  newName: () => string,
): Phrase {
  const uses = new Map([[root, 1]]);
  for (const node of uses.keys())
    if (!known(node)) for (const arg of node.args) uses.set(arg, (uses.get(arg) ?? 0) + 1);

  const lets: string[] = [];
  const phrases = new Map<Node, Phrase>();
  function phraseOf(node: Node): Phrase {
    const earlier = phrases.get(node) ?? known(node);
    if (earlier) return earlier;
    const phrase = spelled(node, node.args.map(phraseOf));
    if (node.args.length === 0 || uses.get(node) === 1) return phrase;
    const name = newName();
    lets.push(`let ${name} := ${phrase.text} in`);
    phrases.set(node, atom(name));
    return atom(name);
  }
  const body = phraseOf(root);
  return lets.length === 0 ? body : { text: [...lets, body.text].join(" "), level: level.open };
}
