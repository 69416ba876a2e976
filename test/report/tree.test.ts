import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packWhole, packWithin } from "../../src/write/report/coarsen.js";
import { legendOf } from "../../src/write/report/legend.js";
import {
  centreOf,
  isLeaf,
  isMerged,
  kindOf,
  openKind,
  Tree,
  wholeWindow,
} from "../../src/write/report/page/tree.js";
import { subdivisionOf } from "../../src/write/report/subdivision.js";
import { treeIn } from "../support/certificates.js";
import { nodesOf } from "../support/codes.js";
import { certificate, easyLemma, randomTree } from "./certificates.js";

const [variables, claims] = [[..."xyz"], ["a", "b", "c"]];

function drawn(tree, grid?) {
  const text = certificate(easyLemma(variables, claims), tree, { grid });
  const { domain, codes } = treeIn(text);
  const legend = legendOf(domain.statement, { constraints: { a: 3, b: 2, c: 1 } });
  const subdivision = subdivisionOf(domain, nodesOf(domain, codes), legend);
  const exact = [...domain.leaves(nodesOf(domain, codes))].map(({ cell }) =>
    cell.box.flatMap(({ lo, hi }) => [lo, hi].map((end) => Number(end) / Number(domain.unit(cell)))),
  );
  return { ...subdivision, tree: new Tree(subdivision.nodes, subdivision.axes), exact };
}

const leavesOf = ({ nodes }) => [...nodes.keys()].filter((at) => isLeaf(nodes[at]));
const holds = (box, point) => point.every((value, at) => box[2 * at] <= value && value <= box[2 * at + 1]);

describe("the page's tree", () => {
  it.each([
    ["a fine grid", [], undefined],
    ["a grid so coarse that middles are rounded", [], { precision: 1, denominator: "7" }],
    ["a sharpened grid", [1], { precision: 1, denominator: "7" }],
  ])("has the checker's boxes on %s", (_, start, grid) => {
    const { tree, exact } = drawn([...start, ...randomTree(200, variables, claims)], grid);
    const boxes = leavesOf(tree).map((leaf) => [...tree.boxOf(leaf)]);
    expect(boxes).toEqual(exact.map((box) => box.map((end) => expect.closeTo(end, 9))));
  });

  it("gives each pixel a leaf that holds its centre", () => {
    const { tree } = drawn(randomTree(3000, variables, claims));
    const share = fc.integer({ min: 0, max: 400 }).map((n) => n / 1000);
    const axes = fc.shuffledSubarray([0, 1, 2], { minLength: 2, maxLength: 2 });
    const property = fc.property(axes, share, share, share, ([x, y], held, left, bottom) => {
      const point = [2.5 * held, 2.5 * held, 2.5 * held];
      const leaves = tree.raster({ x, y, point }, [left, left + 0.5, bottom, bottom + 0.25], 16, 8);
      const centre = (at) =>
        point.with(x, left + ((at % 16) + 0.5) / 32).with(y, bottom + (Math.floor(at / 16) + 0.5) / 32);
      return leaves.every((leaf, at) => isLeaf(tree.nodes[leaf]) && holds(tree.boxOf(leaf), centre(at)));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("starts at a slice that shows the subdivision, where the middle one is a single box", () => {
    const { tree, start } = drawn(["x", "x", ...randomTree(300, ["y", "z"], claims), "a", "a"]);
    expect([start.x, start.y]).toEqual([1, 2]);
    expect(new Set(tree.raster(start, wholeWindow, 64, 64)).size).toBeGreaterThan(200);
  });

  it("starts at an open leaf, and keeps it open when it is coarsened", () => {
    const nodes = [...randomTree(20_000, variables, claims)];
    nodes[nodes.indexOf("a", 9000)] = 0;
    const { tree, start, regions, axes } = drawn(nodes);
    const open = leavesOf(tree).filter((leaf) => kindOf(tree.nodes[leaf]) === openKind);
    expect(start.point).toEqual(centreOf(tree.boxOf(open[0])));
    expect(regions).toEqual([{ box: [...tree.boxOf(open[0])], point: start.point, leaves: 1 }]);

    const packed = packWithin(tree.nodes, packWhole(tree.nodes), 2000);
    expect(packed.base64.length).toBeLessThanOrEqual(2000);
    const coarse = new Tree(inflateSync(Buffer.from(packed.base64, "base64")), axes);
    expect(coarse.ends[0]).toBe(coarse.nodes.length);
    expect(leavesOf(coarse).length * packed.mostMerged).toBeGreaterThanOrEqual(20_000);
    const stillOpen = leavesOf(coarse).filter((leaf) => kindOf(coarse.nodes[leaf]) === openKind);
    expect(stillOpen.map((leaf) => holds(coarse.boxOf(leaf), start.point))).toEqual([true]);
    expect(isMerged(coarse.nodes[stillOpen[0]])).toBe(true);
  });
});
