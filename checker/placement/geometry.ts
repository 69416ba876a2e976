/** All lengths are whole numbers of 1/denominator, and all shapes are closed. */

export interface Box {
  readonly left: bigint;
  readonly right: bigint;
  readonly bottom: bigint;
  readonly top: bigint;
}

/** A circle, or a square whose `radius` is half its side, with the box around it. Numbers start at 1. */
export interface Item extends Box {
  readonly number: number;
  readonly x: bigint;
  readonly y: bigint;
  readonly radius: bigint;
}

export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const normSquared = (x: bigint, y: bigint): bigint => x * x + y * y;
export const longerSide = (box: Box): bigint => max(box.right - box.left, box.top - box.bottom);

/** The squared distance from an item's centre to the farthest corner of a box. */
export const farthest = ({ x, y }: Pick<Item, "x" | "y">, box: Box): bigint =>
  normSquared(max(x - box.left, box.right - x), max(y - box.bottom, box.top - y));

/** Two boxes whose union is `box`, each with the items whose boxes reach into it. Needs a side of 2 or more. */
export function halves({ left, right, bottom, top }: Box, items: Item[]): [Box, Item[]][] {
  if (right - left >= top - bottom) {
    const middle = (left + right) >> 1n;
    return [
      [{ left, right: middle, bottom, top }, items.filter((item) => item.left < middle)],
      [{ left: middle, right, bottom, top }, items.filter((item) => item.right > middle)],
    ];
  }
  const middle = (bottom + top) >> 1n;
  return [
    [{ left, right, bottom, top: middle }, items.filter((item) => item.bottom < middle)],
    [{ left, right, bottom: middle, top }, items.filter((item) => item.top > middle)],
  ];
}
