import type { Node } from "../../../checker/api/language.js";
import { contains, variablesOf } from "./builder.js";

export interface End {
  readonly at: Node;
  readonly open: boolean;
}

export type Which = "low" | "high";
export const bothEnds: readonly Which[] = ["low", "high"];
export const otherEnd = (which: Which): Which => (which === "low" ? "high" : "low");
/** The direction from that end into the side. */
export const inward = (which: Which): number => (which === "low" ? 1 : -1);

/** A missing end is infinite. The ends hold only variables of earlier sides. */
export interface Side {
  readonly variable: Node;
  readonly low?: End;
  readonly high?: End;
}

export const isPoint = ({ low, high }: Side): boolean => low !== undefined && low.at === high?.at;
export const endsOf = ({ low, high }: Side): Node[] => [low?.at, high?.at].filter((at) => at !== undefined);

/** Where a claim is to be shown. All that it says is evident from the facts, which may say more. */
export class Region {
  /** The `hypotheses` are true comparisons. */
  constructor(
    readonly sides: readonly Side[],
    readonly hypotheses: readonly Node[] = [],
  ) {}

  get key(): string {
    const end = (known?: End) => (known ? `${known.at.id}${known.open ? "o" : ""}` : "");
    const sides = this.sides.map(({ variable, low, high }) => `${variable.id}:${end(low)}:${end(high)}`);
    return `${sides.join()} ${this.hypotheses.map(({ id }) => id).join()}`;
  }

  /** The sides that are more than a point. */
  get free(): Side[] {
    return this.sides.filter((side) => !isPoint(side));
  }

  get isBounded(): boolean {
    return this.sides.every(({ low, high }) => low && high);
  }

  sideOf(variable: Node): Side {
    return this.sides.find((side) => side.variable === variable) ?? { variable };
  }

  /** Whether the range of another variable depends on this one. */
  leansOn(variable: Node): boolean {
    return this.free.some((side) => endsOf(side).some((end) => contains(end, variable)));
  }

  withEnd(variable: Node, which: Which, end?: End): Region {
    const sides = this.sides.map((side) => (side.variable === variable ? { ...side, [which]: end } : side));
    return new Region(sides, this.hypotheses);
  }

  /** The variable's side moved behind the other free ones, if none leans on it, so that its ends may hold them. */
  withLast(variable: Node): Region {
    if (this.leansOn(variable)) return this;
    const others = this.free.filter((side) => side.variable !== variable);
    return new Region([...others, this.sideOf(variable), ...this.sides.filter(isPoint)], this.hypotheses);
  }

  withHypotheses(hypotheses: readonly Node[]): Region {
    return new Region(this.sides, hypotheses);
  }

  /** The sides that these nodes need, and no hypotheses. */
  hullFor(...nodes: Node[]): Region {
    const needed = new Set(nodes.flatMap(variablesOf));
    for (const variable of needed)
      for (const other of endsOf(this.sideOf(variable)).flatMap(variablesOf)) needed.add(other);
    return new Region(this.sides.filter(({ variable }) => needed.has(variable)));
  }

  /** The same with the hypotheses that bear on them, and the sides that those need. */
  partFor(node: Node): Region {
    let hypotheses: readonly Node[] = [];
    for (;;) {
      const hull = this.hullFor(node, ...hypotheses);
      const bearing = this.hypotheses.filter((known) =>
        hull.sides.some(({ variable }) => contains(known, variable)),
      );
      if (bearing.length === hypotheses.length) return hull.withHypotheses(hypotheses);
      hypotheses = bearing;
    }
  }
}

/** A new end for a side. */
export interface Narrowing {
  readonly variable: Node;
  readonly which: Which;
  readonly at: Node;
}

export const narrowed = (region: Region, narrowings: readonly Narrowing[]): Region =>
  narrowings.reduce(
    (part, { variable, which, at }) => part.withEnd(variable, which, { at, open: false }),
    region,
  );
