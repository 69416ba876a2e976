/** The formulas of the certified lemma files, evaluated in doubles. The algorithm has no copy of them. */
import type { Expression, Node, Statement } from "../../../checker/api/language.js";
import { packageFile } from "../../io/package.js";
import { loadLemma, parseLemma } from "../../read/lemma/load.js";
import { PointValues } from "../../search/doubles/point-values.js";

type LemmaFile = "definitions.lemma" | "theorem-1.lemma" | "lemma-4.lemma";

const pathOf = (file: string): string => packageFile(`certificates/cover-rectangle/${file}`);

/** Puts off reading the files until something is covered. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** A `def` of a lemma file as a function. */
export function definition(file: LemmaFile, name: string, arity: number): (...args: number[]) => number {
  const compiled = once(() => {
    const parameters = Array.from({ length: arity }, (_, index) => `argument${index}`);
    const text = [
      `import "${file}"`,
      ...parameters.map((parameter) => `var ${parameter} in [0, 1]`),
      `let result = ${name}${arity > 0 ? `(${parameters.join(", ")})` : ""}`,
    ].join("\n");
    const { nodes, names } = parseLemma(text, pathOf("call.lemma"));
    return { values: new PointValues(nodes), result: named(names, "result") };
  });
  return (...args) => {
    const { values, result } = compiled();
    return values.setPoint(args).of(result);
  };
}

function named(names: ReadonlyMap<string, Node>, name: string): Node {
  const node = names.get(name);
  if (!node) throw new Error(`the covering lemmas do not define ${name}`);
  return node;
}

/** All of these must hold. */
export type Condition = readonly Node[];

/** The ways in which a claim can hold as it is written, without looking into its `def`s. */
function alternatives({ token, args }: Expression, node: Node): Condition[] {
  if (token.text !== "or" && token.text !== "and") return [[node]];
  const [left, right] = args.map((arg, index) => alternatives(arg, node.args[index]));
  return token.text === "or" ? [...left, ...right] : left.flatMap((a) => right.map((b) => [...a, ...b]));
}

/** What the lemma files know of a step. */
interface Instance {
  readonly length: number;
  weight(k: number): number;
  tail(k: number): number;
}

/** A lemma whose variables are the length and the largest weights, and whose `Rk` is the weight from disk k on. */
export class Criteria {
  private readonly statement: Statement;
  private readonly values: PointValues;
  private readonly point: Float64Array;
  private readonly diskCount: number;

  constructor(file: LemmaFile) {
    this.statement = loadLemma(pathOf(file));
    const { nodes, names, variables } = this.statement;
    this.diskCount = variables.length - 1;
    // The files get Rk by subtraction, which in doubles would lose a light tail. It becomes an input instead.
    const tape = [...nodes];
    for (let k = 1; k <= this.diskCount + 1; k++) {
      const node = named(names, `R${k}`);
      tape[node.id] = { ...node, op: "var", args: [], index: this.diskCount + k };
    }
    this.values = new PointValues(tape);
    this.point = new Float64Array(2 * variables.length);
  }

  /** Moves to an instance. Later calls speak of it. */
  at(instance: Instance): this {
    const { point, diskCount } = this;
    point[0] = instance.length;
    for (let k = 1; k <= diskCount; k++) point[k] = instance.weight(k);
    for (let k = 1; k <= diskCount + 1; k++) point[diskCount + k] = instance.tail(k);
    this.values.setPoint(point);
    return this;
  }

  /** The value of a `var` or `let`. */
  value(name: string): number {
    return this.values.of(named(this.statement.names, name));
  }

  holds(condition: Condition): boolean {
    for (const node of condition) if (this.values.of(node) !== 1) return false;
    return true;
  }

  /** An assumption, or an end of a variable's range. */
  constraint(label: string): Condition {
    const found = this.statement.constraints.find((constraint) => constraint.label === label);
    if (!found) throw new Error(`the covering lemmas do not state ${label}`);
    return [found.node];
  }

  /** Pairs each alternative of each claim, in the file's order, with its entry in `table`. */
  match<T>(
    table: Readonly<Record<string, readonly T[]>>,
  ): { label: string; condition: Condition; entry: T }[] {
    const claims = this.statement.items.filter(
      ({ keyword }) => keyword === "claim" || keyword === "otherwise",
    );
    return claims.flatMap(({ name: { text: label }, body }) => {
      const conditions = alternatives(body[0], this.constraint(label)[0]);
      if (conditions.length !== table[label]?.length)
        throw new Error(`the placements of ${label} do not match it`);
      return conditions.map((condition, index) => ({ label, condition, entry: table[label][index] }));
    });
  }
}
