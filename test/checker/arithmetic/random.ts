import fc from "fast-check";
import { fraction } from "./oracle.js";

export const curves = ["sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log"];
const pick = (...values) => fc.constantFrom(...values);
const constant = pick("0", "1", "1", "2", "3", "0.5", "0.25", "0.1", "0.7", "1.5", "pi");
const leaf = fc.oneof({ weight: 3, arbitrary: pick("x", "x", "y") }, constant);
export const relation = pick("<", "<=", ">", ">=", "<", "<=", ">", ">=", "=", "!=");

export const number = fc.memo((depth) => {
  if (depth <= 1) return leaf;
  const part = fc.oneof(leaf, { weight: 2, arbitrary: number() });
  return fc.oneof(
    { weight: 6, arbitrary: fc.tuple(pick("+", "-", "-", "*", "*", "/", "min", "max"), part, part) },
    { weight: 4, arbitrary: fc.tuple(pick("neg", "abs", "sqrt", ...curves), part) },
    { weight: 2, arbitrary: fc.tuple(pick("^"), part, pick("0", "1", "2", "2", "3", "4", "5", "-1", "-2")) },
    fc.tuple(pick("if"), fc.tuple(relation, part, leaf), part, part),
  );
});

// With a shared part, the two sides are close or tied, and it takes the linear rule to tell them apart.
const close = fc
  .tuple(relation, number(3), pick("+", "-"), fc.oneof(pick("0", "0", "0.001", "0.1", "0.5"), number(2)))
  .map(([op, shared, sign, offset]) => [op, shared, [sign, shared, offset]]);
const comparison = fc.oneof(close, fc.tuple(relation, number(3), number(2)));

export const condition = fc.memo((depth) => {
  if (depth <= 1) return comparison;
  const part = fc.oneof({ weight: 9, arbitrary: condition() }, pick("true", "false"));
  return fc.oneof(
    { weight: 3, arbitrary: comparison },
    { weight: 2, arbitrary: fc.tuple(pick("and", "or"), part, part) },
    fc.tuple(pick("not"), part),
    fc.tuple(pick("if"), part, part, part),
  );
});

/** Sides that are often one point, one step wide, or end at the edge of a domain or next to it. */
function side(unit) {
  const edge = fc.tuple(pick(0, 0, 1, -1, 0.5), pick(0, 0, 0, 1, -1)).map(([at, off]) => at * unit + off);
  const end = fc.oneof(
    edge,
    fc.integer({ min: -unit, max: unit }),
    fc.integer({ min: -5 * unit, max: 5 * unit }),
  );
  const width = fc.oneof(pick(0, 1, 2, unit), fc.nat(unit >> 2), fc.nat(unit >> 1), fc.nat(3 * unit));
  return fc.tuple(end, width, fc.boolean()).map(([at, by, up]) => (up ? [at, at + by] : [at - by, at]));
}

/** A grid of precision 1 to 8, or now and then a fine one, and a box on it. */
export const cell = fc
  .tuple(pick(1, 1, 3, 5), pick(1, 2, 3, 4, 5, 6, 7, 8, 16, 24))
  .map(([denominator, precision]) => denominator * 2 ** precision)
  .chain((unit) => fc.record({ unit: pick(unit), sides: fc.tuple(side(unit), side(unit)) }));

/** The ends of a side, evenly spaced points between them, and those of -1, 0 and 1 that it holds. */
export function along([lo, hi], unit, parts) {
  const spaced = Array.from({ length: parts + 1 }, (_, k) => lo * (parts - k) + hi * k);
  const edges = [-unit, 0, unit].filter((at) => lo < at && at < hi).map((at) => at * parts);
  return [...new Set([...spaced, ...edges])].map((n) => fraction(BigInt(n), BigInt(unit * parts)));
}

export const pointsOf = ({ unit, sides }) =>
  along(sides[0], unit, 3).flatMap((x) => along(sides[1], unit, 1).map((y) => ({ x, y })));
