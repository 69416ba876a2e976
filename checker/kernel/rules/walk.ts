/**
 * The bound behind the linear rule (SPEC.md, section 5). A walk starts with a weighted sum of nodes, and goes down the
 * tape. At each node it replaces `weight * node` by a linear function of the node's args that is nowhere greater.
 *
 * Invariant: at every point of the box, `bound` plus the sum of `weight * node` over the nodes not yet passed is at
 * most the sum that the walk started with. At the end no node is left, so `bound` is a lower bound on that sum.
 *
 * A node stands for its value in steps of the grid. Where w > 0 a step needs a line below the node, and where w < 0
 * one above it. Below, a and b are a node's args, and y is the node.
 */
import { ceilDiv, floorDiv, greatest, point, type Interval } from "../arithmetic/interval.js";
import type { Bent } from "../functions/function.js";
import { wholePower } from "../functions/powers.js";
import { functions } from "../functions/table.js";
import { isCall, type Node } from "../language/tape.js";
import { surely, type Ranges } from "./interval-rule.js";

/** States that d * w * node >= k * (p * a + q * b + c) on the whole box, where d > 0. */
interface Plane {
  readonly d: bigint;
  readonly k: bigint;
  readonly p: bigint;
  readonly a: Node;
  readonly q?: bigint;
  readonly b?: Node;
  readonly c: bigint;
}

type Page = (bigint | undefined)[];
const pageBits = 5;
const pageSize = 1 << pageBits;

export class Walk {
  private bound = 0n;
  /** The weights by id, in pages, since a walk meets few of the nodes of a long tape. */
  private readonly pages: (Page | undefined)[];

  constructor(private readonly ranges: Ranges) {
    this.pages = new Array<Page | undefined>((ranges.nodes.length >> pageBits) + 1);
  }

  /** Adds to the weight of a node, which must have a range. */
  give({ id }: Node, weight: bigint): void {
    const page = (this.pages[id >> pageBits] ??= new Array<bigint | undefined>(pageSize));
    const earlier = page[id % pageSize];
    page[id % pageSize] = earlier === undefined ? weight : earlier + weight;
  }

  /** A lower bound on the weighted sum. Args come before their node, so each weight is whole when its turn comes. */
  finish(): bigint {
    for (let number = this.pages.length - 1; number >= 0; number--) {
      const page = this.pages[number];
      for (let at = pageSize - 1; page && at >= 0; at--) {
        const w = page[at];
        if (w !== undefined && w !== 0n) this.step(this.ranges.nodes[number * pageSize + at], w);
      }
    }
    return this.bound;
  }

  /** A node with a range gives weight only to args that its range was made from, so they have ranges too. */
  private range(node: Node): Interval {
    return this.ranges.of(node) as Interval;
  }

  /** Takes the node at the worst end of its range. This is sound for any node. */
  private settle(node: Node, w: bigint): void {
    const { lo, hi } = this.range(node);
    this.bound += w * (w > 0n ? lo : hi);
  }

  /** Gives `node` the weight n / d, rounded down. The rest is t * node with 0 <= t < 1, so at least min(0, lo). */
  private share(node: Node, n: bigint, d: bigint): void {
    const { lo } = this.range(node);
    this.give(node, floorDiv(n, d));
    if (lo < 0n && n % d !== 0n) this.bound += lo;
  }

  private plane({ d, k, p, a, q = 0n, b, c }: Plane): void {
    this.bound += floorDiv(k * c, d);
    this.share(a, k * p, d);
    if (b) this.share(b, k * q, d);
  }

  private step(node: Node, w: bigint): void {
    const { op, args } = node;
    const y = this.range(node);
    // A constant has nothing to cancel. From here on y.lo < y.hi.
    if (y.lo === y.hi || node.level === 0) return this.settle(node, w);
    // prettier-ignore
    switch (op) {
      case "neg": return this.give(args[0], -w);
      case "add": return this.sum(node, w, w);
      case "sub": return this.sum(node, w, -w);
      case "min": case "max": return this.extreme(op, w, args[0], args[1]);
      case "if": return this.choice(node, w);
      case "mul": return this.product(node, w);
      case "div": return this.quotient(node, w);
      case "sqrt": return this.root(node, w);
      case "abs": return this.absolute(node, w);
      case "pow": return node.exponent === 2n ? this.square(node, w) : this.chord(wholePower, node.exponent, node, w);
      default: return isCall(node) ? this.chord(functions[node.op], node.derivative, node, w) : this.settle(node, w);
    }
  }

  private sum({ args }: Node, first: bigint, second: bigint): void {
    this.give(args[0], first);
    this.give(args[1], second);
  }

  /** Where the test is undecided, the value lies between the lesser and the greater branch. */
  private choice({ args }: Node, w: bigint): void {
    const test = this.range(args[0]);
    if (test.lo === test.hi) this.give(args[surely(test, true) ? 1 : 2], w);
    else this.extreme(w > 0n ? "min" : "max", w, args[1], args[2]);
  }

  /**
   * The mean of two of McCormick's planes. Adding (a - a.lo)(b - b.lo) >= 0 and (a.hi - a)(b.hi - b) >= 0 gives
   * 2ab >= (b.lo + b.hi) a + (a.lo + a.hi) b - corners. The other two corners give <= likewise. And ab = unit * y.
   */
  private product({ args }: Node, w: bigint): void {
    const a = this.range(args[0]);
    const b = this.range(args[1]);
    const corners = w > 0n ? a.lo * b.lo + a.hi * b.hi : a.lo * b.hi + a.hi * b.lo;
    const d = 2n * this.ranges.unit;
    this.plane({ d, k: w, p: b.lo + b.hi, a: args[0], q: a.lo + a.hi, b: args[1], c: -corners });
  }

  /**
   * The same planes for y * b = unit * a, solved for y: (b.lo + b.hi) y is at least, or with the other corners at
   * most, 2 unit a - (y.lo + y.hi) b + corners. As y has a range, b has one sign, which k takes over so that d > 0.
   */
  private quotient(node: Node, w: bigint): void {
    const { args } = node;
    const y = this.range(node);
    const b = this.range(args[1]);
    const k = b.lo > 0n ? w : -w;
    const d = b.lo > 0n ? b.lo + b.hi : -b.lo - b.hi;
    const corners = k > 0n ? y.lo * b.hi + y.hi * b.lo : y.lo * b.lo + y.hi * b.hi;
    this.plane({ d, k, p: 2n * this.ranges.unit, a: args[0], q: -y.lo - y.hi, b: args[1], c: corners });
  }

  /** A parabola lies between its tangent in the middle and its chord: s a - s^2/4 <= a^2 <= s a - a.lo a.hi. */
  private square({ args }: Node, w: bigint): void {
    const a = this.range(args[0]);
    const s = a.lo + a.hi;
    const c = w > 0n ? -ceilDiv(s * s, 4n) : -a.lo * a.hi;
    this.plane({ d: this.ranges.unit, k: w, p: s, a: args[0], c });
  }

  /** The same for y^2 = unit * a, solved for s y. Here s > 0, since 0 <= y.lo < y.hi. */
  private root(node: Node, w: bigint): void {
    const y = this.range(node);
    const s = y.lo + y.hi;
    const c = w > 0n ? y.lo * y.hi : ceilDiv(s * s, 4n);
    this.plane({ d: s, k: w, p: this.ranges.unit, a: node.args[0], c });
  }

  /** |a| is at least a and -a, and is one of them where a keeps its sign. It is convex, so it lies below its chord. */
  private absolute({ args }: Node, w: bigint): void {
    const a = this.range(args[0]);
    const s = a.lo + a.hi;
    if (w > 0n || a.lo >= 0n || a.hi <= 0n) this.give(args[0], s >= 0n ? w : -w);
    else this.plane({ d: a.hi - a.lo, k: w, p: s, a: args[0], c: -2n * a.lo * a.hi });
  }

  private extreme(op: "min" | "max", w: bigint, first: Node, second: Node): void {
    const a = this.range(first);
    const b = this.range(second);
    // By how much the first operand can beat the second, and the second the first.
    const p = op === "max" ? a.hi - b.lo : b.hi - a.lo;
    const q = op === "max" ? b.hi - a.lo : a.hi - b.lo;
    if (q <= 0n) return this.give(first, w);
    if (p <= 0n) return this.give(second, w);
    // A max is at least either operand, and a min at most. Then `merit` only affects how tight the bound is.
    const eitherIsABound = op === "max" ? w > 0n : w < 0n;
    const merit = ({ lo, hi }: Interval) => (op === "max" ? 3n * lo + hi : -lo - 3n * hi);
    if (eitherIsABound) return this.give(merit(a) >= merit(b) ? first : second, w);
    // max(a, b) is b + max(t, 0) for t = a - b in [-q, p], and max(t, 0) lies below its chord p (t + q) / (p + q).
    // For min, negate both operands.
    this.plane({ d: p + q, k: w, p, a: first, q, b: second, c: op === "max" ? p * q : -p * q });
  }

  /** A function differs from its chord by -f''(s) (t - x.lo)(x.hi - t) / 2 for some s, so by at most f'' width^2 / 8. */
  private chord(f: Bent, n: bigint, node: Node, w: bigint): void {
    const { unit } = this.ranges;
    const x = this.range(node.args[0]);
    const y = this.range(node);
    const width = x.hi - x.lo;
    const bend = f.bend({ x, y, unit, n }, w);
    if (bend === null || width === 0n) return this.settle(node, w);
    // It sags below the chord only where f'' > 0, and bulges above it only where f'' < 0.
    const gap = ceilDiv(greatest(0n, w > 0n ? bend.hi : -bend.lo) * width * width, 8n * unit * unit);
    // The line would then be no better than the range.
    if (gap >= y.hi - y.lo) return this.settle(node, w);
    const lineAt = (end: bigint): bigint => {
      const value = f.range(point(end), unit, n) ?? y;
      return w > 0n ? value.lo - gap : value.hi + gap;
    };
    const left = lineAt(x.lo);
    const right = lineAt(x.hi);
    // The line through (x.lo, left) and (x.hi, right), times the width.
    this.plane({ d: width, k: w, p: right - left, a: node.args[0], c: left * x.hi - right * x.lo });
  }
}
