/** What is known at a place in an outline, and what is evident from that by signs alone (steps/SPEC.md, section 2). */
import type { Node } from "../language/tape.js";

/** Some of -1, 0 and 1: the signs that a value may have. */
export type Signs = readonly number[];

const anySign: Signs = [-1, 0, 1];
const signsOfSum = (x: number, y: number): Signs => (x * y < 0 ? anySign : [x || y]);
const signsOfProduct = (x: number, y: number): Signs => [x * y];
const signsOfPower = (x: number, n: bigint): Signs => [n === 0n ? 1 : n % 2n === 0n ? x * x : x];
const reversed = (signs: Signs): Signs => signs.map((sign) => -sign);
const common = (a: Signs, b: Signs): Signs => a.filter((sign) => b.includes(sign));

/** The signs that `rule` gives for some sign of a and some sign of b. */
function combine(a: Signs | null, b: Signs | null, rule: (x: number, y: number) => Signs): Signs | null {
  return a && b && anySign.filter((sign) => a.some((x) => b.some((y) => rule(x, y).includes(sign))));
}

/** The signs that `rule` gives for some sign of a. */
function image(a: Signs | null, rule: (x: number) => Signs): Signs | null {
  return a && anySign.filter((sign) => a.some((x) => rule(x).includes(sign)));
}

/** A divisor that may be 0 gives the quotient no value. */
const unlessZero = (signs: Signs | null): Signs | null => (signs?.includes(0) ? null : signs);

/** The signs of a - b for which the comparison of a with b is `want`. */
function signsFor({ op }: Node, want: boolean): Signs {
  return anySign.filter((sign) => (op === "lt" ? sign < 0 : sign <= 0) === want);
}

/** A point *fits* the facts if all that they say is true there. */
export class Facts {
  /** No point has all these facts. */
  isAbsurd: boolean;
  /** Numbers that have a value. */
  private readonly valued: Set<Node>;
  /** For the ids of a and b, the signs that a - b may have. */
  private readonly orders: Map<string, Signs>;
  private readonly truths: Map<Node, boolean>;
  private readonly cache = new Map<Node, Signs | null>();

  /** The facts speak of the first `variables` variables only. They start as a copy of `outer`. */
  constructor(
    private readonly zero: Node,
    public variables: number,
    outer?: Facts,
  ) {
    this.isAbsurd = outer?.isAbsurd ?? false;
    this.valued = new Set(outer?.valued);
    this.orders = new Map(outer?.orders);
    this.truths = new Map(outer?.truths);
  }

  copy(): Facts {
    return new Facts(this.zero, this.variables, this);
  }

  private order(a: Node, b: Node): Signs {
    return a === b ? [0] : (this.orders.get(`${a.id} ${b.id}`) ?? anySign);
  }

  /** The signs that a number may have, or null if it is not evident that it has a value. */
  signs(node: Node): Signs | null {
    if (!this.cache.has(node)) {
      const signs = this.signsByForm(node) ?? (this.valued.has(node) ? anySign : null);
      this.cache.set(node, signs && common(signs, this.order(node, this.zero)));
    }
    return this.cache.get(node) ?? null;
  }

  /** Only for the operations of a ring. That any other has a value must be learnt, as from a theorem. */
  private signsByForm(node: Node): Signs | null {
    const [a, b] = node.args;
    // prettier-ignore
    switch (node.op) {
      case "number": return [node.value === 0n ? 0 : 1];
      case "pi": return [1];
      case "var": return anySign;
      case "neg": return image(this.signs(a), (x) => [-x]);
      case "add": return combine(this.signs(a), this.signs(b), signsOfSum);
      case "sub": return this.compare(a, b);
      case "mul": return combine(this.signs(a), this.signs(b), signsOfProduct);
      case "div": return combine(this.signs(a), unlessZero(this.signs(b)), signsOfProduct);
      case "pow": return image(this.signs(a), (x) => signsOfPower(x, node.exponent));
      default: return null;
    }
  }

  /** The signs that a - b may have, or null if it is not evident that both have a value. */
  compare(a: Node, b: Node): Signs | null {
    const signs = combine(this.signs(a), this.signs(b), (x, y) => signsOfSum(x, -y));
    return signs && common(signs, this.order(a, b));
  }

  areEqual(a: Node, b: Node): boolean {
    return this.compare(a, b)?.every((sign) => sign === 0) ?? false;
  }

  /** Whether it is evident that a condition is `want`. */
  show(node: Node, want = true): boolean {
    if (this.truths.get(node) === want) return true;
    const [a, b, c] = node.args;
    // prettier-ignore
    switch (node.op) {
      case "true": return want;
      case "false": return !want;
      case "not": return this.show(a, !want);
      case "and": return want ? this.show(a) && this.show(b) : this.show(a, false) || this.show(b, false);
      case "or": return want ? this.show(a) || this.show(b) : this.show(a, false) && this.show(b, false);
      case "if": return this.show(a) ? this.show(b, want) : this.show(a, false) && this.show(c, want);
      default: return this.compare(a, b)?.every((sign) => signsFor(node, want).includes(sign)) ?? false;
    }
  }

  /** Takes in that a condition is `want`. */
  learn(node: Node, want = true): void {
    const { op, args } = node;
    if (op === "lt" || op === "le") return this.learnOrder(args[0], args[1], signsFor(node, want));
    if (op === "not") return this.learn(args[0], !want);
    if (op === (want ? "and" : "or")) return args.forEach((arg) => this.learn(arg, want));
    if (this.show(node, !want)) this.isAbsurd = true;
    this.truths.set(node, want);
  }

  /** Takes in that a and b have values, and that a - b has one of these signs. */
  learnOrder(a: Node, b: Node, signs: Signs): void {
    this.learnValued(a);
    this.learnValued(b);
    this.cache.clear();
    const left = common(this.compare(a, b) ?? anySign, signs);
    if (left.length === 0) this.isAbsurd = true;
    this.orders.set(`${a.id} ${b.id}`, left);
    this.orders.set(`${b.id} ${a.id}`, reversed(left));
    this.cache.clear();
  }

  /** Only an `if` can have a value while one of its args has none. */
  private learnValued(node: Node): void {
    if (this.valued.has(node)) return;
    this.valued.add(node);
    if (node.op !== "if") node.args.forEach((arg) => this.learnValued(arg));
  }
}
