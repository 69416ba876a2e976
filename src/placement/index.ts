/** Packing and covering, by the papers' algorithms and by practical ones, each result checked exactly. See docs/placements.md. */
import { asDouble, rational } from "../numbers/rational.js";
import type { Certified } from "./certificate.js";
import { type Container, triangleWithSides } from "./containers.js";
import { explainFailure, explainSearch, plainObstacle } from "./failure.js";
import { decodeSize, mostItems, refuse } from "./input/size.js";
import { Instance, weightOf } from "./instance.js";
import type { Guide } from "./layout.js";
import { densityOf, type Method, methodFor } from "./methods.js";
import { type Checked, exactFits, fewItems, padded, place, withTolerance } from "./place.js";
import { type SearchLimits, type Search, searchPacking } from "./practical/index.js";
import { methodsByLength, type PackingContainer, smallContainers } from "./smallest.js";

/** A positive number, or exact text such as "0.1", "2.5e-7" or "1/3". The double 0.1 counts as one tenth. */
export type Size = number | string;

export interface PackOptions {
  readonly items: "circles" | "squares";
  readonly into: PackingContainer;
  /** The square's side, the disk's radius or the triangle's three sides. Without it, a small one is found. */
  readonly size?: Size | readonly Size[];
  /** Keep the hats, rings, shelves or contacts, for `placementSvg`. */
  readonly guides?: boolean;
  /** Keep to the paper's algorithm. */
  readonly paperOnly?: boolean;
  /** Seconds for the practical methods, 10 by default. It sets how much work they do, and caps their time. */
  readonly timeLimit?: number;
  /** For their random choices: a whole number from 0 to 2^32 - 1, and 1 by default. */
  readonly seed?: number;
}

export interface CoverOptions {
  readonly rectangle: readonly [width: Size, height: Size];
  /** Keep the recursion's rectangles, for `placementSvg`. */
  readonly guides?: boolean;
}

interface Standing {
  readonly algorithm: string;
  readonly container: Container;
  /** The items' area over the container's, in floating point. */
  readonly density: number;
  /** The density up to which a packing must succeed, or from which a covering must. An acute triangle has none. */
  readonly guarantee?: number;
  /** Present if the clock ended the search before its work was done, so that another run may differ. */
  readonly timedOut?: true;
}

/** A result that has passed the exact check. */
export interface Placement extends Standing, Certified {
  readonly status: "packed" | "covered";
  /** For a container that was found: its area is at most this many times the smallest possible. */
  readonly approximationFactor?: number;
  readonly guides: readonly Guide[];
}

export interface PlacementFailure extends Standing {
  readonly status: "failed";
  readonly message: string;
}

const longestContainerNumber = 100;

function instanceOf(sizes: Iterable<Size>): Instance {
  if (typeof sizes !== "object" || !(Symbol.iterator in Object(sizes))) refuse("the sizes must be a list");
  const exact = Array.from(sizes, (size, at) => decodeSize(size, `item ${at + 1}: the size`));
  if (exact.length === 0) refuse("there are no sizes");
  if (exact.length > mostItems) refuse(`there are more than ${mostItems} items`);
  return new Instance(exact);
}

function lengthsOf(given: Size | readonly Size[], shape: Container["shape"], names: string[]): string[] {
  const lengths = [given].flat();
  if (lengths.length !== names.length) {
    const needed = {
      square: "one number, its side",
      disk: "one number, its radius",
      triangle: "three sides",
      rectangle: "a width and a height",
    };
    refuse(
      `a ${shape} takes ${needed[shape]}, but ${lengths.length} ${lengths.length === 1 ? "number was" : "numbers were"} given`,
    );
  }
  return lengths.map((length, at) => {
    const text = decodeSize(length, `the ${shape}'s ${names[at]}`);
    if (text.length > longestContainerNumber)
      refuse(`the ${shape}'s ${names[at]} needs more than ${longestContainerNumber} digits`);
    return text;
  });
}

function givenContainer(into: PackingContainer, size: Size | readonly Size[]): Container {
  if (into === "triangle") return triangleWithSides(lengthsOf(size, into, ["side", "side", "side"]));
  if (into === "disk") return { shape: into, radius: lengthsOf(size, into, ["radius"])[0] };
  return { shape: into, side: lengthsOf(size, into, ["side"])[0] };
}

function scaledGuide(guide: Guide, scale: number): Guide {
  if (guide.shape === "polygon")
    return { ...guide, corners: guide.corners.map(([x, y]) => [x * scale, y * scale]) };
  return {
    ...guide,
    centre: [guide.centre[0] * scale, guide.centre[1] * scale],
    radius: guide.radius * scale,
  };
}

function resultOf(method: Method, instance: Instance, checked?: Checked): Placement | PlacementFailure {
  const standing = {
    algorithm: method.name,
    container: method.container,
    density: densityOf(method, weightOf(instance.relativeTo(method.scale))),
    guarantee: method.acuteAngle === undefined ? densityOf(method, method.criticalWeight) : undefined,
  };
  if (!checked) return { status: "failed", ...standing, message: explainFailure(method, instance) };
  const guides = checked.guides.map((guide) => scaledGuide(guide, asDouble(method.scale)));
  return { status: method.claim === "packing" ? "packed" : "covered", ...standing, ...checked, guides };
}

function searchLimitsOf({ paperOnly, timeLimit = 10, seed = 1 }: PackOptions): SearchLimits | undefined {
  if (!(Number.isFinite(timeLimit) && timeLimit > 0))
    refuse("the time limit must be a positive number of seconds");
  if (!(Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32))
    refuse(`the seed must be a whole number from 0 to ${2 ** 32 - 1}`);
  return paperOnly ? undefined : { timeLimit, seed };
}

const clockOf = (search?: Search): Pick<Standing, "timedOut"> => (search?.timedOut ? { timedOut: true } : {});

async function packInto(
  paper: Method,
  instance: Instance,
  guides: boolean,
  effort?: SearchLimits,
): Promise<Placement | PlacementFailure> {
  const byPaper = resultOf(paper, instance, await place(paper, instance, guides));
  if (byPaper.status !== "failed" || !effort || plainObstacle(paper, instance)) return byPaper;
  const search = await searchPacking(paper, instance, effort, true);
  const { found } = search;
  if (!found) return { ...byPaper, ...clockOf(search) };
  const method = found.within(paper);
  const isTight = found.growth * (1 + found.room) > 1;
  const attempts =
    isTight || instance.sizes.length <= fewItems ? [exactFits[0], padded, withTolerance] : [padded];
  const checked = found.growth < 1 + 1e-10 ? await place(method, instance, guides, attempts) : undefined;
  if (checked) return { ...resultOf(method, instance, checked), ...clockOf(search) };
  const message = `${byPaper.message} ${explainSearch(paper, found.growth * (1 + found.room))}`;
  return { ...byPaper, message, ...clockOf(search) };
}

async function packIntoSmall(
  { items, into, guides = false }: PackOptions,
  instance: Instance,
  effort?: SearchLimits,
): Promise<Placement | PlacementFailure> {
  const methodAt = methodsByLength(items, into, instance);
  const search = effort && (await searchPacking(methodAt(rational(1n)), instance, effort, false));
  const candidates = smallContainers(methodAt, instance, search?.found);
  for (const { method, attempts } of candidates) {
    const checked = await place(method, instance, guides, attempts);
    if (!checked) continue;
    const approximationFactor = Math.ceil(1e4 / densityOf(method, method.criticalWeight) - 1e-9) / 1e4;
    return { ...(resultOf(method, instance, checked) as Placement), approximationFactor, ...clockOf(search) };
  }
  return resultOf(candidates[candidates.length - 1].method, instance);
}

/** Packs circles of the given radii, or squares of the given sides. Bad input throws an `InputError`. */
export async function pack(
  sizes: Iterable<Size>,
  options: PackOptions,
): Promise<Placement | PlacementFailure> {
  const { items, into, size, guides = false } = options;
  if (items !== "circles" && items !== "squares") refuse('items must be "circles" or "squares"');
  if (!["square", "disk", "triangle"].includes(into)) refuse('into must be "square", "disk" or "triangle"');
  const effort = searchLimitsOf(options);
  const instance = instanceOf(sizes);
  if (size === undefined) return packIntoSmall(options, instance, effort);
  return packInto(methodFor(items, givenContainer(into, size)), instance, guides, effort);
}

/** Covers a rectangle with disks of the given radii. Bad input throws an `InputError`. */
export async function cover(
  radii: Iterable<Size>,
  options: CoverOptions,
): Promise<Placement | PlacementFailure> {
  const [width, height] = lengthsOf(options.rectangle, "rectangle", ["width", "height"]);
  const [method, instance] = [methodFor("circles", { shape: "rectangle", width, height }), instanceOf(radii)];
  return resultOf(method, instance, await place(method, instance, options.guides ?? false));
}
