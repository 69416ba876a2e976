import type { Constraint, Statement } from "../../../checker/api/language.js";
import { roundings, tryPoints } from "../counterexample.js";
import { nextSeed, seedLimit } from "../seeds.js";
import { PointValues } from "./point-values.js";

export interface Probe {
  readonly point: Float64Array;
  /** By how much the best constraint settles the point: negative at a counterexample. */
  readonly margin: number;
}

/** Ranges are left out, since every probe lies within them. */
export function bestMargin(values: PointValues, constraints: readonly Constraint[]): number {
  let margin = -Infinity;
  for (const { kind, node, want } of constraints)
    if (kind !== "range") margin = Math.max(margin, values.margin(node, want));
  return margin;
}

/** Looks for the point where a statement holds most narrowly. Its random numbers are seeded. */
export class Descent {
  private readonly values: PointValues;
  private seed = 1;

  /** `score` is what is minimised, by default the margin of the best constraint. */
  constructor(
    private readonly statement: Statement,
    private readonly score = (values: PointValues) => bestMargin(values, statement.constraints),
  ) {
    this.values = new PointValues(statement.nodes);
  }

  private random(): number {
    return (this.seed = nextSeed(this.seed)) / seedLimit;
  }

  /** Sets each coordinate in turn from its range, which depends on the earlier ones. */
  private probe(coordinate: (index: number, low: number, high: number) => number): Probe {
    const { values, statement } = this;
    const point = new Float64Array(statement.variables.length);
    for (const [index, { low, high }] of statement.variables.entries()) {
      values.setPoint(point);
      const [from, to] = [values.of(low), values.of(high)];
      if (!(from <= to)) return { point, margin: Infinity };
      point[index] = Math.max(from, Math.min(to, coordinate(index, from, to)));
    }
    return { point, margin: this.score(values.setPoint(point)) };
  }

  /** Random local descent, whose step grows after a success and shrinks after a failure. */
  descend(start: ArrayLike<number>, steps: number): Probe {
    let best = this.probe((index) => start[index]);
    for (let step = 0, reach = 0.1; step < steps && reach > 1e-15 && best.margin > -Infinity; step++) {
      const [from, sparse] = [best.point, step % 2 === 0];
      const jitter = () => (sparse && this.random() < 0.5 ? 0 : reach * (2 * this.random() - 1));
      const next = this.probe((index, low, high) => from[index] + (high - low) * jitter());
      reach = next.margin < best.margin ? Math.min(0.5, reach * 1.8) : reach * 0.9;
      if (next.margin < best.margin) best = next;
    }
    return best;
  }

  /** Samples the domain, its faces and corners too, and descends from the narrowest points. */
  explore(samples: number, steps: number): Probe {
    const sample = () => this.probe((_, low, high) => low + (high - low) * (1.5 * this.random() - 0.25));
    const narrowest = (probes: Probe[]) => probes.sort((a, b) => (a.margin < b.margin ? -1 : 1));
    const starts = narrowest(Array.from({ length: samples }, sample)).slice(0, 4);
    return narrowest(starts.map(({ point }) => this.descend(point, steps)))[0];
  }

  /** Throws a `Refutation` if the probe, or a shorter point near it, is a counterexample. */
  test({ point, margin }: Probe): void {
    if (margin <= 0) tryPoints(this.statement, roundings(point));
  }
}
