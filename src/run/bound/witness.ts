import { integer, Tape, type Statement } from "../../../checker/api/language.js";
import { surely } from "../../../checker/api/trees.js";
import { ExactPoint, type Point } from "../../numbers/exact/point.js";
import {
  asDouble,
  isLess,
  negated,
  plus,
  rational,
  toDouble,
  type Rational,
} from "../../numbers/rational.js";
import { intoRanges, roundings } from "../../search/counterexample.js";
import { bestMargin, Descent } from "../../search/doubles/descent.js";
import type { Objective } from "./objective.js";

/** A point that meets every assumption, confirmed exactly. */
export interface Witness {
  readonly point: Point;
  /** At least the expression's value there, which is negated when maximising: less is always better. */
  readonly cost: Rational;
}

export function witnessAt({ statement, node, direction }: Objective, point: Point): Witness | undefined {
  const { ranges } = new ExactPoint(statement, point, 640);
  const value = ranges.of(node);
  if (!value || !statement.constraints.every((assumption) => surely(ranges.of(assumption.node), true)))
    return undefined;
  return { point, cost: rational(direction === "minimize" ? value.hi : -value.lo, ranges.unit) };
}

/** Worse than any value, so that descent first makes for the points that the assumptions allow. */
const penalty = 1e200;

/** Descent needs finite ranges. An infinite end comes in to well beyond the point, and the proof finds what lies further out. */
function windowed(statement: Statement, near: Point): Statement {
  const tape = new Tape(statement.nodes);
  const farthest = Math.max(4, ...near.map((x) => Math.abs(asDouble(x))));
  const size = BigInt(Math.ceil(Math.min(farthest ** 2, 1e300)));
  const variables = statement.variables.map((variable) => {
    const { name, ends } = variable;
    if (ends.low !== "infinite" && ends.high !== "infinite") return variable;
    const [zero, reach] = [0n, size].map((value) => tape.add(name, integer(value)));
    const low = ends.low === "infinite" ? undefined : variable.low;
    const high = ends.high === "infinite" ? undefined : variable.high;
    return {
      ...variable,
      low: low ?? tape.add(name, "sub", [high ?? zero, reach]),
      high: high ?? tape.add(name, "add", [low ?? zero, reach]),
    };
  });
  return { ...statement, nodes: tape.nodes, variables };
}

/** The shortest good point that descent finds, from `start` or from samples. It may give up `slack` for brevity. */
export function improve(objective: Objective, slack: Rational, start?: Witness): Witness | undefined {
  const { statement, node, direction } = objective;
  const descent = new Descent(windowed(statement, start?.point ?? []), (values) => {
    const [violation, value] = [bestMargin(values, statement.constraints), values.of(node)];
    if (violation > 0) return penalty * (1 + violation);
    return Number.isNaN(value) ? Infinity : direction === "minimize" ? value : -value;
  });
  let { point } = start
    ? descent.descend(
        start.point.map(({ p, q }) => toDouble(p, q)),
        1500,
      )
    : descent.explore(2000, 1000);
  // A fresh step size gets past a kink or a rim where the last one had shrunk to nothing.
  for (let restart = 0; restart < 8; restart++) ({ point } = descent.descend(point, 1000));
  const found = [...roundings(point)].map((rounded) => witnessAt(objective, intoRanges(statement, rounded)));
  const candidates = [...found, start].filter((witness) => witness !== undefined);
  const isGood = ({ cost }: Witness) =>
    candidates.every((other) => !isLess(other.cost, plus(cost, negated(slack))));
  return candidates.find((witness) => isGood(witness) && !(start && isLess(start.cost, witness.cost)));
}
