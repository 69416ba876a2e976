/** Which names a statement may use and define (SPEC.md, section 1, "Imports and names"). */
import { functionNames, functions, isFunctionName, type FunctionName } from "../functions/table.js";
import type { Version } from "../version.js";
import type { Expression, Item } from "./parser.js";
import { prelude } from "./prelude.js";
import type { Node } from "./tape.js";
import { fail, type Token } from "./tokens.js";

const isOfFirstVersion = (name: FunctionName): boolean => functions[name].since === 1;

/** No file can define these. */
export const builtIns = new Set<string>([
  "sqrt",
  "abs",
  ...functionNames.filter(isOfFirstVersion),
  "min",
  "max",
  "pi",
]);

/** The names that came after version 1, with their numbers of arguments. A file's own definition of one wins. */
export const defaults: ReadonlyMap<string, number> = new Map([
  ...[...prelude].map(([name, { parameters }]) => [name, parameters.length] as const),
  ...functionNames.filter((name) => !isOfFirstVersion(name)).map((name) => [name, 1] as const),
  ["diff", 2],
]);

/** The version that added one of the `defaults`, or `inf`. */
export const versionOfDefault = (name: string): Version => (isFunctionName(name) ? functions[name].since : 2);

/** The names defined so far. */
export class Names {
  /** The node of each `var` and `let`. */
  readonly nodes = new Map<string, Node>();
  readonly definitions = new Map<string, Item>();
  /** The names that have been used in their default meaning, which they must then keep. */
  readonly usedDefaults = new Set<string>();

  private isOwn(name: string): boolean {
    return this.nodes.has(name) || this.definitions.has(name);
  }

  /** Defines a name as a node, or as a `def`. */
  define(name: Token, meaning: Node | Item): void {
    const { text } = name;
    if (builtIns.has(text) || this.isOwn(text)) fail(name, `${text} is already defined`);
    if (this.usedDefaults.has(text)) fail(name, `${text} has already been used in its built-in meaning`);
    if ("op" in meaning) this.nodes.set(text, meaning);
    else this.definitions.set(text, meaning);
  }

  /** Whether the end of a range is `inf`, or for the low end `-inf`. */
  isInfinite(end: Expression, side: "low" | "high"): boolean {
    if (side === "low")
      return end.token.text === "-" && end.args.length === 1 && this.isInfinite(end.args[0], "high");
    if (end.token.text !== "inf" || end.args.length > 0 || this.isOwn("inf")) return false;
    this.usedDefaults.add("inf");
    return true;
  }

  /** Every name in the expression must be known by now, which also rules out recursion. */
  check(expression: Expression, parameters: readonly Token[]): void {
    const local = new Set<string>();
    for (const parameter of parameters) {
      if (local.has(parameter.text)) fail(parameter, `${parameter.text} is already a parameter`);
      local.add(parameter.text);
    }
    const visit = ({ token, args }: Expression): void => {
      args.forEach(visit);
      if (token.kind !== "name") return;
      const wanted = local.has(token.text) ? 0 : this.arity(token, args.length);
      if (args.length !== wanted) fail(token, `${token.text} takes ${wanted} arguments, not ${args.length}`);
    };
    visit(expression);
  }

  private arity(name: Token, given: number): number {
    const { text } = name;
    if (text === "min" || text === "max") return given > 2 ? given : 2;
    if (text === "pi" || this.nodes.has(text)) return 0;
    if (builtIns.has(text)) return 1;
    const own = this.definitions.get(text);
    if (own) return own.parameters.length;
    this.usedDefaults.add(text);
    return defaults.get(text) ?? fail(name, `unknown name ${text}`);
  }
}
