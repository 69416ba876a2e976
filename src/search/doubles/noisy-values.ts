import { isTruth, type Node } from "../../../checker/api/language.js";
import { nextSeed } from "../seeds.js";
import { PointValues } from "./point-values.js";

const mostNoise = 2 ** -48;

/** Values in which every operation is off by a few seeded roundings. What that moves, doubles do not resolve. */
export class NoisyValues extends PointValues {
  private readonly isRounded: readonly boolean[];
  private seed = 1;

  constructor(nodes: readonly Node[]) {
    super(nodes);
    this.isRounded = nodes.map((node) => node.args.length > 0 && !isTruth(node));
  }

  protected override compute(id: number): void {
    super.compute(id);
    this.seed = nextSeed(this.seed);
    if (this.isRounded[id]) this.values[id] *= 1 + mostNoise * (this.seed / 2 ** 30 - 1);
  }
}
