/** Shelf Packing (Moon and Moser), and Refined Shelf Packing where the circle bounds the region. */

import { SLACK, type Region } from "./region.js";
import { RunningSum } from "./running-sum.js";
import type { Sheet } from "./sheet.js";

/** Takes squares by decreasing size. Only the newest shelf is open, and a refusal changes nothing. */
export class Shelves {
  private open: { readonly floor: number; filled: RunningSum } | undefined;
  private readonly nextFloor: RunningSum;

  constructor(
    private readonly sheet: Sheet,
    private readonly region: Region,
  ) {
    this.nextFloor = new RunningSum(region.across[0]);
  }

  place(index: number): boolean {
    return this.placeOnOpenShelf(index) || (this.openShelf(index) && this.placeOnOpenShelf(index));
  }

  private placeOnOpenShelf(index: number): boolean {
    const shelf = this.open;
    if (shelf === undefined) return false;
    const side = this.sheet.side(index);
    const start = this.firstFit(side, shelf.floor, shelf.filled.value);
    if (start === undefined) return false;
    if (start > shelf.filled.value) {
      this.sheet.report("Move towards the diameter");
      shelf.filled = new RunningSum(start);
    }
    shelf.filled.add(side);
    this.sheet.put(index, this.region.toPlane(start + side / 2, shelf.floor + side / 2));
    return true;
  }

  private openShelf(index: number): boolean {
    const { along, curved, toPlane } = this.region;
    const side = this.sheet.side(index);
    const floor = this.nextFloor.value;
    if (this.firstFit(side, floor, along[0]) === undefined) return false;
    this.open = { floor, filled: new RunningSum(along[0]) };
    this.nextFloor.add(side);
    if (curved) this.sheet.report("Refined Shelf Packing");
    this.sheet.draw({ along, across: [floor, floor + side], curved, toPlane });
    return true;
  }

  /** The first place from `earliest` on where a square that stands on `floor` is inside the region. */
  private firstFit(side: number, floor: number, earliest: number): number | undefined {
    const { along, across, curved } = this.region;
    if (floor + side > across[1] + SLACK) return undefined;
    // The slack goes under the root: near the circle's extremes the chord is too sensitive for it to go outside.
    const reachSquared = curved ? 1 + SLACK - Math.max(-floor, floor + side) ** 2 : Infinity;
    if (reachSquared < 0) return undefined;
    const reach = Math.sqrt(reachSquared);
    const start = Math.max(earliest, -reach);
    return start + side <= Math.min(along[1] + SLACK, reach) ? start : undefined;
  }
}

/** Packs all squares from number `first` on into the region. */
export function shelfPacking(sheet: Sheet, region: Region, first: number): boolean {
  if (first < sheet.count) sheet.report("Shelf Packing");
  const shelves = new Shelves(sheet, region);
  for (let index = first; index < sheet.count; index++) {
    if (!shelves.place(index)) return false;
  }
  return true;
}
