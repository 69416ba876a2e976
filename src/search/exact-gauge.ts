import { Ranges, surely } from "../../checker/interval-rule.js";
import { floorDiv, greatest, point } from "../../checker/interval.js";
import { limits } from "../../checker/limits.js";
import { linearBound } from "../../checker/linear-rule.js";
import type { Case } from "../../checker/statement.js";
import type { Node } from "../../checker/tape.js";
import { codes, Domain, sharpenBits, type Cell } from "../../checker/tree.js";
import { toDouble } from "../exact/rational.js";
import { likelyPoints, tryPoints } from "./counterexample.js";
import type { FloatGauge } from "./float-gauge.js";
import type { Gauge } from "./gauge.js";
import { reachable } from "./program.js";
import { openCodes } from "./tree-codes.js";

const mostSharpenings = 3;

/** As `BoxMargins.margin`, but positive exactly where the checker's rules succeed. */
function margin(ranges: Ranges, node: Node, want: boolean): number {
  const { op, args } = node;
  const inner = (arg: Node) => margin(ranges, arg, want);
  if (op === "not") return margin(ranges, args[0], !want);
  if (op === "and" || op === "or") return ((op === "or") === want ? Math.max : Math.min)(...args.map(inner));
  if (op === "true" || op === "false") return (op === "true") === want ? Infinity : -Infinity;
  if (op === "if") {
    const test = ranges.of(args[0]);
    if (!test) return -Infinity;
    return Math.min(
      surely(test, false) ? Infinity : inner(args[1]),
      surely(test, true) ? Infinity : inner(args[2]),
    );
  }
  const [greater, lesser] = want ? args.toReversed() : args;
  const [above, below, { unit }] = [ranges.of(greater), ranges.of(lesser), ranges];
  if (!above || !below) return -Infinity;
  const bound = greatest((above.lo - below.hi) * unit, linearBound(ranges, greater, lesser));
  const size = toDouble(bound, unit * unit);
  return bound > 0n || (bound === 0n && (op === "le") === want) ? Math.max(size, Number.MIN_VALUE) : size;
}

/** The search's arithmetic in the checker's own intervals, at rising precision. */
export class ExactGauge implements Gauge<Cell> {
  readonly cases: readonly Case[];
  readonly variables: number;
  /** A second set of ranges, so that centres do not displace the box's. */
  private readonly centres: Domain;
  private readonly comparisons: (readonly Node[] | undefined)[] = [];
  private onBox: Ranges;
  private atCentre: Ranges;

  constructor(
    private readonly domain: Domain,
    private readonly floats: FloatGauge,
  ) {
    ({ cases: this.cases, variables: this.variables } = floats);
    this.centres = new Domain(domain.statement, domain.denominator, domain.root.precision);
    this.onBox = this.atCentre = domain.ranges(domain.root);
  }

  setBox(cell: Cell): void {
    this.onBox = this.domain.ranges(cell);
  }

  bound(index: number): number {
    return margin(this.onBox, this.cases[index].node, this.cases[index].want);
  }

  isHopeless(index: number): boolean {
    return surely(this.onBox.of(this.cases[index].node), !this.cases[index].want);
  }

  setCentre(cell: Cell): void {
    this.atCentre = this.centres.ranges({
      ...cell,
      box: cell.box.map(({ lo, hi }) => point(floorDiv(lo + hi, 2n))),
    });
  }

  centre(index: number): number {
    return margin(this.atCentre, this.cases[index].node, this.cases[index].want);
  }

  /** At a single point, all the width of a range is rounding. */
  noise(index: number): number {
    const isComparison = ({ op }: Node) => op === "lt" || op === "le";
    const comparisons = (this.comparisons[index] ??= reachable([this.cases[index].node]).filter(
      isComparison,
    ));
    const sides = comparisons.flatMap(({ args }) => args.map((arg) => this.atCentre.of(arg) ?? point(0n)));
    return toDouble(16n * sides.reduce((sum, { lo, hi }) => sum + hi - lo, 1n), this.atCentre.unit);
  }

  affects(variable: number, index: number): boolean {
    return this.floats.affects(variable, index);
  }

  width({ box, precision }: Cell, variable: number): number {
    const [side, whole] = [box[variable], this.domain.root.box[variable]];
    const finer = BigInt(precision - this.domain.root.precision);
    return side.hi - side.lo < 16n ? 0 : toDouble(side.hi - side.lo, (whole.hi - whole.lo) << finer);
  }

  half(cell: Cell, variable: number, upper: boolean): Cell {
    return this.domain.children(cell, codes.firstSplit + variable)[upper ? 1 : 0];
  }

  suspect(cell: Cell): boolean {
    tryPoints(this.domain.statement, [...likelyPoints(this.domain, cell)].slice(0, 2));
    return false;
  }

  sharpen(cell: Cell): Cell | number {
    tryPoints(this.domain.statement, likelyPoints(this.domain, cell));
    const highest = Math.min(this.domain.root.precision + mostSharpenings * sharpenBits, limits.precision);
    if (cell.precision + sharpenBits > highest) return openCodes.critical;
    return this.domain.children(cell, codes.sharpen)[0];
  }
}
