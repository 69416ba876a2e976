/** What the producer knows of each operation on numbers. `index.ts` lists the entries that have these shapes. */
import type { Range } from "../../../checker/api/arithmetic.js";
import type { FunctionName } from "../../../checker/api/language.js";
import type { Rational } from "../rational.js";
import type { GpuCurve } from "./gpu/curve.js";
import type { Traits } from "./traits.js";

export type Relation = "<" | "<=" | "!=";

/** How the conditions under which an operation has a value are written: as text by an export, as terms by a reader. */
export interface ConditionWriter<Written = string> {
  integer(value: number): Written;
  call(name: FunctionName, args: readonly Written[]): Written;
  compare(relation: Relation, a: Written, b: Written): Written;
  connect(op: "and" | "or", formulas: readonly Written[]): Written;
}

/** Where an operation has a value, if not everywhere. */
export interface Restriction {
  /** Formulas in the operands that all hold exactly there. */
  conditions<Written>(args: readonly Written[], writer: ConditionWriter<Written>): Written[];
  /** The ends of the first operand's range that belong to the domain. Rounding would take a box past them. */
  readonly closedEnds?: { readonly low?: number; readonly high?: number };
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

/** What the producer knows of an operation on numbers. Throughout, `n` is the `parameterOf` its node. */
export interface OperationEntry {
  /** Its value at fractions, where that is a fraction and is known. */
  exact(args: readonly Rational[], n: bigint): Rational | undefined;
  readonly domain?: Restriction;
  /** dReal drops the points at which a function has no value, so no argument may leave its domain. */
  smt2(args: readonly string[], writer: Smt2Writer, n: bigint): string;
  coq(args: readonly string[], writer: CoqWriter, n: bigint): string;
  /** Whether an export may write a formula in its place, which repeats its operands. */
  readonly isSpelledOut?: true;
  /** The command that goes before its bracketed arguments, if it is written so. */
  readonly latex?: string;
}

/** Two ends in doubles. An operation writes into one, since returning a pair would allocate. */
export interface Ends {
  lo: number;
  hi: number;
}

/** The checker's Taylor terms in doubles: term j is f^(j)(x) * h^j / j!. */
export interface Series {
  /** Writes the terms 0 to `last` at the point `x` into `s`. */
  terms(s: Float64Array, x: number, h: number, last: number, n: number): void;
  /** Encloses term j, or its negative, from `xl` to `xh`. Absent if no derivative past the first changes its sign. */
  nextTerm?(y: Ends, xl: number, xh: number, h: number, j: number, n: number): void;
}

/** A function of one operand that the linear rule bounds by a chord. */
export interface Curve extends OperationEntry {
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

/** A function of the kernel's table. The search, the tactics, the SMT reader and the exports ask only this entry. */
export interface FunctionEntry extends Curve {
  /** The names by which an SMT-LIB file may call it. */
  readonly smtNames: readonly string[];
  /** Whether dReal has no such function, and the SMT export no formula for it. */
  readonly isBeyondDReal?: true;
  /** Its name in Coq, where that is another than in a lemma. */
  readonly coqName?: string;
  /** What a Coq export must say if Coq's library lacks it, and a tactic that may then bound it. */
  readonly coqSupport?: { readonly definition: string; readonly tactic: string };
  /** If Coq's Interval library cannot bound it, a tactic of the Coq export that rewrites its value at `a`. */
  readonly coqRewriting?: string;
  readonly traits: Traits;
}
