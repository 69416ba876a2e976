import { isTruth, type Constraint, type Node, type Statement } from "../../../checker/api/language.js";
import { operationOf } from "../../numbers/operations/index.js";
import { isEvenPower } from "../../numbers/operations/nodes.js";
import type { ConditionWriter } from "../../numbers/operations/operation.js";
import { FreshNames } from "../../read/smt/fresh-names.js";
import { greekLetters } from "./escape.js";

/** How to write terms and formulas for a system in which every function has a value everywhere. */
export interface Target extends ConditionWriter {
  readonly reserved: readonly string[];
  /** Any number but a variable. The args of an `if` start with a formula. */
  term(node: Node, args: readonly string[], names: FreshNames): string;
  implies(premise: string, conclusion: string): string;
  truth(value: boolean): string;
  define(name: string, text: string, isFormula: boolean): void;
}

const longestInline = 120;

const isNonNegative = (node: Node): boolean =>
  ["number", "abs", "pi"].includes(node.op) ||
  isEvenPower(node) ||
  (node.op === "max" && node.args.some((arg) => arg.op === "number"));

/** Whether the operation's own form shows that it has a value wherever its args have. */
export function isSafe({ op, args }: Node): boolean {
  if (op === "div") return args[1].op === "number" && args[1].value !== 0n;
  return op === "sqrt" ? isNonNegative(args[0]) : !operationOf(op)?.domain;
}

const spelledInAscii = (name: string): string =>
  name.replace(
    /\p{Script=Greek}/gu,
    (letter) => greekLetters.get(letter)?.replace(/\\(mathrm)?|[{}]/g, "") ?? "_",
  );

/** A statement in two-valued logic: each comparison counts only together with the domains of its operations. */
export class Classical {
  readonly variables: readonly string[];
  private readonly names: FreshNames;
  private readonly terms: string[] = [];
  /** For each number, formulas that all hold exactly where it is defined. */
  private readonly domains: ReadonlySet<string>[] = [];
  private readonly formulas = new Map<string, string>();
  private readonly shared = new Map<string, string>();

  constructor(
    statement: Statement,
    private readonly target: Target,
  ) {
    this.names = new FreshNames(target.reserved);
    this.variables = statement.variables.map(({ name }) => this.names.like(spelledInAscii(name.text)));
    const written = new Map([...statement.names].map(([name, node]) => [node, name]));
    const needed = new Set(statement.constraints.map(({ node }) => node));
    const repeated = new Set<Node>();
    for (const { op, args } of needed)
      for (const arg of args) {
        if (needed.has(arg) || operationOf(op)?.isSpelledOut) repeated.add(arg);
        needed.add(arg);
      }
    for (const node of statement.nodes.filter((node) => needed.has(node) && !isTruth(node)))
      this.addNumber(node, written.get(node), repeated.has(node));
  }

  private addNumber(node: Node, written: string | undefined, isRepeated: boolean): void {
    const { id, op, args } = node;
    const operands = args.map((arg) => (isTruth(arg) ? this.is(arg, true) : this.terms[arg.id]));
    const text = op === "var" ? this.variables[node.index] : this.target.term(node, operands, this.names);
    const isNamed =
      /\W/.test(text) && args.length > 0 && (written || text.length > longestInline / (isRepeated ? 4 : 1));
    this.terms[id] = isNamed
      ? written
        ? this.names.like(spelledInAscii(written))
        : this.names.numbered("t")
      : text;
    if (isNamed) this.target.define(this.terms[id], text, false);
    this.domains[id] = new Set(
      op === "if" ? this.domainOfChoice(args) : [...this.domainsOf(args), ...this.ownDomain(node, operands)],
    );
  }

  private domainsOf(numbers: readonly Node[]): string[] {
    return numbers.flatMap(({ id }) => [...this.domains[id]]);
  }

  private ownDomain(node: Node, operands: readonly string[]): string[] {
    return isSafe(node) ? [] : (operationOf(node.op)?.domain?.conditions(operands, this.target) ?? []);
  }

  private domainOfChoice([test, yes, no]: readonly Node[]): string[] {
    if (this.isTotal(test) && this.domainsOf([yes, no]).length === 0) return [];
    const taken = (want: boolean, branch: Node) =>
      this.connect("and", [this.is(test, want), ...this.domainsOf([branch])]);
    return [this.connect("or", [taken(true, yes), taken(false, no)])];
  }

  private isTotal(node: Node): boolean {
    return isTruth(node) ? node.args.every((arg) => this.isTotal(arg)) : this.domains[node.id].size === 0;
  }

  /** A long formula gets a name, unless it is `whole`, so that the text grows no faster than the statement. */
  private connect(op: "and" | "or", formulas: readonly string[], isWhole = false): string {
    const parts = [...new Set(formulas)];
    if (parts.length < 2) return parts[0] ?? this.target.truth(op === "and");
    const text = this.target.connect(op, parts);
    if (isWhole || text.length <= 2 * longestInline) return text;
    if (!this.shared.has(text)) {
      this.shared.set(text, this.names.numbered("p"));
      this.target.define(this.shared.get(text) as string, text, true);
    }
    return this.shared.get(text) as string;
  }

  /** The formula that the condition is `want`; or, with `orUndefined`, that it is not the opposite. */
  private is(node: Node, want: boolean, orUndefined = false): string {
    const key = `${node.id} ${want} ${orUndefined}`;
    const formula = this.formulas.get(key) ?? this.write(node, want, orUndefined, false);
    this.formulas.set(key, formula);
    return formula;
  }

  private write({ op, args }: Node, want: boolean, orUndefined: boolean, isWhole: boolean): string {
    const { target } = this;
    if (op === "true" || op === "false") return target.truth((op === "true") === want);
    if (op === "not") return this.write(args[0], !want, orUndefined, isWhole);
    if (op === "and" || op === "or") {
      const sides = args.map((arg) => this.is(arg, want, orUndefined));
      return this.connect((op === "and") === want ? "and" : "or", sides, isWhole);
    }
    if (op === "if") {
      const branches = [true, false].map((truth) => {
        const [test, branch] = [this.is(args[0], truth), this.is(args[truth ? 1 : 2], want, orUndefined)];
        return orUndefined ? target.implies(test, branch) : this.connect("and", [test, branch]);
      });
      return this.connect(orUndefined ? "and" : "or", branches, isWhole);
    }
    const [a, b] = args.map(({ id }) => this.terms[id]);
    const comparison = want
      ? target.compare(op === "lt" ? "<" : "<=", a, b)
      : target.compare(op === "lt" ? "<=" : "<", b, a);
    const domains = this.domainsOf(args);
    if (domains.length === 0) return comparison;
    const defined = this.connect("and", domains);
    return orUndefined
      ? target.implies(defined, comparison)
      : this.connect("and", [defined, comparison], isWhole);
  }

  /** The formula that the constraint settles the point: a claim is true, or an assumption is false. */
  settles({ node, want }: Constraint): string {
    return this.write(node, want, false, true);
  }

  /** The negation of `settles`. An undefined assumption excuses nothing, and an undefined claim proves nothing. */
  leavesOpen({ node, want }: Constraint): string {
    return this.write(node, !want, true, true);
  }
}

/** The title and the citations, each on one line. */
export const headings = ({ items }: Statement): string[] =>
  items.filter(({ name }) => name.kind === "string").map(({ name }) => name.text.slice(1, -1));
