import TinyQueue from "tinyqueue";
import type { Path } from "../../search/tree/path.js";
import type { Why } from "../../search/tree/tree.js";

export interface OpenBox {
  readonly path: Path;
  readonly why: Why | undefined;
  readonly order: number;
}

/** Large boxes go first, so that a run which is cut short leaves small regions. */
const largeFirst = (a: OpenBox, b: OpenBox) => a.path.length - b.path.length || a.order - b.order;
const smallFirst = (a: OpenBox, b: OpenBox) => b.path.length - a.path.length || a.order - b.order;

const popSome = <B>(queue: TinyQueue<B>, count: number): B[] =>
  Array.from({ length: Math.min(count, queue.length) }, () => queue.pop() as B);

/** The open boxes of a proof that no job holds, in the order in which they are searched. */
export class OpenBoxes<B extends OpenBox> {
  private readonly ordinary = new TinyQueue<B>([], largeFirst);
  private readonly fine = new TinyQueue<B>([], largeFirst);
  private readonly hard = new TinyQueue<B>([], smallFirst);

  get ordinaryCount(): number {
    return this.ordinary.length;
  }

  add(box: B): void {
    if (box.why === "hard") this.hard.push(box);
    else if (box.why === "too fine") this.fine.push(box);
    else this.ordinary.push(box);
  }

  /** A fair share for one of `slots` jobs, and at most `most`. */
  takeOrdinary(most: number, slots: number): B[] {
    return popSome(this.ordinary, Math.min(most, Math.ceil(this.ordinary.length / slots)));
  }

  /** Every second box, so that large ones are left for others too. */
  takeEverySecond(most: number): B[] {
    const boxes = popSome(this.ordinary, 2 * most);
    for (let at = 0; at < boxes.length; at += 2) this.ordinary.push(boxes[at]);
    return boxes.filter((_, at) => at % 2 === 1);
  }

  /** What no device can search. Following the deepest hard box down soon shows whether the lemma is tight. */
  takeDifficult(most: number, slots: number): B[] {
    if (this.hard.length > 0) return popSome(this.hard, 1);
    return popSome(this.fine, Math.min(most, Math.ceil(this.fine.length / slots)));
  }

  /** Once the proof has failed, all boxes are alike. */
  takeForMapping(most: number, slots: number): B[] {
    for (const queue of [this.hard, this.fine]) while (queue.length > 0) this.ordinary.push(queue.pop() as B);
    return this.takeOrdinary(most, slots);
  }
}
