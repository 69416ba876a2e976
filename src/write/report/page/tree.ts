import type { Axis, Slice } from "./data.js";

/** A node is one byte. The splits of up to 64 variables are followed by two codes for each kind of leaf. */
export const nodeCodes = { sharpen: 1, firstSplit: 2, firstLeaf: 66 } as const;
export const openKind = 0;
export const mostKinds = 95;

/** A merged leaf stands for a whole subtree. */
export const leafCode = (kind: number, isMerged = false): number =>
  nodeCodes.firstLeaf + 2 * kind + Number(isMerged);
export const isLeaf = (code: number): boolean => code >= nodeCodes.firstLeaf;
export const kindOf = (code: number): number => (code - nodeCodes.firstLeaf) >> 1;
export const isMerged = (code: number): boolean => (code - nodeCodes.firstLeaf) % 2 === 1;

/** The visible part of the two axes. */
export type Window = readonly [left: number, right: number, bottom: number, top: number];
export const wholeWindow: Window = [0, 1, 0, 1];

export const centreOf = (box: readonly number[]): number[] =>
  box.slice(box.length / 2).map((_, at) => (box[2 * at] + box[2 * at + 1]) / 2);

/** A certificate's tree in pre-order, for drawing only. */
export class Tree {
  /** For each node, where its subtree ends. */
  readonly ends: Int32Array;
  private readonly root: readonly number[];

  constructor(
    readonly nodes: Uint8Array,
    private readonly axes: readonly Axis[],
  ) {
    this.root = axes.flatMap(() => [0, 1]);
    const ends = (this.ends = new Int32Array(nodes.length));
    for (let at = nodes.length - 1; at >= 0; at--)
      ends[at] = isLeaf(nodes[at])
        ? at + 1
        : nodes[at] === nodeCodes.sharpen
          ? ends[at + 1]
          : ends[ends[at + 1]];
  }

  /** The checker rounds a middle down to its grid, which shows where that is coarse. */
  private middle(box: number[], variable: number, isSharpened: boolean): number {
    const sum = box[2 * variable] + box[2 * variable + 1];
    const { steps } = this.axes[variable];
    return steps === 0 || isSharpened ? sum / 2 : Math.floor(Math.round(sum * steps) / 2) / steps;
  }

  boxOf(node: number): number[] {
    const box = this.root.slice();
    for (let at = 0, isSharpened = false; at !== node;) {
      const code = this.nodes[at++];
      if (code === nodeCodes.sharpen) isSharpened = true;
      else {
        const [variable, second] = [code - nodeCodes.firstSplit, this.ends[at]];
        box[2 * variable + Number(node < second)] = this.middle(box, variable, isSharpened);
        if (node >= second) at = second;
      }
    }
    return box;
  }

  /**
   * The leaf at the centre of each pixel, row by row from the bottom. Only nodes that hold such a centre are
   * visited, so the time depends on the pixels and not on the size of the tree.
   */
  raster(
    { x, y, point }: Slice,
    [left, right, bottom, top]: Window,
    width: number,
    height: number,
  ): Int32Array {
    const { nodes, ends } = this;
    const leaves = new Int32Array(width * height);
    const box = this.root.slice();
    const cut = (share: number, pixels: number, from: number, to: number) =>
      Math.min(Math.max(Math.ceil(share * pixels - 0.5), from), to);

    const visit = (
      at: number,
      x0: number,
      x1: number,
      y0: number,
      y1: number,
      isSharpened: boolean,
    ): void => {
      if (x0 === x1 || y0 === y1) return;
      const code = nodes[at];
      if (isLeaf(code)) {
        for (let row = y0; row < y1; row++)
          for (let column = x0; column < x1; column++) leaves[row * width + column] = at;
        return;
      }
      if (code === nodeCodes.sharpen) return visit(at + 1, x0, x1, y0, y1, true);
      const variable = code - nodeCodes.firstSplit;
      const middle = this.middle(box, variable, isSharpened);
      // A held variable leaves all pixels to one child.
      let column = point[variable] < middle ? x1 : x0;
      if (variable === x) column = cut((middle - left) / (right - left), width, x0, x1);
      const row = variable === y ? cut((middle - bottom) / (top - bottom), height, y0, y1) : 0;
      const low = box[2 * variable];
      const high = box[2 * variable + 1];
      box[2 * variable + 1] = middle;
      if (variable === y) visit(at + 1, x0, x1, y0, row, isSharpened);
      else visit(at + 1, x0, column, y0, y1, isSharpened);
      box[2 * variable + 1] = high;
      box[2 * variable] = middle;
      if (variable === y) visit(ends[at + 1], x0, x1, row, y1, isSharpened);
      else visit(ends[at + 1], column, x1, y0, y1, isSharpened);
      box[2 * variable] = low;
    };
    visit(0, 0, width, 0, height, false);
    return leaves;
  }
}
