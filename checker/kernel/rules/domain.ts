import { monomialCount, Monomials } from "../arithmetic/monomials.js";
import { reject } from "../errors.js";
import { intervalRule, Ranges, type Box } from "./interval-rule.js";
import { floorDiv, greatest } from "../arithmetic/interval.js";
import { limits } from "../limits.js";
import { linearRule } from "./linear-rule.js";
import { Models, taylorRule } from "./taylor-rule.js";
import type { Case, Statement } from "../language/statement.js";
import { fail } from "../language/tokens.js";

/** The codes of the tree. The splits of the variables follow `firstSplit`, and the leaves follow those. */
export const codes = { open: 0, sharpen: 1, firstSplit: 2 } as const;
export const sharpenBits = 64;

/** A node of the tree: a box whose ends count steps of 1 / (denominator * 2^precision). */
export interface Cell {
  readonly box: Box;
  readonly precision: number;
  readonly depth: number;
}

/** What a leaf's code names: a case, and the rule by which it holds on the leaf's box. */
export interface Leaf {
  readonly named: Case;
  readonly rule: "interval" | "linear" | "taylor";
  /** Of a Taylor model; 0 for the other rules. */
  readonly order: number;
}

function isWithinLimits({ variables, nodes }: Statement, order: number): boolean {
  const count = monomialCount(variables.length, order);
  const fits = count <= limits.monomials && count * BigInt(nodes.length) <= limits.coefficients;
  return fits && order <= limits.order;
}

/** A statement with its grid, and the meaning of a tree over it. */
export class Domain {
  readonly root: Cell;
  readonly firstLeaf: number;
  readonly firstTaylorLeaf: number;
  /** The highest order within the limits; 0 in version 1, which has no Taylor rule. */
  readonly highestOrder: number = 0;
  private grid?: Ranges;
  private readonly modelsByOrder: (Models | undefined)[] = [];

  constructor(
    readonly statement: Statement,
    readonly denominator: bigint,
    precision: number,
    readonly version: 1 | 2 = 2,
  ) {
    this.firstLeaf = codes.firstSplit + statement.variables.length;
    this.firstTaylorLeaf = this.firstLeaf + 2 * statement.cases.length;
    while (version > 1 && isWithinLimits(statement, this.highestOrder + 1)) this.highestOrder++;
    this.root = { box: [], precision, depth: 0 };
    for (const { name, low, high } of statement.variables) {
      const ranges = this.ranges(this.root);
      const from = ranges.of(low);
      const to = ranges.of(high);
      if (!from || !to) fail(name, `the range of ${name.text} may be undefined or unbounded`);
      this.root = { ...this.root, box: [...this.root.box, { lo: from.lo, hi: greatest(from.lo, to.hi) }] };
    }
  }

  unit({ precision }: Cell): bigint {
    return this.denominator << BigInt(precision);
  }

  ranges(cell: Cell): Ranges {
    const unit = this.unit(cell);
    if (this.grid?.unit !== unit) this.grid = new Ranges(this.statement.nodes, unit);
    return this.grid.setBox(cell.box);
  }

  models(cell: Cell, order: number): Models {
    const { nodes, variables } = this.statement;
    const unit = this.unit(cell);
    let models = this.modelsByOrder[order];
    if (models?.unit !== unit)
      models = new Models(nodes, unit, models?.monomials ?? new Monomials(variables.length, order));
    this.modelsByOrder[order] = models;
    return models.setBox(cell.box);
  }

  /** The cells below an inner node. Together they hold every point of `cell`. */
  children({ box, precision, depth }: Cell, code: number): Cell[] {
    if (++depth > limits.treeDepth) reject(`the tree is past the depth limit of ${limits.treeDepth}`);
    if (code === codes.sharpen) {
      precision += sharpenBits;
      if (precision > limits.precision) reject(`the tree is past the precision limit of ${limits.precision}`);
      const shift = BigInt(sharpenBits);
      return [{ box: box.map(({ lo, hi }) => ({ lo: lo << shift, hi: hi << shift })), precision, depth }];
    }
    const variable = code - codes.firstSplit;
    const { lo, hi } = box[variable];
    const middle = floorDiv(lo + hi, 2n);
    return [
      { box: box.with(variable, { lo, hi: middle }), precision, depth },
      { box: box.with(variable, { lo: middle, hi }), precision, depth },
    ];
  }

  meaning(code: number): Leaf {
    const { cases } = this.statement;
    if (code < this.firstTaylorLeaf) {
      const offset = code - this.firstLeaf;
      return { named: cases[offset >> 1], rule: offset % 2 === 0 ? "interval" : "linear", order: 0 };
    }
    const offset = code - this.firstTaylorLeaf;
    const index = offset % cases.length;
    const order = (offset - index) / cases.length + 1;
    if (this.version === 1) reject(`the code ${code} names no constraint`);
    if (order > this.highestOrder)
      reject(`the code ${code} names order ${order}, past this statement's limit of ${this.highestOrder}`);
    return { named: cases[index], rule: "taylor", order };
  }

  kills(cell: Cell, code: number): boolean {
    const { named, rule, order } = this.meaning(code);
    if (rule === "taylor") return taylorRule(this.models(cell, order), named.node, named.want);
    const holds = rule === "linear" ? linearRule : intervalRule;
    return holds(this.ranges(cell), named.node, named.want);
  }

  /** Every leaf of a tree in pre-order, open ones too. It throws unless the codes are exactly one tree. */
  *leaves(tree: Iterable<number>, root = this.root): Generator<{ cell: Cell; code: number }> {
    const waiting = [root];
    for (const code of tree) {
      const cell = waiting.pop() ?? reject("there is trailing data after the end of the tree");
      if (code === codes.open || code >= this.firstLeaf) yield { cell, code };
      else waiting.push(...this.children(cell, code).reverse());
    }
    if (waiting.length > 0) reject("the tree ends before it covers the domain: is the file truncated?");
  }
}
