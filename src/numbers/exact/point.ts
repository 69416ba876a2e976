import { outward } from "../../../checker/api/arithmetic.js";
import type { Node, Statement } from "../../../checker/api/language.js";
import { Ranges, surely } from "../../../checker/api/trees.js";
import { operationOf } from "../operations/index.js";
import { bitLength, lcm, type Rational } from "../rational.js";
import { rationalValues } from "./fold.js";

export type Point = readonly Rational[];

/** A statement at one point, in the checker's own intervals, on a grid where rational values are exact. */
export class ExactPoint {
  readonly ranges: Ranges;
  private readonly lacking = new Map<Node, boolean>();

  constructor(
    readonly statement: Statement,
    readonly point: Point,
    precision = 160,
  ) {
    let common = point.reduce((all, { q }) => lcm(all, q), 1n);
    for (const value of rationalValues(statement.nodes, (index) => point[index]))
      if (value && common % value.q !== 0n && bitLength(common) < 4000) common = lcm(common, value.q);
    const unit = common << BigInt(precision);
    this.ranges = new Ranges(statement.nodes, unit).setBox(
      point.map(({ p, q }) => outward(p * unit, p * unit, q)),
    );
  }

  /** Whether it is certain that the number `node` has no value. A missing range alone may be lack of precision. */
  isUndefined(node: Node): boolean {
    const known = this.lacking.get(node) ?? (this.ranges.of(node) === null && this.leavesDomain(node));
    this.lacking.set(node, known);
    return known;
  }

  private leavesDomain({ op, args }: Node): boolean {
    const { ranges } = this;
    if (op === "if") return this.takesOnly(args, (branch) => this.isUndefined(branch));
    if (args.some((arg) => this.isUndefined(arg))) return true;
    const operands = args.map((arg) => ranges.of(arg));
    return operationOf(op)?.domain?.excludes(operands, ranges.unit) ?? false;
  }

  /** Whether every branch that an `if` might take passes the test. */
  private takesOnly([test, yes, no]: readonly Node[], passes: (branch: Node) => boolean): boolean {
    return (this.isNever(test, true) || passes(yes)) && (this.isNever(test, false) || passes(no));
  }

  /** Whether it is certain that the condition `node` is not `want`: it is the opposite, or undefined. */
  isNever(node: Node, want: boolean): boolean {
    const { op, args } = node;
    const truth = this.ranges.of(node);
    if (truth !== null) return surely(truth, !want);
    const never = (arg: Node) => this.isNever(arg, want);
    if (op === "not") return this.isNever(args[0], !want);
    if (op === "if") return this.takesOnly(args, never);
    if (op === "and" || op === "or") return (op === "or") === want ? args.every(never) : args.some(never);
    return args.some((arg) => this.isUndefined(arg));
  }

  /** No assumption is false here, and no claim true. */
  get refutes(): boolean {
    return this.statement.constraints.every(({ node, want }) => this.isNever(node, want));
  }

  get holds(): boolean {
    return this.statement.constraints.some(({ node, want }) => surely(this.ranges.of(node), want));
  }
}

/** The point, evaluated as precisely as it takes to see that it refutes the statement; else undefined. */
export function confirmCounterexample(statement: Statement, point: Point): ExactPoint | undefined {
  for (const precision of [160, 640]) {
    const exact = new ExactPoint(statement, point, precision);
    if (exact.holds) return undefined;
    if (exact.refutes) return exact;
  }
  return undefined;
}
