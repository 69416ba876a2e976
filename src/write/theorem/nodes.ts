import type { Node, Op } from "../../../checker/api/language.js";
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

type Spelling = (args: Phrase[], node: Node) => Phrase;

const named =
  (name: string): Spelling =>
  (args) =>
    call(name, ...args);
const infix =
  (sign: string): Spelling =>
  ([a, b]) =>
    arithmetic(a, sign, b);
const derivativeOf =
  (name: string): Spelling =>
  ([a], { value }) =>
    value === 0n ? call(name, a) : call("Derive_n", atom(name), atom(`${value}`), a);

/** Each is the very term that `plain_value` or `plain_truth` of checker/coq/Export/Reading.v gives. */
const spellings: Readonly<Record<Exclude<Op, "var">, Spelling>> = {
  number: (_, { value, divisor }) => numeral(value, divisor),
  pi: named("PI"),
  neg: ([a]) => negated(a),
  add: infix("+"),
  sub: infix("-"),
  mul: infix("*"),
  div: infix("/"),
  pow: ([a], { value }) => raised(a, value),
  power: named("real_pow"),
  abs: named("Rabs"),
  min: named("Rmin"),
  max: named("Rmax"),
  sqrt: named("sqrt"),
  sin: named("sin"),
  cos: named("cos"),
  tan: named("tan"),
  asin: named("asin"),
  acos: named("acos"),
  atan: named("atan"),
  exp: named("exp"),
  log: named("ln"),
  xlogx: named("xlogx"),
  erf: named("erf"),
  sinc: derivativeOf("sinc"),
  matan: derivativeOf("matan"),
  if: ([test, yes, no]) => choice(test, yes, no),
  true: named("True"),
  false: named("False"),
  lt: (sides) => related(sides, ["<"]),
  le: (sides) => related(sides, ["<="]),
  not: ([a]) => denied(a),
  and: ([a, b]) => connected(a, "and", b),
  or: ([a, b]) => connected(a, "or", b),
};

/** The node's operation on these args. */
export function spelled(node: Node, args: Phrase[]): Phrase {
  if (node.op === "var") throw new Error(`the variable ${node.token.text} has no name here`);
  return spellings[node.op](args, node);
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
