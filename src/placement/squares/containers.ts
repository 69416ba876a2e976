/** Cases C1 and C2 of Layer Packing: a place each for the four largest squares, and shelves for the rest. */

import type { Point } from "../layout.js";
import { squareRegion } from "./region.js";
import type { Sheet } from "./sheet.js";
import { shelfPacking } from "./shelves.js";

const SMALL_SIDE = 0.295;
const CENTRAL_SIDE = 1.388;
const LARGE_AREA = 39 / 25;
const CAP_SIDE = Math.SQRT2 / 5;

// prettier-ignore
const SIDES: readonly Point[] = [[0, 1], [1, 0], [0, -1], [-1, 0]];
// prettier-ignore
const QUADRANTS: readonly Point[] = [[-1, 1], [1, 1], [-1, -1], [1, -1]];

/** The routine of case C1 or C2, if the four largest squares call for one. */
export function containerCase(sheet: Sheet): ((sheet: Sheet) => boolean) | undefined {
  if (sheet.side(0) <= SMALL_SIDE) return packSmallSquares;
  const area = [0, 1, 2, 3].reduce((sum, index) => sum + sheet.side(index) ** 2, 0);
  return sheet.side(0) <= Math.SQRT1_2 && area >= LARGE_AREA ? packFourLargeSquares : undefined;
}

function packSmallSquares(sheet: Sheet): boolean {
  sheet.report("C1: small squares");
  placeLargestFour(sheet, SIDES, CENTRAL_SIDE / 2, SMALL_SIDE);
  return packRest(sheet, -CENTRAL_SIDE / 2, CENTRAL_SIDE);
}

function packFourLargeSquares(sheet: Sheet): boolean {
  sheet.report("C2: four large squares");
  placeLargestFour(sheet, QUADRANTS, 0, Math.SQRT1_2);
  return packRest(sheet, Math.SQRT1_2, CAP_SIDE);
}

/** Each square, like its container, begins at the distance `gap` from the centre in its direction. */
function placeLargestFour(sheet: Sheet, directions: readonly Point[], gap: number, container: number): void {
  directions.slice(0, sheet.count).forEach(([x, y], index) => {
    const distance = gap + sheet.side(index) / 2;
    sheet.put(index, [x * distance, y * distance]);
    const half = container / 2;
    sheet.draw(squareRegion(x * (gap + half) - half, y * (gap + half) - half, container));
  });
}

function packRest(sheet: Sheet, bottom: number, side: number): boolean {
  const region = squareRegion(-side / 2, bottom, side);
  sheet.draw(region);
  return shelfPacking(sheet, region, 4);
}
