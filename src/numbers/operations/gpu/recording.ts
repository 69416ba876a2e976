// Arithmetic that records itself, to run later in a kernel. What is known already is folded.

/** What a kernel can do with three operands a, b and c. */
export const enum Instruction {
  /** c + a * b */
  add,
  /** c - a * b */
  subtract,
  /** c + |a * b| */
  addSize,
  /** min(c, a * b) */
  least,
  /** max(c, a * b) */
  most,
  /** b if a > 0, else c */
  choose,
  /** a / b */
  divide,
  sqrt,
  floor,
  exp,
  log,
  constant,
  input,
}

let termsMade = 0;

/** A number that only the kernel will know. */
export class Term {
  /** Terms run in the order in which they were made. */
  readonly serial = termsMade++;

  constructor(
    readonly instruction: Instruction,
    readonly a: Value,
    readonly b: Value = 0,
    readonly c: Value = 0,
  ) {}
}

/** A truth value is 1 or 0. */
export type Value = number | Term;
export type Pair = readonly [lo: Value, hi: Value];

/** The largest size a kernel handles. It stands in for infinity, which shader compilers do not keep. */
export const huge = 1e30;
export const tiny = 1 / huge;

export const isKnown = (value: Value): value is number => typeof value === "number";
const isProduct = (value: Value): value is Term =>
  !isKnown(value) && value.instruction === Instruction.add && value.c === 0;

/** A product costs nothing as an operand of the first five instructions. */
const onProduct = (instruction: Instruction, product: Value, c: Value): Term =>
  isProduct(product) ? new Term(instruction, product.a, product.b, c) : new Term(instruction, product, 1, c);

export function mul(a: Value, b: Value): Value {
  if (isKnown(a)) return isKnown(b) ? a * b : mul(b, a);
  if (b === 0 || b === 1) return b === 0 ? 0 : a;
  if (isKnown(b) && isProduct(a) && isKnown(a.b)) return mul(a.a, a.b * b);
  return new Term(Instruction.add, a, b, 0);
}

export const neg = (a: Value): Value => mul(a, -1);
export const square = (a: Value): Value => mul(a, a);

export function add(a: Value, b: Value): Value {
  if (isKnown(a) && isKnown(b)) return a + b;
  if (a === 0 || b === 0) return a === 0 ? b : a;
  return isProduct(b) ? onProduct(Instruction.add, b, a) : onProduct(Instruction.add, a, b);
}

export function sub(a: Value, b: Value): Value {
  if (a === b) return 0;
  return isKnown(b) || a === 0 ? add(a, neg(b)) : onProduct(Instruction.subtract, b, a);
}

/** sum + |term| */
export const addSize = (sum: Value, term: Value): Value =>
  isKnown(term) ? add(sum, Math.abs(term)) : onProduct(Instruction.addSize, term, sum);

export const abs = (a: Value): Value => addSize(0, a);

const extreme =
  (instruction: Instruction, fold: (a: number, b: number) => number) =>
  (...values: Value[]): Value =>
    values.reduce((a, b) => {
      if (isKnown(a) && isKnown(b)) return fold(a, b);
      if (a === b) return a;
      return isProduct(b) ? onProduct(instruction, b, a) : onProduct(instruction, a, b);
    });

export const least = extreme(Instruction.least, Math.min);
export const most = extreme(Instruction.most, Math.max);

/** `yes` if `test` is positive. Both are computed. */
export function choose(test: Value, yes: Value, no: Value): Value {
  if (isKnown(test)) return test > 0 ? yes : no;
  return yes === no ? yes : new Term(Instruction.choose, test, yes, no);
}

export const isAbove = (a: Value, b: Value): Value => choose(sub(a, b), 1, 0);
export const isAtLeast = (a: Value, b: Value): Value => choose(sub(b, a), 0, 1);
export const not = (truth: Value): Value => sub(1, truth);
/** Whether one of the truth values holds. */
export const either = (...truths: Value[]): Value =>
  truths.reduce((a, b) => (a === 0 || b === 0 ? add(a, b) : most(a, b)), 0);

export function div(a: Value, b: Value): Value {
  if (isKnown(b)) return mul(a, 1 / b);
  return a === 0 ? 0 : new Term(Instruction.divide, a, b);
}

const unary =
  (instruction: Instruction, fold: (x: number) => number) =>
  (x: Value): Value =>
    isKnown(x) ? fold(x) : new Term(instruction, x);

export const sqrt = unary(Instruction.sqrt, Math.sqrt);
export const floor = unary(Instruction.floor, Math.floor);
export const exp = unary(Instruction.exp, Math.exp);
export const log = unary(Instruction.log, Math.log);

/** By squaring: a shader's own power is wrong for a negative base. */
export function power(base: Value, n: number): Value {
  if (n <= 1) return n === 0 ? 1 : base;
  const even = square(power(base, n >> 1));
  return n % 2 === 1 ? mul(even, base) : even;
}

/** The constant coefficient comes first. */
export const polynomial = (coefficients: readonly Value[], x: Value): Value =>
  coefficients.reduceRight((rest, coefficient) => add(coefficient, mul(rest, x)), 0);

/** Keeps a divisor that is zero or more away from zero. */
export const safe = (divisor: Value): Value => most(divisor, tiny);

/** The least and the greatest size of a number between two ends. */
export const nearest = ([lo, hi]: Pair): Value => (lo === hi ? abs(lo) : most(0, lo, neg(hi)));
export const farthest = ([lo, hi]: Pair): Value => most(hi, neg(lo));

export const hull = (...values: Value[]): Pair => [least(...values), most(...values)];
