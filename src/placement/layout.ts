/** What the algorithms take and give. They work in doubles; the exact check comes afterwards. */

export type Point = readonly [x: number, y: number];

/** A part of the construction, drawn on request: a hat, ring, shelf or recursion rectangle. */
export type Guide =
  | { readonly shape: "polygon"; readonly corners: readonly Point[] }
  | { readonly shape: "circle"; readonly centre: Point; readonly radius: number };

export interface Trace {
  /** Called each time one of the paper's routines or cases is used, with its name. */
  readonly routine?: (name: string) => void;
  readonly guide?: (guide: Guide) => void;
}

/** The centres of the items, in the order of their sizes. Squares are parallel to the axes. */
export interface Layout {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/**
 * `sizes` are radii or side lengths: positive, in decreasing order, and scaled so that the container is
 * about 1 across. The result is undefined where the method fails. Past its guarantee a method still tries.
 */
export type Algorithm<Container> = (
  sizes: Float64Array,
  container: Container,
  trace?: Trace,
) => Layout | undefined;

/** A corner at the origin. */
export interface Square {
  readonly side: number;
}
/** Centred at the origin. */
export interface Disk {
  readonly radius: number;
}
/** The longest side runs from the origin to (base, 0), and the apex lies above it. */
export interface Triangle {
  readonly base: number;
  readonly apex: Point;
}
/** A corner at the origin. */
export interface Rectangle {
  readonly width: number;
  readonly height: number;
}
