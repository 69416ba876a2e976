import { defaults, type Node, type NodeOf, type Op } from "../../../checker/api/language.js";
import { reachable } from "../../search/doubles/program.js";

// How tightly each form binds, as in the grammar.
const [choice, disjunction, conjunction, negation, chain, sum, product, signed, power, atom] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];

const infix: Partial<Record<Op, readonly [sign: string, binding: number]>> = {
  or: [" or ", disjunction],
  and: [" and ", conjunction],
  lt: [" < ", chain],
  le: [" <= ", chain],
  add: [" + ", sum],
  sub: [" - ", sum],
  mul: ["*", product],
  div: ["/", product],
};

/** A longer text gets a name, which also keeps brackets from nesting past the limit. */
const longestText = 160;
/** A shorter one is easier to read twice than to look up. */
const shortText = 16;

function numeral({ value, divisor }: NodeOf<"number">): string {
  if (divisor === 1n) return `${value}`;
  const places = `${divisor}`.length - 1;
  if (divisor !== 10n ** BigInt(places)) return `0x${value.toString(16)}p-${divisor.toString(2).length - 1}`;
  if (places > `${value}`.length + 6) return `${value}e-${places}`;
  const digits = `${value}`.padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The text of one operation, and how tightly it binds. `operand` gives an arg that binds at least so tightly. */
function spell(node: Node, operand: (arg: Node, binding: number) => string): [string, number] {
  const { op, args } = node;
  const [a, b, c] = args;
  const [sign, binding] = infix[op] ?? [];
  if (binding !== undefined) return [`${operand(a, binding)}${sign}${operand(b, binding + 1)}`, binding];
  if (op === "number") return [numeral(node), atom];
  if (op === "neg") return [`-${operand(a, power)}`, signed];
  if (op === "not") return [`not ${operand(a, negation)}`, negation];
  if (op === "pow") return [`${operand(a, atom)}^${node.exponent}`, power];
  if (op === "power") return [`${operand(a, atom)}^${operand(b, atom)}`, power];
  if (op === "if")
    return [
      `if ${operand(a, disjunction)} then ${operand(b, disjunction)} else ${operand(c, choice)}`,
      choice,
    ];
  return [args.length === 0 ? op : `${op}(${args.map((arg) => operand(arg, choice)).join(", ")})`, atom];
}

/** Names for variables by index: the statement's own where a file of ours can use them, then t1, t2, ... */
export function variableNamer(own: readonly string[]): (index: number) => string {
  const isFree = (name: string) => !defaults.has(name) && !/^(inf|[tu]\d+)$/.test(name);
  return (index) => {
    if (index >= own.length) return `t${index - own.length + 1}`;
    return isFree(own[index]) ? own[index] : `t0${index}`;
  };
}

/** Writes nodes in the lemma language, so that reading them gives the same nodes. Shared parts become `let` lines. */
export class Printer {
  readonly lines: string[] = [];
  private readonly texts = new Map<Node, [string, number]>();
  private readonly uses = new Map<Node, number>();
  private readonly names = new Map<Node, string>();

  /** `roots` are all the nodes that will be asked for. */
  constructor(
    roots: readonly Node[],
    private readonly variableName: (index: number) => string,
  ) {
    for (const used of [...roots, ...reachable(roots).flatMap(({ args }) => args)])
      this.uses.set(used, (this.uses.get(used) ?? 0) + 1);
  }

  text(node: Node, binding = choice): string {
    if (node.op === "var") return this.variableName(node.index);
    const known = this.texts.get(node);
    const [text, own] = known ?? spell(node, (arg, least) => this.text(arg, least));
    if (!known) {
      this.texts.set(node, [text, own]);
      const isShared = (this.uses.get(node) ?? 0) > 1;
      if (text.length > (isShared ? shortText : longestText)) return this.name(node);
    }
    return own < binding ? `(${text})` : text;
  }

  name(node: Node): string {
    const text = this.text(node);
    if (node.op === "var" || this.names.has(node)) return this.names.get(node) ?? text;
    const name = `u${this.names.size + 1}`;
    this.lines.push(`let ${name} = ${text}`);
    this.names.set(node, name);
    if (text.length > shortText) this.texts.set(node, [name, atom]);
    return name;
  }
}

/** A node in full for people to read, cut off at about `most` characters. */
export function formulaText(node: Node, variableName: (index: number) => string, most = 100): string {
  let left = most;
  const write = (part: Node, binding: number): string => {
    if (left <= 0) return "...";
    const [text, own] = part.op === "var" ? [variableName(part.index), atom] : spell(part, write);
    left -= part.args.length === 0 ? text.length : 3;
    return own < binding ? `(${text})` : text;
  };
  return write(node, choice).replace(/\.\.\.([-+*/ ,]+\.\.\.)+/g, "...");
}
