import type { Node } from "../../../../checker/api/language.js";
import { Margins } from "../../margins.js";
import type { FloatBox } from "../box-ranges.js";
import type { BoxModels } from "./box-models.js";

/** The margins of the Taylor rule in doubles. */
export class ModelMargins extends Margins {
  /** The largest allowance for rounding in any margin since this was last reset. */
  rounding = 0;

  constructor(readonly models: BoxModels) {
    super(models.ranges.uses);
  }

  on(box: FloatBox): this {
    this.models.ranges.setBox(box);
    return this;
  }

  protected truth({ id }: Node): number {
    this.models.update(id);
    return (this.models.lo[id] + this.models.hi[id]) / 2;
  }

  /** A model never settles a tie, since the checker pays for every rounding. */
  protected comparison({ id, args }: Node, want: boolean): number {
    const { lo, hi, gapLo, gapHi } = this.models;
    this.models.update(id);
    const bound = want ? gapLo[id] : -gapHi[id];
    if (Number.isNaN(bound)) return -Infinity;
    const rounding = 2 ** -48 * (Math.abs(lo[args[0].id]) + Math.abs(hi[args[1].id])) + 1e-300;
    if (rounding > this.rounding) this.rounding = rounding;
    return bound - rounding;
  }
}
