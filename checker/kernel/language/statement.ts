/**
 * Reads a statement: from the text of its files to its variables and constraints (SPEC.md, section 1). The statement
 * holds if at every point of R^n some constraint's `node` is its `want`. Everything else in the kernel shows that.
 */
import { limits } from "../limits.js";
import { latestOf, type Version } from "../version.js";
import { isHexadecimal } from "./constants.js";
import { Expansion } from "./expansion.js";
import { Names, versionOfDefault } from "./names.js";
import { parse, type Item } from "./parser.js";
import { importedPath } from "./paths.js";
import { prelude } from "./prelude.js";
import { expectType, integer, type Node } from "./tape.js";
import { fail, type Source, type Token } from "./tokens.js";

/** A point is settled by a constraint whose `node` is `want` there: a true claim or a false assumption. */
export interface Constraint {
  readonly label: string;
  readonly kind: "range" | "assume" | "claim";
  readonly node: Node;
  readonly want: boolean;
}

/** One way for a constraint to settle a point: a disjunct of a claim, or a conjunct of an assumption. */
export type Case = Constraint;

export type End = "closed" | "open" | "infinite";

export interface Variable {
  readonly name: Token;
  /** At an infinite end this is 1/0, which has no value. */
  readonly low: Node;
  readonly high: Node;
  readonly ends: { readonly low: End; readonly high: End };
}

export interface Statement {
  /** The first version of the format whose language can say it. */
  readonly version: Version;
  /** The main file, then its imports as they are first met. */
  readonly sources: readonly Source[];
  /** The prelude's definitions that it uses; then the main file, with each import replaced by its definitions. */
  readonly items: readonly Item[];
  readonly nodes: readonly Node[];
  /** The node of each `var` and `let`. */
  readonly names: ReadonlyMap<string, Node>;
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly cases: readonly Case[];
}

/** Gives the text at a path that is relative to the main file's folder, or undefined if there is none. */
export type Reader = (path: string) => string | undefined;

const hasLaterSyntax = ({ tokens, variables, brackets }: Item): boolean =>
  variables.length > 1 ||
  brackets.some(({ text }) => "()".includes(text)) ||
  tokens.some((token) => token.text === "=>" || isHexadecimal(token));

/** Follows the imports. An imported file gives only its `def`s, so it can add no assumption. */
function gather(main: Source, read: Reader): Pick<Statement, "version" | "sources" | "items"> {
  let version: Version = 1;
  const sources: Source[] = [];
  const items: Item[] = [];
  let size = 0;
  const visit = (source: Source, importers: readonly string[]): void => {
    const start: Token = { kind: "end", text: "", source, offset: 0 };
    size += source.text.length;
    if (size > limits.statementSize) fail(start, `this is past the size limit of ${limits.statementSize}`);
    sources.push(source);
    if (sources.length > limits.sourceFiles)
      fail(start, `this is past the limit of ${limits.sourceFiles} files`);
    for (const item of parse(source)) {
      if (hasLaterSyntax(item)) version = 2;
      if (item.keyword !== "import") {
        if (source === main || item.keyword === "def") items.push(item);
        continue;
      }
      const name = item.name.text.slice(1, -1);
      if (name.length > limits.importPath)
        fail(item.name, `this is past the path limit of ${limits.importPath}`);
      const path = importedPath(source.path, name);
      const chain = [...importers, source.path];
      if (chain.includes(path)) fail(item.name, `import cycle: ${[...chain, path].join(" -> ")}`);
      if (sources.some((known) => known.path === path)) continue;
      visit({ path, text: read(path) ?? fail(item.name, `cannot import ${path}`) }, chain);
    }
  };
  visit(main, []);
  return { version, sources, items };
}

/** A true disjunct makes an `or` true, and a false conjunct an `and` false, whatever the other side is. */
function casesOf(constraint: Constraint): Case[] {
  const { node, want } = constraint;
  if (node.op === "not") return casesOf({ ...constraint, node: node.args[0], want: !want });
  if (node.op !== (want ? "or" : "and")) return [constraint];
  return node.args.flatMap((arg) => casesOf({ ...constraint, node: arg }));
}

/** Takes in a statement's items, one after another. */
class Builder {
  readonly names = new Names();
  readonly expansion = new Expansion(this.names);
  readonly variables: Variable[] = [];
  readonly constraints = new Map<string, Constraint>();
  private readonly seen = new Set<string>();
  private logicSize = 0;

  add(item: Item): void {
    const { keyword, name, tokens, body } = item;
    if (["lemma", "claim"].includes(keyword) && this.seen.has(keyword))
      fail(tokens[0], `a second ${keyword}`);
    if (keyword === "otherwise" && !this.seen.has("claim"))
      fail(tokens[0], "otherwise must follow the claim");
    this.seen.add(keyword);
    if (keyword === "var") return this.addVariables(item);
    if (body.length === 0) return;
    this.names.check(body[0], item.parameters);
    if (keyword === "def") return this.names.define(name, item);
    const node = this.expansion.expand(body[0]);
    if (keyword === "let") this.names.define(name, node);
    else this.constrain(name, name.text, keyword === "assume" ? "assume" : "claim", node);
  }

  private end({ body, brackets }: Item, side: "low" | "high"): { kind: End; node: Node } {
    const at = side === "low" ? 0 : 1;
    const { tape } = this.expansion;
    if (this.names.isInfinite(body[at], side)) {
      const number = (value: bigint) => tape.add(body[at].token, integer(value));
      return { kind: "infinite", node: tape.add(body[at].token, "div", [number(1n), number(0n)]) };
    }
    this.names.check(body[at], []);
    return {
      kind: "[]".includes(brackets[at].text) ? "closed" : "open",
      node: this.expansion.expand(body[at]),
    };
  }

  /** The ends of a range become assumptions, so that a point outside it is settled like any other. */
  private addVariables(item: Item): void {
    const { tape } = this.expansion;
    const low = this.end(item, "low");
    const high = this.end(item, "high");
    for (const name of item.variables) {
      const variable = tape.add(name, { op: "var", index: this.variables.length });
      this.names.define(name, variable);
      const bound = (side: string, kind: End, args: Node[]) => {
        if (kind === "infinite") return;
        this.constrain(
          name,
          `${name.text}_${side}`,
          "range",
          tape.add(name, kind === "open" ? "lt" : "le", args),
        );
      };
      bound("low", low.kind, [low.node, variable]);
      bound("high", high.kind, [variable, high.node]);
      this.variables.push({ name, low: low.node, high: high.node, ends: { low: low.kind, high: high.kind } });
      if (this.variables.length > limits.variables)
        fail(name, `this is past the limit of ${limits.variables} variables`);
    }
  }

  private constrain(at: Token, label: string, kind: Constraint["kind"], node: Node): void {
    if (this.constraints.has(label)) fail(at, `the label ${label} is already used`);
    this.logicSize += expectType(at, node, true).logicSize;
    if (this.logicSize > limits.logicSize)
      fail(at, `this is past the limit of ${limits.logicSize} conditions`);
    this.constraints.set(label, { label, kind, node, want: kind === "claim" });
  }
}

/** It throws a `StatementError` at the first fault. It evaluates nothing but constant exponents. */
export function readStatement(main: Source, read: Reader = () => undefined): Statement {
  const { version, sources, items } = gather(main, read);
  const builder = new Builder();
  for (const item of items) builder.add(item);
  const { names, expansion, variables } = builder;
  const constraints = [...builder.constraints.values()];
  const used = [...prelude.values()].filter(({ name }) => names.usedDefaults.has(name.text));
  return {
    version: latestOf([
      version,
      expansion.hasGeneralExponent ? 2 : 1,
      ...[...names.usedDefaults].map(versionOfDefault),
    ]),
    sources,
    items: [...used, ...items],
    nodes: expansion.tape.nodes,
    names: names.nodes,
    variables,
    constraints,
    cases: constraints.flatMap(casesOf),
  };
}

export const hasClaim = (statement: Statement): boolean => statement.constraints.some(({ want }) => want);
