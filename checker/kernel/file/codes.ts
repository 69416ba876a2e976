/**
 * The numbers that stand for the nodes of a tree in a file (SPEC.md, section 2, "The tree"). No other module knows
 * them. In order: open, sharpen, a split for each variable, two leaves for each case, and for each order a Taylor
 * leaf for each case.
 */
import { reject } from "../errors.js";
import type { Statement } from "../language/statement.js";
import { ruleOf } from "../rules/table.js";
import { highestOrder } from "../rules/taylor-rule.js";
import type { Branch, Leaf, TreeNode } from "../rules/tree.js";
import { newestVersion, type Version } from "../version.js";

const openCode = 0;
const sharpenCode = 1;
const firstSplit = 2;

/** A branch has the same code in every statement. */
export const encodeBranch = (branch: Branch): number =>
  branch.kind === "sharpen" ? sharpenCode : firstSplit + branch.variable;

export const decodeBranch = (code: number): Branch =>
  code === sharpenCode ? { kind: "sharpen" } : { kind: "split", variable: code - firstSplit };

/** The codes of one statement, in one version. */
export class Codes {
  private readonly cases: number;
  private readonly firstLeaf: number;
  private readonly firstTaylorLeaf: number;
  private readonly decoded = new Map<number, TreeNode>();

  constructor(
    private readonly statement: Statement,
    private readonly version: Version = newestVersion,
  ) {
    this.cases = statement.cases.length;
    this.firstLeaf = firstSplit + statement.variables.length;
    this.firstTaylorLeaf = this.firstLeaf + 2 * this.cases;
  }

  encode(node: TreeNode): number {
    if (node.kind === "open") return openCode;
    if (node.kind !== "leaf") return encodeBranch(node);
    // prettier-ignore
    switch (node.rule) {
      case "interval": return this.firstLeaf + 2 * node.case;
      case "linear": return this.firstLeaf + 2 * node.case + 1;
      case "taylor": return this.firstTaylorLeaf + (node.order - 1) * this.cases + node.case;
    }
  }

  /** For a whole number that is not negative. Equal codes give the same object. It rejects one that names nothing. */
  decode(code: number): TreeNode {
    let node = this.decoded.get(code);
    if (!node) this.decoded.set(code, (node = this.nodeOf(code)));
    return node;
  }

  private nodeOf(code: number): TreeNode {
    if (code === openCode) return { kind: "open" };
    if (code < this.firstLeaf) return decodeBranch(code);
    const leaf = code < this.firstTaylorLeaf ? this.plainLeaf(code) : this.taylorLeaf(code);
    if (!leaf || ruleOf(leaf).since > this.version) reject(`the code ${code} names no constraint`);
    if (leaf.rule === "taylor") this.checkOrder(code, leaf.order);
    return leaf;
  }

  private plainLeaf(code: number): Leaf {
    const offset = code - this.firstLeaf;
    return { kind: "leaf", case: offset >> 1, rule: offset % 2 === 0 ? "interval" : "linear" };
  }

  private taylorLeaf(code: number): Leaf | undefined {
    // A goal without constraints is rejected, but only once its tree has been read.
    if (this.cases === 0) return undefined;
    const offset = code - this.firstTaylorLeaf;
    const index = offset % this.cases;
    return { kind: "leaf", case: index, rule: "taylor", order: (offset - index) / this.cases + 1 };
  }

  private checkOrder(code: number, order: number): void {
    const highest = highestOrder(this.statement);
    if (order > highest)
      reject(`the code ${code} names order ${order}, past this statement's limit of ${highest}`);
  }
}
