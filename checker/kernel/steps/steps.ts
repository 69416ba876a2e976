/** The seven kinds of step, and what each requires and adds (steps/SPEC.md, section 4, which has the proof). */
import { reject } from "../errors.js";
import type { Statement } from "../language/statement.js";
import { isTruth, nameOf, type Node } from "../language/tape.js";
import type { Facts } from "./facts.js";
import { vanishes } from "./identity.js";
import { stepLimits } from "./limits.js";
import type { Terms } from "./terms.js";
import { theoremNamed } from "./theorems.js";

/** `T` is a term: in a certificate, its name. */
export type Step<T> =
  | { step: "cut"; at: T; claim: T; yes: readonly Step<T>[]; no: readonly Step<T>[] }
  | { step: "slope"; of: T; from: T; to: T; strict: boolean; proof: readonly Step<T>[] }
  | { step: "identity"; left: T; right: T; difference: T; using: readonly (readonly [T, T])[] }
  | { step: "same"; left: T; right: T }
  | { step: "name"; term: T }
  | { step: "goal"; index: number; at: readonly T[] }
  | { step: "theorem"; name: string; at: readonly T[] };

type OfKind<T, Kind> = Extract<Step<T>, { step: Kind }>;

function ensure(condition: unknown, problem: string): asserts condition {
  if (!condition) reject(problem);
}

/** Whether the variable of this `level`, the highest there is, occurs in an `if` of `root`. */
function mayJump(root: Node, level: number): boolean {
  const parts = new Set([root]);
  for (const part of parts) {
    if (part.level < level) continue;
    if (part.op === "if") return true;
    for (const arg of part.args) parts.add(arg);
  }
  return false;
}

/** Each step adds facts that are true wherever those before it are, provided that all the goals hold. */
export class Deduction<T> {
  private nesting = 0;

  constructor(
    private readonly terms: Terms,
    private readonly nodeOf: (term: T) => Node,
    private readonly goals: readonly Statement[],
  ) {}

  /** Throws unless the steps show that `claim` is true wherever the facts are. It changes `facts`. */
  prove(facts: Facts, steps: readonly Step<T>[], claim: Node): void {
    ensure(++this.nesting <= stepLimits.nesting, `steps are nested past the limit of ${stepLimits.nesting}`);
    for (const step of steps) this.take(facts, step);
    ensure(facts.isAbsurd || facts.show(claim), "a list of steps ends before its claim is evident");
    this.nesting--;
  }

  take(facts: Facts, step: Step<T>): void {
    // prettier-ignore
    switch (step.step) {
      case "cut": return this.cut(facts, step);
      case "slope": return this.slope(facts, step);
      case "identity": return this.identity(facts, step);
      case "same": return this.same(facts, step);
      case "name": return this.name(facts, step);
      case "goal": return this.use(facts, this.goals[step.index] ?? reject(`there is no goal ${step.index}`), step.at);
      case "theorem": return this.use(facts, theoremNamed(step.name), step.at);
    }
  }

  /** A variable that is not yet in use must occur nowhere, or `name` and `slope` could not give it a value. */
  private read(term: T, variables: number, kind: "number" | "condition" = "number"): Node {
    const node = this.nodeOf(term);
    ensure(isTruth(node) === (kind === "condition"), `the term ${term} is not a ${kind}`);
    ensure(node.level <= variables, `the term ${term} holds a variable that is not in use there`);
    return node;
  }

  private valued(facts: Facts, term: T): Node {
    const node = this.read(term, facts.variables);
    ensure(facts.signs(node), `the term ${term} may have no value`);
    return node;
  }

  /** Two cases. A comparison of two values is true or false, and a true `or` has a true arg. */
  private cut(facts: Facts, step: OfKind<T, "cut">): void {
    const test = this.read(step.at, facts.variables, "condition");
    const claim = this.read(step.claim, facts.variables, "condition");
    const [a, b] = test.args;
    const isComparison = test.op === "lt" || test.op === "le";
    ensure(
      isComparison ? facts.compare(a, b) : test.op === "or" && facts.show(test),
      `the cut at ${step.at} may leave points out`,
    );
    for (const isFirst of [true, false]) {
      const inner = facts.copy();
      if (isComparison) inner.learn(test, isFirst);
      else inner.learn(isFirst ? a : b);
      this.prove(inner, isFirst ? step.yes : step.no, claim);
    }
    facts.learn(claim);
  }

  /**
   * The mean value theorem: a curve that is continuous from end to end, and whose derivative between the ends is
   * not negative (or is positive), does not fall (or rises). Every operation but `if` is continuous on its domain.
   */
  private slope(facts: Facts, step: OfKind<T, "slope">): void {
    const { terms } = this;
    const relation = step.strict ? "lt" : "le";
    const between = terms.variable(facts.variables);
    const curve = this.read(step.of, between.level);
    const ends = [this.valued(facts, step.from), this.valued(facts, step.to)];
    const values = ends.map((end) => terms.substitute(curve, between, end));
    ensure(facts.show(terms.node(relation, ends)), `the slope of ${step.of} may have its ends out of order`);
    ensure(facts.compare(values[0], values[1]), `the term ${step.of} may have no value at an end`);
    ensure(!mayJump(curve, between.level), `the term ${step.of} may jump`);
    // The facts do not hold the new variable, so they stay true wherever it lies between the ends.
    const inner = facts.copy();
    inner.variables++;
    inner.learn(terms.node("lt", [ends[0], between]));
    inner.learn(terms.node("lt", [between, ends[1]]));
    this.prove(inner, step.proof, terms.node(relation, [terms.zero, terms.derivative(curve, between)]));
    facts.learn(terms.node(relation, values));
  }

  /** If left - right is `difference` by algebra and equations that hold, it has the signs of `difference`. */
  private identity(facts: Facts, step: OfKind<T, "identity">): void {
    const valued = (term: T) => this.valued(facts, term);
    const [left, right, difference] = [step.left, step.right, step.difference].map(valued);
    const equations = step.using.map(([a, b]) => [valued(a), valued(b)] as const);
    ensure(
      equations.every(([a, b]) => facts.areEqual(a, b)),
      `the identity of ${step.left} uses an equation that is not evident`,
    );
    const error = this.terms.node("sub", [this.terms.node("sub", [left, right]), difference]);
    ensure(vanishes(error, equations), `${step.left} - ${step.right} = ${step.difference} is no identity`);
    facts.learnOrder(left, right, facts.signs(difference) ?? reject("a difference has no value"));
  }

  /** An `if` is the branch that it takes, and any other operation depends only on the values of its args. */
  private same(facts: Facts, step: OfKind<T, "same">): void {
    const left = this.read(step.left, facts.variables);
    const right = this.valued(facts, step.right);
    const { op, args } = left;
    const isSame =
      op === "if"
        ? (right === args[1] && facts.show(args[0])) || (right === args[2] && facts.show(args[0], false))
        : nameOf(left) === nameOf(right) &&
          args.every((arg, index) => facts.areEqual(arg, right.args[index]));
    ensure(isSame, `${step.left} is not evidently the same as ${step.right}`);
    facts.learnOrder(left, right, [0]);
  }

  /** The new variable occurs nowhere so far, so it may be given the value of the term. */
  private name(facts: Facts, step: OfKind<T, "name">): void {
    const term = this.valued(facts, step.term);
    facts.learnOrder(this.terms.variable(facts.variables++), term, [0]);
  }

  /**
   * Applies a statement that holds everywhere to the values of some terms. Some constraint settles that point, and
   * once all but the last are ruled out, the last does.
   */
  private use(facts: Facts, { variables, constraints, sources }: Statement, at: readonly T[]): void {
    const { path } = sources[0];
    ensure(at.length === variables.length, `${path} needs ${variables.length} terms`);
    const copy = this.terms.copier(at.map((term) => this.valued(facts, term)));
    for (const { label, node, want } of constraints.slice(0, -1))
      ensure(facts.show(copy(node), !want), `${path} is used where its condition ${label} is not evident`);
    const last = constraints[constraints.length - 1];
    facts.learn(copy(last.node), last.want);
  }
}
