/** From exact sizes to exact centres: runs an algorithm in doubles until the exact check accepts its result. */
import { Rejected } from "../../checker/api/errors.js";
import { verifyPlacement, type PlacedItem } from "../../checker/api/placement.js";
import { certificateLines, type Certified } from "./certificate.js";
import { coarseGrid, fineGrid } from "./grid.js";
import { weightOf, type Instance } from "./instance.js";
import type { Guide, Layout, Trace } from "./layout.js";
import type { Method } from "./methods.js";

/**
 * Items to pack grow by this fraction of the container before an algorithm sees them, and covering disks
 * shrink by it. That absorbs the algorithm's rounding errors at every scale, and costs about
 * 2 * padding * sqrt(count) of the area.
 */
export const usualPadding = 4e-14;
/** For thin triangles, whose incircle is too small to spare the usual padding. */
const thinPaddings = [1e-15, 1e-16];
/** No algorithm sees a smaller size. */
const leastSize = 1e-15;
const tolerances = ["0.0000000001", "0.000000001"];
/** Up to this count it is cheap to look first for the short, exact coordinates that people expect. */
export const fewItems = 1000;

export interface Attempt {
  readonly tolerance: string;
  readonly padding: number;
  /** The fraction by which sizes give way before the algorithm sees them, if it is not the tolerance. */
  readonly relief?: number;
}
export const padded: Attempt = { tolerance: "0", padding: usualPadding };
/** An exact fit leaves no room for padding. Rounding may hide it from the algorithm, hence the second try. */
export const exactFits: Attempt[] = [0, 1e-13].map((relief) => ({ tolerance: "0", padding: 0, relief }));
/** For a rigid arrangement with irrational centres, such as seven unit circles in a disk of radius 3. */
export const withTolerance: Attempt = { tolerance: tolerances[0], padding: usualPadding };

export interface Checked extends Certified {
  /** In units of the method's scale. */
  readonly guides: readonly Guide[];
}

/** The centres of the largest items. Covering disks that the padding would swallow are left out. */
export function layOut(
  method: Method,
  sizes: Float64Array,
  attempt: Attempt,
  trace?: Trace,
): Layout | undefined {
  const { padding, relief = Number(attempt.tolerance) } = attempt;
  if (method.claim === "packing") {
    const grown = sizes.map((size) => Math.max(size * (1 - relief) + padding, leastSize));
    return grown[0] > method.largestSize ? undefined : method.run(grown, trace);
  }
  // A disk of radius 2 covers the whole rectangle from anywhere in it.
  const shrunk = sizes
    .map((size) => Math.min(size * (1 + relief) - padding, 2))
    .filter((size) => size > leastSize);
  return shrunk.length > 0 ? method.run(shrunk, trace) : undefined;
}

const hasFewDigits = (size: string): boolean => size.replace(/^[0.]+|0+$/g, "").length <= 12;

function attemptsFor(method: Method, instance: Instance, sizes: Float64Array): Attempt[] {
  // A tolerance is only for instances that it brings within the guarantee.
  const ratio = weightOf(sizes) / method.criticalWeight;
  const useful = tolerances.filter((tolerance) =>
    method.claim === "packing" ? ratio < 1 + 2 * Number(tolerance) : ratio > 1 - 2 * Number(tolerance),
  );
  const paddings = method.criticalWeight < 1e-3 ? [usualPadding, ...thinPaddings] : [usualPadding];
  const attempts = ["0", ...useful].flatMap((tolerance) =>
    paddings.map((padding) => ({ tolerance, padding })),
  );
  if (sizes.length <= fewItems) return [...exactFits, ...attempts];
  // A failed check of many items is costly, and sizes with many digits do not fit the coarse grid.
  return instance.sizes.every(hasFewDigits) ? attempts.toSpliced(1, 0, ...exactFits) : attempts;
}

async function passes(placement: Certified): Promise<boolean> {
  try {
    await verifyPlacement(certificateLines(placement));
    return true;
  } catch (cause) {
    if (cause instanceof Rejected) return false;
    throw cause;
  }
}

/** A placement that has passed the exact check, from the first attempt that gives one. */
export async function place(
  method: Method,
  instance: Instance,
  withGuides: boolean,
  attempts?: readonly Attempt[],
): Promise<Checked | undefined> {
  const sizes = instance.relativeTo(method.scale);
  for (const attempt of attempts ?? attemptsFor(method, instance, sizes)) {
    const guides: Guide[] = [];
    const layout = layOut(
      method,
      sizes,
      attempt,
      withGuides ? { guide: (one) => guides.push(one) } : undefined,
    );
    if (!layout?.x.every(Number.isFinite) || !layout.y.every(Number.isFinite)) continue;
    const { coordinate, denominator } =
      attempt.padding === 0 ? coarseGrid(method, instance.sizes) : fineGrid(method);
    const items = new Array<PlacedItem>(sizes.length);
    instance.order.forEach((index, rank) => {
      // A disk that was left out goes to the centre of the largest.
      const at = rank < layout.x.length ? rank : 0;
      items[index] = {
        size: instance.sizes[index],
        x: coordinate(layout.x[at]),
        y: coordinate(layout.y[at]),
      };
    });
    const { claim, shape, container } = method;
    const placement = { claim, shape, container, tolerance: attempt.tolerance, denominator, items, guides };
    if (await passes(placement)) return placement;
  }
  return undefined;
}
