import type { Layout, Point, Trace } from "../layout.js";
import { outline, type Region } from "./region.js";

/** A layout in the making. Routines see the unit square or unit disk; the sheet scales in and out. */
export class Sheet {
  readonly layout: Layout;

  constructor(
    private readonly sizes: Float64Array,
    private readonly unit: number,
    private readonly trace: Trace = {},
  ) {
    this.layout = { x: new Float64Array(sizes.length), y: new Float64Array(sizes.length) };
  }

  get count(): number {
    return this.sizes.length;
  }

  /** Past the last square the side is 0. */
  side(index: number): number {
    return index < this.count ? this.sizes[index] / this.unit : 0;
  }

  put(index: number, centre: Point): void {
    this.layout.x[index] = centre[0] * this.unit;
    this.layout.y[index] = centre[1] * this.unit;
  }

  report(routine: string): void {
    this.trace.routine?.(routine);
  }

  draw(region: Region): void {
    this.trace.guide?.({
      shape: "polygon",
      corners: outline(region).map(([x, y]) => [x * this.unit, y * this.unit]),
    });
  }
}
