/** Squares into a square or a disk; docs/packing-squares.md describes both methods. */

import type { Algorithm, Disk, Square } from "../layout.js";
import { containerCase } from "./containers.js";
import { packLayers } from "./layers.js";
import { squareRegion } from "./region.js";
import { Sheet } from "./sheet.js";
import { shelfPacking } from "./shelves.js";

/** Shelf Packing (Moon and Moser). Succeeds up to half the container's area. */
export const squaresIntoSquare: Algorithm<Square> = (sizes, { side }, trace) => {
  const sheet = new Sheet(sizes, side, trace);
  return shelfPacking(sheet, squareRegion(0, 0, 1), 0) ? sheet.layout : undefined;
};

/** Layer Packing (Fekete et al., SoCG 2021). Succeeds up to 8/5 of the radius squared. */
export const squaresIntoDisk: Algorithm<Disk> = (sizes, { radius }, trace) => {
  // Past the guarantee C3 often packs what C1 or C2 cannot. A silent trial keeps their failure out of the trace.
  const trial = new Sheet(sizes, radius);
  const containers = containerCase(trial);
  const method = containers?.(trial) ? containers : packLayers;
  const sheet = new Sheet(sizes, radius, trace);
  return method(sheet) ? sheet.layout : undefined;
};
