/** Checks a placement certificate as SPEC.md in this folder describes. No lemma depends on this folder. */
import { reject } from "../kernel/errors.js";
import { readLine } from "../kernel/file/json-line.js";
import { regionOf, roughPi, type Container } from "./container.js";
import { findGap } from "./gap.js";
import { longerSide, type Item } from "./geometry.js";
import { decimal, fraction } from "./numbers.js";
import { findOverlap } from "./overlap.js";
import { fitsPlacementHeader, fitsPlacementItem } from "./schemas.js";

export interface Header {
  readonly format: "boxcert-placement";
  readonly version: 1;
  readonly claim: "packing" | "covering";
  readonly shape: "circles" | "squares";
  readonly count: number;
  readonly container: Container;
  readonly tolerance: string;
  readonly denominator: string;
}
export type PlacedItem = Readonly<Record<"size" | "x" | "y", string>>;
export interface VerifiedPlacement {
  statement: string[];
  items: number;
  tolerance: string;
}

/** `add` takes the items one by one, and `finish` checks what concerns them all. */
function begin({ claim, shape, count, container, tolerance, denominator }: Header) {
  const packing = claim === "packing";
  const round = shape === "circles";
  const scale = BigInt(denominator);
  const units = (text: string): bigint => {
    const [p, q] = fraction(text);
    return (p * scale) % q === 0n ? (p * scale) / q : reject(`${text} is no multiple of 1/${denominator}`);
  };
  const [slack, whole] = fraction(tolerance);
  if (slack * 10n ** 9n > whole) reject(`the tolerance ${tolerance} is more than 1e-9`);
  if (!packing && !(round && container.shape === "rectangle"))
    reject("a covering is of a rectangle by circles");
  const region = regionOf(container, units, round);
  const times = scale * (packing ? whole - slack : whole + slack);
  const over = round ? whole : 2n * whole;
  const span = longerSide(region.bounds);
  const fine = 10n ** 12n * scale;
  const items: Item[] = [];
  let sumOfSquares = 0n;

  function add(placed: PlacedItem): void {
    const number = items.length + 1;
    if (number > count) reject(`there are more than the ${count} items that the header states`);
    const [p, q] = fraction(placed.size);
    const x = units(placed.x);
    const y = units(placed.y);
    if (p <= 0n) reject(`item ${number} has size 0`);
    if (slack * p * scale * 10n ** 9n > span * q * over)
      reject(`the tolerance ${tolerance} moves the rim of item ${number} by more than 1e-9 of the container`);
    // Rounded against the claim: up for a packing, down for a covering.
    const radius = (p * times + (packing ? q * over - 1n : 0n)) / (q * over);
    const item = {
      number,
      x,
      y,
      radius,
      left: x - radius,
      right: x + radius,
      bottom: y - radius,
      top: y + radius,
    };
    if (packing && !region.holds(item)) reject(`item ${number} is not inside the container`);
    items.push(item);
    sumOfSquares += ((p * fine) / q) ** 2n;
  }

  function finish(): VerifiedPlacement {
    if (items.length !== count) reject(`the certificate ends after ${items.length} of its ${count} items`);
    if (packing) {
      const pair = findOverlap(region.bounds, items, round);
      if (pair) reject(`items ${pair[0].number} and ${pair[1].number} overlap`);
    } else {
      const gap = findGap(region.bounds, items);
      const near =
        gap && [gap.x, gap.y].map((value) => decimal([value, gap.w * scale], denominator.length + 2));
      if (near) reject(`no circle covers a point near (${near.join(", ")})`);
    }
    const pi = round ? roughPi : [1n, 1n];
    const area = region.area;
    const density = decimal([pi[0] * sumOfSquares * area[1], pi[1] * 10n ** 24n * area[0]], 6);
    const change = `each size is ${packing ? "reduced" : "enlarged"} by this fraction of itself`;
    const statement = [
      `container: ${region.name}`,
      `items: ${count} ${count === 1 ? shape.slice(0, -1) : shape}, of the sizes listed in the certificate`,
      `claim: ${packing ? "all items are inside the container, and no two overlap" : "the items cover the container"}`,
      `density: about ${density}`,
      `tolerance: ${tolerance} (${slack === 0n ? "exact" : change})`,
    ];
    return { statement, items: count, tolerance };
  }
  return { add, finish };
}

/** Takes all lines of a certificate. Returns what they establish, or throws `Rejected`. */
export async function verifyPlacement(
  lines: AsyncIterable<string> | Iterable<string>,
): Promise<VerifiedPlacement> {
  let check: ReturnType<typeof begin> | undefined;
  let number = 0;
  for await (const line of lines) {
    const place = `line ${++number}`;
    if (check) check.add(readLine(line, place, () => fitsPlacementItem));
    else check = begin(readLine(line, place, () => fitsPlacementHeader));
  }
  return check ? check.finish() : reject("the certificate is empty");
}
