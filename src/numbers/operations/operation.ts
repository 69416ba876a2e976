import type { Range } from "../../../checker/api/arithmetic.js";
import type { Node } from "../../../checker/api/language.js";
import type { Rational } from "../rational.js";
import type { GpuCurve } from "./gpu/curve.js";

export type Relation = "<" | "<=" | "!=";

/** How an export writes the conditions under which an operation has a value. */
export interface ConditionWriter {
  integer(value: number): string;
  cosine(term: string): string;
  compare(relation: Relation, a: string, b: string): string;
  connect(op: "and" | "or", formulas: readonly string[]): string;
}

/** Where an operation has a value, if not everywhere. */
export interface Restriction {
  /** Formulas in the operands that all hold exactly there. */
  conditions(args: readonly string[], writer: ConditionWriter): string[];
  /** Whether it surely has no value on these ranges of its operands. */
  excludes(args: readonly Range[], unit: bigint): boolean;
  /** What to tell someone whose lemma leaves the domain. */
  readonly mend: string;
}

export interface Smt2Writer {
  /** Whether the operands are known to stay in the domain. */
  readonly isSafe: boolean;
  /** A name for the square root of a term that is never negative. */
  root(square: string): string;
}

export interface CoqWriter extends ConditionWriter {
  choice(test: string, yes: string, no: string): string;
  call(name: string, args: readonly string[]): string;
  infix(a: string, sign: "+" | "-" | "*" | "/", b: string): string;
  negated(a: string): string;
  raised(a: string, exponent: bigint): string;
}

/** What the producer knows of an operation on numbers. */
export interface Operation {
  /** Its value at fractions, where that is a fraction and is known. */
  exact(args: readonly Rational[], node: Node): Rational | undefined;
  readonly domain?: Restriction;
  /** dReal drops the points at which a function has no value, so no argument may leave its domain. */
  smt2(args: readonly string[], writer: Smt2Writer, node: Node): string;
  coq(args: readonly string[], writer: CoqWriter, node: Node): string;
  /** The command that goes before its bracketed arguments, if it is written so. */
  readonly latex?: string;
}

/** Two ends in doubles. An operation writes into one, since returning a pair would allocate. */
export interface Ends {
  lo: number;
  hi: number;
}

/** The checker's Taylor terms in doubles: term j is f^(j)(x) * h^j / j!. `n` is the `value` of the node. */
export interface Series {
  /** Writes the terms 0 to `last` at the point `x` into `s`. */
  terms(s: Float64Array, x: number, h: number, last: number, n: number): void;
  /** Encloses term j, or its negative, from `xl` to `xh`. Absent if no derivative past the first changes its sign. */
  nextTerm?(y: Ends, xl: number, xh: number, h: number, j: number, n: number): void;
}

/** A function of one operand that the linear rule bounds by a chord. `n` is the `value` of its node. */
export interface Curve extends Operation {
  /** NaN where it has no value. */
  at(x: number, n: number): number;
  /** Corrects `y`, the hull of the values at `xl` and `xh`, to the range between them. Absent if it is monotone. */
  widen?(y: Ends, xl: number, xh: number, n: number): void;
  /** As the checker's `bend`: an upper bound on sign * f'' from `xl` to `xh`, where f lies from `yl` to `yh`. */
  bend(sign: number, xl: number, xh: number, yl: number, yh: number, n: number): number;
  /** Null for `pow`, whose Taylor model is a product. */
  readonly series: Series | null;
  readonly gpu: GpuCurve;
}
