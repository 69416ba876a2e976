/**
 * What the rules know of a statement's nodes on a box: ranges (SPEC.md, section 3) and Taylor models (section 6).
 * Both are kept from box to box.
 */
import { Monomials } from "../arithmetic/monomials.js";
import type { Statement } from "../language/statement.js";
import { Ranges, type Box } from "./interval-rule.js";
import { Models } from "./taylor-rule.js";

/** A box whose ends count steps of 1 / (denominator * 2^precision). */
export interface GridBox {
  readonly box: Box;
  readonly precision: number;
}

export class Enclosures {
  private lastRanges?: Ranges;
  private readonly modelsByOrder: (Models | undefined)[] = [];

  constructor(
    readonly statement: Statement,
    readonly denominator: bigint,
  ) {}

  /** The integer that stands for 1 on the box's grid. */
  unit({ precision }: GridBox): bigint {
    return this.denominator << BigInt(precision);
  }

  /** They are those of this box until the next call. */
  ranges(place: GridBox): Ranges {
    const unit = this.unit(place);
    // What was computed on another grid would be read as other numbers.
    if (this.lastRanges?.unit !== unit) this.lastRanges = new Ranges(this.statement.nodes, unit);
    return this.lastRanges.setBox(place.box);
  }

  /** Likewise. */
  models(place: GridBox, order: number): Models {
    const { nodes, variables } = this.statement;
    const unit = this.unit(place);
    let models = this.modelsByOrder[order];
    if (models?.unit !== unit)
      models = new Models(nodes, unit, models?.monomials ?? new Monomials(variables.length, order));
    this.modelsByOrder[order] = models;
    return models.setBox(place.box);
  }
}
