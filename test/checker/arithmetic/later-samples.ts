import { narrow } from "../../../checker/kernel/arithmetic/model-bounds.js";
import { Monomials } from "../../../checker/kernel/arithmetic/monomials.js";
import { Models } from "../../../checker/kernel/rules/taylor-rule.js";
import { onGrid } from "./cells.js";

/** A line for each expression and box: the range, and for a number its narrowed range and its model. */
export function modelsOf({ expressions, unit, boxes, order }) {
  const { ranges, nodes } = onGrid(expressions, [], unit);
  const monomials = new Monomials(2, order);
  const nameOf = (index) =>
    monomials.factors[index]
      .map((v) => "xy"[v])
      .sort()
      .join("");
  return boxes.flatMap((box) => {
    const models = new Models(ranges.nodes, ranges.unit, monomials).setBox(
      box.map(([lo, hi]) => ({ lo, hi })),
    );
    return nodes.map((node) => {
      const range = models.of(node);
      if (!range) return "null";
      const model = models.models[node.id];
      if (node.logicSize > 0) return `${range.lo} ${range.hi}`;
      const { lo, hi } = narrow(range, model, monomials);
      const terms = model.coefficients.flatMap((c, index) => (c === 0n ? [] : [`${nameOf(index)}:${c}`]));
      return [range.lo, range.hi, lo, hi, model.error, ...terms.sort()].join(" ");
    });
  });
}

/** Each point alone, and with each of the next two. A bigint counts steps of the grid. */
function sidesOn(unit, points) {
  const steps = points.map((x) => (typeof x === "bigint" ? x : BigInt(Math.round(x * unit))));
  return steps.flatMap((lo, at) => steps.slice(at, at + 3).map((hi) => [lo, hi]));
}

const grids = [
  [48, 2],
  [100003, 4],
];

const samples = (expressions, xs, ys = [0]) =>
  grids.map(([unit, order]) => ({
    expressions,
    unit: BigInt(unit),
    boxes: sidesOn(unit, xs).flatMap((x) => sidesOn(unit, ys).map((y) => [x, y])),
    order,
  }));

const withSlopes = (text) => [text, `diff(${text}, x)`, `diff(diff(${text}, x), x)`];

/** The functions that version 2 adds, around each place where their method changes. */
export const laterSamples = {
  xlogx: samples(["xlogx(x)"], [-1n, 0, 1n, 0.1, 0.35, 0.36788, 0.375, 0.5, 1, 1.3, 7]),
  erf: samples(["erf(x)"], [-9, -4.7, -1, -0.6, 0, 1n, 0.3, 0.7, 1, 1.2, 2.5, 3.9, 4.7, 4.8, 9]),
  sinc: samples(withSlopes("sinc(x)"), [-9, -4.1, -4, -0.5, 0, 0.3, 1, 3.9, 4, 4.1, 4.5, 30]),
  matan: samples(withSlopes("matan(x)"), [-1, -0.98, -0.5, -0.4, -1n, 0, 1n, 0.3, 1, 4, 9]),
  power: samples(["x^y"], [-1n, 0, 0.4, 0.5, 1, 3], [-0.5, 0, 0.3, 0.4]),
};
