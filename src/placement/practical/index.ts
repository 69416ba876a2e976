/** The practical packer: no guarantee, but usually much tighter than the papers' algorithms. */
import { type Instance, weightOf } from "../instance.js";
import type { Trace } from "../layout.js";
import type { Method } from "../methods.js";
import type { Arrangement, Task } from "./arrangement.js";
import { Budget } from "./budget.js";
import type { Given } from "./circles/front-chain.js";
import { arrangeCircles } from "./circles/index.js";
import { forClosePairs } from "./circles/overlaps.js";
import { outlineOf } from "./outline.js";
import { seededRandom } from "./random.js";
import { arrangeSquares } from "./squares/index.js";

export interface SearchLimits {
  /** In seconds. */
  readonly timeLimit: number;
  readonly seed: number;
}

export interface Found {
  /** The container that it needs, as a multiple of the model's. */
  readonly growth: number;
  /** The fraction to add to that, so that rounding errors cannot close a gap. */
  readonly room: number;
  /** The method for a container of the model's shape, which gives this arrangement, spread to fill it. */
  readonly within: (method: Method) => Method;
}

export interface Search {
  readonly found?: Found;
  /** Whether the clock ended it, so that another run may differ. */
  readonly timedOut: boolean;
}

/** Specks are placed as if they had a thousandth of a usual size, which keeps them above the rounding errors. */
function workingSizes(instance: Instance): Float64Array {
  const given = instance.relativeTo(instance.unit);
  const usual = Math.min(Math.sqrt(weightOf(given) / given.length), given[1] ?? Infinity);
  const least = Math.max(1e-3 * usual, 1e-7 * given[0]);
  return given.map((size) => Math.max(size, least) / given[0]);
}

function asGiven({ order, sizes: texts }: Instance, sizes: Float64Array): Given {
  const ranks = new Uint32Array(order.length);
  order.forEach((index, rank) => (ranks[index] = rank));
  const largest = Number(texts[order[0]]);
  if (!(largest > 1e-100 && largest < 1e100)) return { order: ranks, radii: sizes };
  // Fractions and specks keep their working sizes.
  const radii = sizes.map((size, rank) => {
    const typed = Number(texts[order[rank]]);
    return typed > size * largest * (1 - 1e-15) ? typed : size * largest;
  });
  return { order: ranks, radii };
}

function drawContacts(arrangement: Arrangement, radii: Float64Array, trace: Trace): void {
  const { x, y, scale } = arrangement;
  const centre = (at: number) => [x[at] / scale, y[at] / scale] as const;
  forClosePairs(arrangement, radii, 1e-6, (a, b) =>
    trace.guide?.({ shape: "polygon", corners: [centre(a), centre(b)] }),
  );
}

/** Arranges the items for a container like the model's. With `stopAtModel`, one that fits the model will do. */
export async function searchPacking(
  model: Method,
  instance: Instance,
  { timeLimit, seed }: SearchLimits,
  stopAtModel: boolean,
): Promise<Search> {
  const sizes = workingSizes(instance);
  const modelScale = 1 / instance.relativeTo(model.scale)[0];
  const task: Task = {
    sizes,
    outline: outlineOf(model.container),
    goal: stopAtModel ? modelScale : 0,
    budget: Budget.ofSeconds(timeLimit),
    random: seededRandom(seed),
  };
  const isRound = model.shape === "circles";
  const given = isRound && task.outline.shape === "disk" ? asGiven(instance, sizes) : undefined;
  const arrangement = await (isRound ? arrangeCircles(task, given) : arrangeSquares(task));
  const { timedOut } = task.budget;
  if (!arrangement) return { timedOut };

  const { method: name, x, y, scale } = arrangement;
  const run: Method["run"] = (_, trace) => {
    if (trace && isRound) drawContacts(arrangement, sizes, trace);
    return { x: x.map((value) => value / scale), y: y.map((value) => value / scale) };
  };
  // A triangle that was found has the model's shape only to 13 digits.
  const error = task.outline.shape === "triangle" ? 4e-12 * scale : 1e-14 * scale + (isRound ? 0 : 4e-13);
  const room = error / sizes[sizes.length - 1];
  return {
    timedOut,
    found: { growth: scale / modelScale, room, within: (method) => ({ ...method, name, run }) },
  };
}
