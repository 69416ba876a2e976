import { isTruth, prelude, type Item, type Node } from "../../../checker/api/language.js";
import type { Identifiers } from "./identifiers.js";
import { spelled, writtenOut } from "./nodes.js";
import { arithmetic, atom, call, connected, denied, raised, related, type Phrase } from "./phrase.js";
import type { Trace } from "./trace.js";

/** What a name of the lemma is in Coq. */
export interface Binding {
  readonly name: string;
  readonly node: Node;
  /** Whether it is bound inside the proposition, so that a `Definition` has to be given it. */
  readonly isInner: boolean;
}

/** Where a term is written. `captured` collects the inner names that it mentions. */
export interface Scope {
  readonly visible: readonly Binding[];
  readonly parameters: ReadonlyMap<string, Binding>;
  readonly captured: Set<Binding>;
}

interface Definition {
  readonly item: Item;
  readonly parameters: readonly string[];
  readonly visible: readonly Binding[];
  /** Its Coq name for each text that it has come to. A call can change that, by giving an exponent for instance. */
  readonly variants: Map<string, string>;
}

/** Coq's library defines these just as the prelude does. */
const inLibrary = new Set(["ln", "sinh", "cosh"]);

export const typeOf = (node: Node): string => (isTruth(node) ? "Prop" : "R");

/** Coq's own >=, =, <> and -> are not the tape's terms, so they are for the places where `restated` finds them. */
function comparison(a: Phrase, relation: string, b: Phrase, isRestated: boolean): Phrase {
  if (relation === "!=")
    return isRestated
      ? related([a, b], ["<>"])
      : connected(related([a, b], ["<"]), "or", related([b, a], ["<"]));
  if (!isRestated && relation === ">=") return related([b, a], ["<="]);
  if (!isRestated && relation === "=") return related([a, b, a], ["<=", "<="]);
  return related([a, b], [relation]);
}

function chain(sides: Phrase[], relations: readonly string[], isRestated: boolean): Phrase {
  if (relations.length === 2 && relations.every((relation) => relation.startsWith("<")))
    return related(sides, relations);
  const links = relations.map((relation, at) => comparison(sides[at], relation, sides[at + 1], isRestated));
  return links.reduce((a, b) => connected(a, "and", b));
}

/** Writes the author's expressions in Coq, and gathers the `Definition`s that they need. */
export class PhraseWriter {
  readonly definitions: string[] = [];
  private readonly bindings = new Map<string, Binding>();
  private readonly defs = new Map<string, Definition>();

  constructor(private readonly identifiers: Identifiers) {}

  newScope(): Scope {
    return { visible: [...this.bindings.values()], parameters: new Map(), captured: new Set() };
  }

  bind(written: string, node: Node, isInner: boolean): string {
    const name = this.identifiers.defined(written);
    this.bindings.set(written, { name, node, isInner });
    return name;
  }

  define(item: Item): void {
    const parameters = this.identifiers.parameters(item.parameters.map(({ text }) => text));
    this.defs.set(item.name.text, {
      item,
      parameters,
      visible: this.newScope().visible,
      variants: new Map(),
    });
  }

  /** `isRestated` holds for an assumption or a claim, and below it through `and`, `or` and `=>`. */
  phrase(trace: Trace, scope: Scope, isRestated = false): Phrase {
    const { expression, node, parts } = trace;
    const { text } = expression.token;
    const binding = scope.parameters.get(text) ?? this.bindings.get(text);
    if (binding) return this.mention(binding, scope);
    const definition = this.defs.get(text);
    if (definition) return this.called(definition, trace, scope);
    if (text === "diff") return this.derivative(node, scope);
    if (text === "^") return this.power(trace, scope);

    const args = parts.map((part) =>
      this.phrase(part, scope, isRestated && ["and", "or", "=>"].includes(text)),
    );
    if (expression.relations.length > 0) return chain(args, expression.relations, isRestated);
    if (text === "=>")
      return isRestated ? connected(args[0], "implies", args[1]) : connected(denied(args[0]), "or", args[1]);
    if (text === "min" || text === "max") return args.reduce((a, b) => spelled(node, [a, b]));
    return spelled(node, args);
  }

  private mention(binding: Binding, scope: Scope): Phrase {
    if (binding.isInner) scope.captured.add(binding);
    return atom(binding.name);
  }

  private called(
    { item, parameters, visible, variants }: Definition,
    { node, parts }: Trace,
    scope: Scope,
  ): Phrase {
    const written = item.name.text;
    const args = parts.slice(0, -1).map((part) => this.phrase(part, scope));
    if (inLibrary.has(written) && prelude.get(written) === item) return call(written, ...args);

    const own = parameters.map((name, at) => ({ name, node: parts[at].node, isInner: false }));
    const inner: Scope = {
      visible,
      parameters: new Map(own.map((binding, at) => [item.parameters[at].text, binding])),
      captured: new Set(),
    };
    const body = this.phrase(parts[parts.length - 1], inner);
    const given = visible.filter((binding) => inner.captured.has(binding));
    const text = `${binders([...given, ...own])} : ${typeOf(node)} :=\n  ${body.text}.`;
    const name = variants.get(text) ?? this.identifiers.defined(written);
    if (!variants.has(text)) this.definitions.push(`Definition ${name}${text}`);
    variants.set(text, name);
    return call(name, ...given.map((binding) => this.mention(binding, scope)), ...args);
  }

  /** It follows the node that "Powers" in SPEC.md has chosen. */
  private power({ node, parts: [base, exponent] }: Trace, scope: Scope): Phrase {
    const written = (part: Trace) => this.phrase(part, scope);
    const below = (inner: Node): Phrase => {
      if (inner === base.node) return written(base);
      return inner.op === "sqrt"
        ? call("sqrt", written(base))
        : arithmetic(atom("1"), "/", below(inner.args[1]));
    };
    if (node.op === "pow") return raised(below(node.args[0]), node.exponent);
    if (node.op === "power") return spelled(node, [written(base), written(exponent)]);
    if (node.args[0] === exponent.node) return spelled(node, [written(exponent)]);
    const [product] = node.args;
    const logarithm = spelled(product.args[1], [written(base)]);
    return spelled(node, [spelled(product, [written(exponent), logarithm])]);
  }

  /** A number is never taken for a name that happens to have its value. */
  private derivative(root: Node, scope: Scope): Phrase {
    const names = new Map(
      [...scope.visible, ...scope.parameters.values()].map((binding) => [binding.node, binding]),
    );
    const known = (node: Node) => {
      const binding = node.op === "number" ? undefined : names.get(node);
      return binding && this.mention(binding, scope);
    };
    return writtenOut(root, known, this.identifiers.temporaries());
  }
}

/** Neighbours of one type share their brackets. */
function binders(bindings: readonly Binding[]): string {
  const types = bindings.map(({ node }) => typeOf(node));
  const opened = (at: number) => (types[at] === types[at - 1] ? " " : " (");
  const closed = (at: number) => (types[at] === types[at + 1] ? "" : ` : ${types[at]})`);
  return bindings.map(({ name }, at) => `${opened(at)}${name}${closed(at)}`).join("");
}
