/** Rows of disks, and the words that lemma-4.lemma uses for layouts made of them. See docs/covering.md. */
import { type Criteria, definition } from "./criteria.js";
import type { Placement } from "./routines.js";
import { area, type Area, between, type Step } from "./step.js";

export const coefficient = definition("lemma-4.lemma", "E", 0);
const need = definition("lemma-4.lemma", "need", 3);
const rowThickness = [1, 2, 3, 4].map((count) => definition("lemma-4.lemma", `row${count}`, count + 1));

/** Rows of several disks are built at least this long, as in `row2` to `row4`. */
const shortestRow = 0.1;

/** The parts of a row's length that its disks take. A negative one does no harm. */
function shares(step: Step, disks: readonly number[], length: number): number[] {
  const built = Math.max(length, shortestRow);
  const total = disks.reduce((sum, k) => sum + step.weight(k), 0);
  return disks.map((k) => built / disks.length + (2 * (disks.length * step.weight(k) - total)) / built);
}

function thickness(step: Step, disks: readonly number[], length: number): number {
  const stated = rowThickness[disks.length - 1](...disks.map((k) => step.weight(k)), length);
  if (disks.length === 1) return stated;
  return shares(step, disks, length).reduce(
    (most, share, index) => step.affordable(disks[index], share, most),
    stated,
  );
}

/** The disks, side by side, cover `band`. They share its height if it is `upright`, and otherwise its width. */
function placeRow(step: Step, disks: readonly number[], band: Area, upright: boolean): void {
  if (disks.length === 1) return step.place(disks[0], band);
  const { x, y, width, height } = band;
  const length = upright ? height : width;
  const parts = shares(step, disks, length);
  const within = (offset: number) => Math.max(0, Math.min(offset, length));
  let offset = 0;
  disks.forEach((k, index) => {
    const start = within(offset);
    offset += parts[index];
    const share = (index === disks.length - 1 ? length : within(offset)) - start;
    step.place(k, upright ? area(x, y + start, width, share) : area(x + start, y, share, height));
  });
}

/**
 * Stacks rows along the left side (`upright`) or the bottom, in a strip as thick as their weight pays for.
 * All other disks cover the rest by Lemma 4.
 */
export function paidStrip(
  step: Step,
  rows: readonly (readonly number[])[],
  weight: number,
  upright: boolean,
): void {
  const span = upright ? 1 : step.length;
  const breadth = weight / (coefficient() * span);
  const extents = rows.map((disks) => thickness(step, disks, breadth));
  // Sharing out what the stack has to spare keeps it inside, and lets every joint overlap.
  const squeeze = span / extents.reduce((sum, extent) => sum + extent, 0);
  let start = 0;
  rows.forEach((disks, index) => {
    const end = index === rows.length - 1 ? span : start + extents[index] * squeeze;
    placeRow(
      step,
      disks,
      upright ? between(0, breadth, start, end) : between(start, end, 0, breadth),
      !upright,
    );
    start = end;
  });
  // Thousands of thin walls can follow each other. Rounding in favour of the rest keeps it from running short.
  const edge = breadth + step.grain;
  step.recurse([upright ? between(edge, step.length, 0, 1) : between(0, step.length, edge, 1)], "Lemma 4");
}

/** An area that is left for recursion, and those of the first disks that are handed to it. */
export interface Rest {
  readonly free: Area;
  readonly handed: readonly number[];
}

/** Each rest but the last takes disks k, k + 1, ... until it has what it needs. The last gets all others. */
export function shareTail(step: Step, rests: readonly Rest[], k: number): void {
  let next = k;
  rests.slice(0, -1).forEach(({ free, handed }, index) => {
    // The same operations in the same order as in the criterion, so both agree on whether anything is lacking.
    let lack = need(free.width, free.height, step.weight(handed[0] ?? k));
    for (const disk of handed) {
      lack -= step.weight(disk);
      step.give(disk, index);
    }
    next = step.fill(next, index, lack);
  });
  step.recurse(rests.map(({ free }) => free));
}

interface Part {
  readonly rows: readonly { readonly upright: boolean; readonly disks: readonly number[] }[];
  readonly handed: readonly number[];
}

const digits = (text: string): number[] => [...text].map(Number);

const readPart = (text: string): Part => ({
  rows: [...text.matchAll(/([VH])(\d+)/g)].map(([, way, disks]) => ({
    upright: way === "V",
    disks: digits(disks),
  })),
  handed: digits(/\+(\d+)/.exec(text)?.[1] ?? ""),
});

/** Each row takes its thickness off the left side or the bottom of the free area. */
function placePart(step: Step, { rows, handed }: Part, whole: Area): Rest {
  let free = whole;
  for (const { upright, disks } of rows) {
    const { x, y, width, height } = free;
    const taken = thickness(step, disks, upright ? height : width);
    const band = upright
      ? area(x, y, Math.min(taken, width), height)
      : area(x, y, width, Math.min(taken, height));
    placeRow(step, disks, band, upright);
    free = upright ? area(x + taken, y, width - taken, height) : area(x, y + taken, width, height - taken);
  }
  return { free, handed };
}

function stripLayout(word: string): Placement {
  const rows = word.slice("SV ".length).split(",").map(digits);
  const disks = rows.flat();
  const weight = (step: Step) => disks.reduce((sum, k) => sum + step.weight(k), 0);
  return {
    variant: word,
    needsExactTotal: true,
    place: (step) => paidStrip(step, rows, weight(step), word.startsWith("SV")),
  };
}

/** The placement that a word describes, such as "V12 H3", "SV 1,2,34" or "X:s1 [H1] [H23 +45] k=6". */
export function layout(word: string): Placement {
  if (word.startsWith("S")) return stripLayout(word);
  const cut = /([XY]):(\w+) \[(.*)\] \[(.*)\] k=(\d)$/.exec(word);
  const opening = readPart(word.slice(0, cut?.index));
  const open = (step: Step) => placePart(step, opening, area(0, 0, step.length, 1)).free;
  if (!cut) return { variant: word, place: (step) => step.recurse([open(step)]) };

  const [, axis, distance, firstText, secondText, tail] = cut;
  const [firstPart, secondPart] = [readPart(firstText), readPart(secondText)];
  function place(step: Step, criteria: Criteria): void {
    const { x, y, width, height } = open(step);
    const at = criteria.value(distance);
    const [first, second] =
      axis === "X"
        ? [area(x, y, at, height), area(x + at, y, width - at, height)]
        : [area(x, y, width, at), area(x, y + at, width, height - at)];
    shareTail(step, [placePart(step, firstPart, first), placePart(step, secondPart, second)], Number(tail));
  }
  return { variant: word, place };
}
