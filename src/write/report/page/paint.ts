import type { CriticalRegion, Kind, Slice } from "./data.js";
import { isMerged, kindOf, nodeCodes, openKind, type Window } from "./tree.js";

/** For each code of a leaf, the pixel of its inside and then that of its edge. */
export function pixelsByCode(kinds: readonly Kind[]): Uint32Array {
  const bytes = new Uint8ClampedArray(256 * 8);
  for (let code = nodeCodes.firstLeaf; kindOf(code) < kinds.length; code++) {
    const inside = [1, 3, 5]
      .map((at) => parseInt(kinds[kindOf(code)].colour.slice(at, at + 2), 16))
      .map((channel) => (isMerged(code) && kindOf(code) !== openKind ? 0.65 * channel + 89 : channel));
    bytes.set([...inside, 255, ...inside.map((channel) => 0.74 * channel), 255], 8 * code);
  }
  return new Uint32Array(bytes.buffer);
}

export function paintLeaves(
  context: CanvasRenderingContext2D,
  leaves: Int32Array,
  nodes: Uint8Array,
  palette: Uint32Array,
): void {
  const { width, height } = context.canvas;
  const image = context.createImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0, at = 0; row < height; row++)
    for (let column = 0; column < width; column++, at++) {
      const leaf = leaves[at];
      const isEdge = (column > 0 && leaves[at - 1] !== leaf) || (row > 0 && leaves[at - width] !== leaf);
      pixels[(height - 1 - row) * width + column] = palette[2 * nodes[leaf] + Number(isEdge)];
    }
  context.putImageData(image, 0, 0);
}

/** Frames each region, widely enough to be seen however small it is. The frame is dashed if the slice misses it. */
export function frameRegions(
  context: CanvasRenderingContext2D,
  regions: readonly CriticalRegion[],
  { x, y, point }: Slice,
  [left, right, bottom, top]: Window,
  colour: string,
): void {
  const { width, height, clientWidth } = context.canvas;
  const scale = width / clientWidth;
  const margin = 7 * scale;
  const span = (ends: readonly number[], from: number, to: number, pixels: number) =>
    ends
      .map((end) => ((end - from) / (to - from)) * pixels)
      .sort((a, b) => a - b)
      .map((end, at) => Math.min(Math.max(end + (at === 0 ? -margin : margin), -margin), pixels + margin));
  for (const { box } of regions) {
    const side = (variable: number) => box.slice(2 * variable, 2 * variable + 2);
    const isMet = point.every(
      (held, at) => at === x || at === y || (side(at)[0] <= held && held <= side(at)[1]),
    );
    const [x0, x1] = span(side(x), left, right, width);
    const [y0, y1] = y < 0 ? [margin, height - margin] : span(side(y), top, bottom, height);
    context.setLineDash(isMet ? [] : [5 * scale, 4 * scale]);
    for (const [style, thickness] of [
      ["#fff", 4],
      [colour, 2],
    ] as const) {
      context.strokeStyle = style;
      context.lineWidth = thickness * scale;
      context.strokeRect(x0, y0, x1 - x0, y1 - y0);
    }
  }
}
