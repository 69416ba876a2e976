import type { Evaluator, Killer } from "./evaluator.js";
import { examine, lookAhead, Plan } from "./plan.js";
import { byModels, ordersOf, usesAt } from "./rules.js";
import { nextSeed, seedLimit } from "./seeds.js";

const divesPerChoice = 6;
const deepestDive = 160;
/** Dives are a rough guide, and a proof without models can be read by more checkers. */
const gainWorthModels = 2;
const microsecondsWorthModels = 3000;
/** With so few variables, an order is cheap to try even if the one below it gained nothing. */
const fewVariables = 2;
/** So many boxes are searched for each that the dives examine, and more while the choice stays the same. */
const boxesPerSample = 25;
const mostPatience = 8;

/** A box on a random way down the tree that a search would grow. */
interface Station<B> {
  readonly box: B;
  readonly active: readonly number[];
  /** How many boxes at its depth it stands for. */
  readonly weight: number;
  /** What the leaves above that depth cost to verify. */
  readonly spent: number;
}

interface Dive<B> {
  readonly stations: readonly Station<B>[];
  /** The highest station that some rule is known to kill, or else the last. */
  top: number;
  /** What the tree costs with the best rule so far. */
  cost: number;
}

/**
 * Picks the order of Taylor models with which the proof is cheapest to verify, or 0 for none. The size of a tree
 * is estimated from random ways down it (Knuth, "Estimating the efficiency of backtrack programs").
 */
export class OrderChooser<B> {
  private order = 0;
  private boxesLeft = 0;
  private patience = 1 / 2;
  private seed = 1;

  constructor(private readonly evaluator: Evaluator<B>) {}

  /** Counts a searched box. After enough of them, the choice is made again for the boxes then at hand. */
  age(): void {
    this.boxesLeft--;
  }

  orderFor(boxes: readonly B[]): number {
    if (this.boxesLeft > 0) return this.order;
    const earlier = this.order;
    this.boxesLeft = 0;
    this.order = this.betterThan(0, boxes);
    // The splits of the linear rule do not suit models, so the higher orders get a second look.
    if (this.order > 0) this.order = this.betterThan(this.order, boxes);
    this.patience = this.order === earlier ? Math.min(2 * this.patience, mostPatience) : 1;
    this.boxesLeft *= this.patience;
    return this.order;
  }

  /** The best order from `known` up, by dives that use `known`. */
  private betterThan(known: number, boxes: readonly B[]): number {
    const dives = Array.from({ length: divesPerChoice }, () =>
      this.dive(boxes[this.random(boxes.length)], known),
    );
    const mean = (cost: (dive: Dive<B>) => number) =>
      dives.reduce((sum, dive) => sum + cost(dive), 0) / dives.length;
    this.boxesLeft += boxesPerSample * dives.length * mean(({ stations }) => stations.length);
    let previous = mean(({ cost }) => cost);
    if (previous * boxes.length < microsecondsWorthModels) return known;
    let best = known;
    let least = known === 0 ? previous / gainWorthModels : previous;
    // A leaf gets the least order that kills it, so a search loses little by order 2 where 1 would do.
    const orders = ordersOf(this.evaluator.domain.statement).filter(
      (order, _, all) => order > known && (order > 1 || all.length === 1),
    );
    for (const order of orders) {
      const cost = mean((dive) => this.costWith(order, dive));
      if (cost < least) [least, best] = [cost, order];
      else if (!(cost < previous) && (order > 3 || this.evaluator.variables > fewVariables)) break;
      previous = cost;
    }
    return best;
  }

  private random(count: number): number {
    this.seed = nextSeed(this.seed);
    return Math.floor((count * this.seed) / seedLimit);
  }

  private dive(root: B, order: number): Dive<B> {
    const { evaluator } = this;
    const uses = usesAt(order);
    const active = evaluator.cases.map((_, index) => index);
    const stations: Station<B>[] = [{ box: root, active, weight: 1, spent: 0 }];
    const ended = (killer: Killer): Dive<B> => {
      const { weight, spent } = stations[stations.length - 1];
      return {
        stations,
        top: stations.length - 1,
        cost: spent + weight * evaluator.cost(killer.index, killer.use),
      };
    };
    for (let inert = 0; stations.length < deepestDive;) {
      const station = stations[stations.length - 1];
      const found = examine(evaluator, { ...station, inert, depth: stations.length - 1 }, uses);
      if (found === undefined) {
        const finer = evaluator.sharpen(station.box);
        if (finer === "critical" || finer === "hard") break;
        stations.push({ ...station, box: finer });
        continue;
      }
      if (!(found instanceof Plan)) return ended(found);
      lookAhead(evaluator, found);
      const variable = found.choose();
      const killers = [0, 1].map((side) => found.killers[2 * variable + side]);
      const open = [0, 1].filter((side) => !killers[side]);
      const side = open.length === 1 ? open[0] : this.random(2);
      const killed = open.length === 1 ? killers[1 - side] : undefined;
      inert = found.inert;
      stations.push({
        box: evaluator.half(station.box, variable, side === 1),
        active: found.active,
        weight: killed ? station.weight : 2 * station.weight,
        spent: station.spent + (killed ? station.weight * evaluator.cost(killed.index, killed.use) : 0),
      });
    }
    return ended({ index: active.length - 1, use: uses[uses.length - 1] });
  }

  private killer({ box, active }: Station<B>, order: number): number | undefined {
    const { evaluator } = this;
    evaluator.setBox(box);
    evaluator.setCentre(box);
    return active.find((index) => evaluator.centre(index) > 0 && evaluator.bound(index, byModels(order)) > 0);
  }

  /** What the tree costs if it ends wherever a model of this order kills a box. */
  private costWith(order: number, dive: Dive<B>): number {
    let cost: number | undefined;
    for (let at = dive.top, misses = 0; at >= 0 && misses < 2; at--) {
      const index = this.killer(dive.stations[at], order);
      if (index === undefined) {
        misses++;
        continue;
      }
      const { spent, weight } = dive.stations[at];
      cost = spent + weight * this.evaluator.cost(index, byModels(order));
      dive.top = at;
    }
    return cost ?? dive.cost;
  }
}
