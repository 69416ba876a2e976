import {
  acosAt,
  asinAt,
  atanAt,
  expAt,
  logAt,
  sineAt,
} from "../../../checker/kernel/arithmetic/elementary.js";
import { linearBound } from "../../../checker/kernel/rules/linear-rule.js";
import { onGrid } from "./cells.js";

// Fixed inputs on which every rounding and every choice of SPEC.md shows in the result.

const span = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => BigInt(from + index));
const intervals = (ends) => ends.flatMap((lo) => ends.filter((hi) => hi >= lo).map((hi) => [lo, hi]));
const alone = (ends) => intervals(ends).map((x) => [x, [0n, 0n]]);
const [small, few] = [intervals([-5n, -2n, -1n, 0n, 1n, 2n, 3n, 7n]), intervals([-4n, -1n, 0n, 1n, 2n, 5n])];
const pairs = small.flatMap((x) => few.map((y) => [x, y]));
const near = (middle) => alone(span(-4, 4).map((step) => middle + step));

const coarsest = [2n, alone(span(-3, 5))];
const coarse = [6n, alone([-20n, -11n, ...span(-7, 7), 9n, 10n, 19n, 29n])];
const finer = [
  1000n,
  alone([-1700n, -1000n, -900n, -501n, -300n, 0n, 1n, 250n, 600n, 707n, 1000n, 1300n, 1550n]),
];
// So far out, the doubt about pi is a step or more of the grid.
const far = [
  2n,
  [9000n, 40000n, -9000n, -40000n].flatMap((at) => [0n, 9n, 18n].flatMap((by) => near(at + by))),
];
const vast = [2n, [...near(2n << 1024n), ...near(-2n << 1024n)]];

const family = (expressions, ...grids) => grids.map(([unit, boxes]) => ({ expressions, unit, boxes }));
const weighted = (text) => [text, `0.3 * ${text} - x`];
const unary = (text, ...more) => [text, family(weighted(text), coarsest, coarse, finer, ...more)];
const binary = (text) => [text, family([text, `0.7 * (${text}) - x + y`], [3n * 2n, pairs])];

/** By name, lists of expressions in x and y with a unit and boxes. */
export const families = Object.fromEntries([
  ...["-x", "abs(x)", "sqrt(x)", "x^0", "x^1", "x^2", "x^3", "x^4", "x^7", "x^-2"].map((text) => unary(text)),
  ...["asin(x)", "acos(x)", "atan(x)", "log(x)"].map((text) => unary(text)),
  ...["sin(x)", "cos(x)", "tan(x)"].map((text) => unary(text, far)),
  unary("exp(x)", [2n, alone([-3000n, 60n, 1419n, 1420n, 1421n])]),
  ...["x + y", "x - y", "x * y", "x / y", "min(x, y)", "max(x, y)"].map(binary),
  ...["if x < y then x else 2 * y", "if x <= y then 1 / x else y", "x * abs(y)"].map(binary),
  // Two of these units times pi are all but integers.
  [
    "constants",
    [2n, 6n, 1000n, 2n * 33102n, 2n * 33215n, 1n << 70n].flatMap((unit) =>
      family(["pi", "0.37", "x * (pi * pi - 1 / 3)"], [unit, alone([1n, 5n])]),
    ),
  ],
  ["values that round to one point", family(["x * 0 + x", "sqrt(x * x)", "min(x, 0)^3", "(x^2)^3"], coarse)],
  ["the magnitude limit", family(["x", "x + y"], vast)],
]);

/** A line for each expression and box: the range, and the linear bounds on e - 0 and 0 - e. */
export const resultsOf = (parts) =>
  parts.flatMap(({ expressions, unit, boxes }) => {
    const { ranges, nodes } = onGrid(["0", ...expressions], [], unit);
    return boxes.flatMap((box) => {
      ranges.setBox(box.map(([lo, hi]) => ({ lo, hi })));
      return nodes.slice(1).map((node) => {
        const range = ranges.of(node);
        if (!range) return "null";
        return `${range.lo} ${range.hi} ${linearBound(ranges, node, nodes[0])} ${linearBound(ranges, nodes[0], node)}`;
      });
    });
  });

const [q, fine] = [24n, 24n << 16n];
const fractions = (from, to) => span(from, to).map((p) => [p, q, fine]);
// Multiples of pi / 4 are the ties of the reduction.
const angles = span(-9, 9).flatMap((k) =>
  [-1n, 0n, 1n, 99999n].map((by) => (k * acosAt(0n, 1n, fine).lo) / 2n + by),
);

/** By name, a function on the fine grid and its arguments. Each threshold of a reduction is among them. */
export const series = {
  atanAt: [atanAt, fractions(-30, 60)],
  asinAt: [asinAt, fractions(-24, 24)],
  acosAt: [acosAt, fractions(-24, 24)],
  expAt: [expAt, fractions(-50, 50)],
  logAt: [logAt, fractions(1, 150)],
  sineAt: [sineAt, [0n, 1n].flatMap((phase) => angles.map((x) => [x, phase, fine]))],
};

export function enclosuresOf(name) {
  const [at, calls] = series[name];
  return calls.map((args) => at(...args)).map(({ lo, hi }) => `${lo} ${hi}`);
}
