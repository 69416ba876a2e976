/** Case C3 of Layer Packing: the largest square on top, pockets beside it, and subcontainers below. */

import { halfChord, SLACK, type Range, type Region } from "./region.js";
import { RunningSum } from "./running-sum.js";
import type { Sheet } from "./sheet.js";
import { Shelves } from "./shelves.js";

export function packLayers(sheet: Sheet): boolean {
  sheet.report("C3: layers");
  const largest = sheet.side(0);
  if (largest > Math.SQRT2 + SLACK) return false;
  const cut = halfChord(largest / 2) - largest;
  sheet.put(0, [0, cut + largest / 2]);
  const top = topPacking(sheet, largest, cut);
  const bottom = bottomPacking(sheet, cut);
  for (let index = 1; index < sheet.count; index++) {
    if (!top(index) && !bottom(index)) return false;
  }
  return true;
}

/** Places the square with this index, or says that it does not fit. */
type Placer = (index: number) => boolean;

/** Fills the pockets left and right of the largest square, whose bottom lies at the height `cut`. */
function topPacking(sheet: Sheet, largest: number, cut: number): Placer {
  // Beside a large square, a pocket's inscribed square is centred on the diameter; what lies below is ignored.
  const centredSide = (Math.sqrt(20 - largest ** 2) - 2 * largest) / 5;
  const upwards: Range = [Math.max(cut, -centredSide / 2), 1];
  const outwards: Range = [largest / 2, 1];
  // Shelves are parallel to the shorter straight boundary.
  const horizontal = halfChord(cut) - largest / 2 <= largest;
  const [left, right] = [-1, 1].map((sign) => {
    const pocket: Region = horizontal
      ? { along: outwards, across: upwards, curved: true, toPlane: (x, y) => [sign * x, y] }
      : { along: upwards, across: outwards, curved: true, toPlane: (y, x) => [sign * x, y] };
    sheet.draw(pocket);
    return new Shelves(sheet, pocket);
  });
  const routine = horizontal ? "Top Packing: horizontal shelves" : "Top Packing: vertical shelves";
  return (index) => {
    const placed = left.place(index) || right.place(index);
    if (placed) sheet.report(routine);
    return placed;
  };
}

/** Fills the disk below the height `cut`. A square that the newest subcontainer refuses starts the next. */
function bottomPacking(sheet: Sheet, cut: number): Placer {
  const nextCut = new RunningSum(cut);
  let newest: Shelves | undefined;
  return (index) => {
    sheet.report("Bottom Packing");
    if (newest?.place(index)) {
      sheet.report("SubContainer Packing");
      return true;
    }
    sheet.report("SubContainer Slicing");
    const height = sheet.side(index);
    const region = subcontainer(nextCut.value, height);
    nextCut.add(-height);
    newest = new Shelves(sheet, region);
    if (!newest.place(index)) return false;
    sheet.draw({ ...region, across: [-1, 1] });
    return true;
  };
}

/** Vertical shelves from as far left as the first square fits, each filled from the cut nearer the centre. */
function subcontainer(top: number, height: number): Region {
  const bottom = top - height;
  const across: Range = [-Math.max(height / 2, halfChord(Math.max(top, -bottom))), 1];
  return top > -bottom
    ? { along: [bottom, top], across, curved: true, toPlane: (y, x) => [x, y] }
    : { along: [-top, -bottom], across, curved: true, toPlane: (depth, x) => [x, -depth] };
}
