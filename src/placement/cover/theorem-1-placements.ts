/** The placements behind theorem-1.lemma. Names are those of that file; docs/covering.md has the table. */
import { type Criteria, definition } from "./criteria.js";
import { cheapest } from "./recursion.js";
import type { Placement } from "./routines.js";
import { area, type Area, between, type Step } from "./step.js";

const side = definition("definitions.lemma", "side", 2);
const column = definition("definitions.lemma", "column", 2);
const stripWidth = definition("definitions.lemma", "strip_width", 2);
const lemma4Width = definition("definitions.lemma", "lemma_4_width", 1);

const rightOf = (step: Step, left: number): Area => between(left, step.length, 0, 1);

/** Disk k covers a strip of height 1 from `left`. Returns where it ends. */
function strip(step: Step, k: number, left: number): number {
  const width = side(step.weight(k), 1);
  step.place(k, area(left, 0, width, 1));
  return left + width;
}

/** As `strip`, where the disk's bulge counts too. */
function bulgingStrip(step: Step, k: number, left: number): number {
  const width = side(step.weight(k), 1);
  step.pin(k, left + width / 2, 1 / 2);
  return left + width;
}

type Pair = readonly [lower: number, upper: number];

const columnWidth = (step: Step, [lower, upper]: Pair): number =>
  column(step.weight(lower), step.weight(upper));

/** Two disks, one above the other, cover a strip of height 1 from `left`. Returns where it ends. */
function stack(step: Step, pair: Pair, left: number): number {
  const [lower, upper] = pair;
  const joint = 1 / 2 + 2 * (step.weight(lower) - step.weight(upper));
  const right = left + step.affordable(upper, 1 - joint, columnWidth(step, pair));
  step.place(lower, between(left, right, 0, joint));
  step.place(upper, between(left, right, joint, 1));
  return right;
}

/** Disk k covers its inscribed square at the origin. Returns the side. */
function corner(step: Step, k: 1 | 3, criteria: Criteria): number {
  const q = criteria.value(`q${k}`);
  step.place(k, area(0, 0, q, q));
  return q;
}

/** Disk k covers as much as it can of the width above the corner square of side q. Returns that width. */
function aboveCorner(step: Step, k: number, q: number): number {
  const width = side(step.weight(k), 1 - q);
  step.place(k, between(0, width, q, 1));
  return width;
}

/** Disk k covers a row from `left` to the right side. Returns its height. */
function row(step: Step, k: number, left: number, bottom: number): number {
  const height = side(step.weight(k), step.length - left);
  step.place(k, area(left, bottom, step.length - left, height));
  return height;
}

/** Disks k, k + 1, ... cover two areas: the first takes them until it has enough. */
function recurseOnBoth(step: Step, k: number, first: Area, second: Area): void {
  step.fill(k, 0, cheapest(first.width, first.height, step.weight(k)).weight);
  step.recurse([first, second]);
}

/** W-I.2, which also serves the region around the worst case of two disks. */
export function stripThenTheorem1(step: Step): void {
  step.recurse([rightOf(step, strip(step, 1, 0))], "Theorem 1");
}

/** W-V.5 but for its recursion. Returns the pocket that is left. */
export function threeDisks(step: Step, criteria: Criteria): Area {
  const left = bulgingStrip(step, 1, 0);
  const height = row(step, 2, left, 0);
  const [X, Y] = [criteria.value("X"), criteria.value("Y")];
  step.place(3, between(left + X, step.length, height, 1));
  return area(left, 1 - Y, X, Y);
}

const stripThenRows = (variant: string, rows: readonly number[]): Placement => ({
  variant,
  place(step) {
    const left = strip(step, 1, 0);
    let bottom = 0;
    for (const k of rows) bottom += row(step, k, left, bottom);
    step.recurse([between(left, step.length, bottom, 1)]);
  },
});

/** The width of the strip that disks k, k + 1, ... cover by recursion. */
type RestWidth = (step: Step, k: number, criteria: Criteria) => number;

const byEitherWidth = (place: (step: Step, criteria: Criteria, width: RestWidth) => void): Placement[] => {
  const plain: RestWidth = (step, k, criteria) => stripWidth(criteria.value(`w${k}`), step.tail(k));
  const byLemma4: RestWidth = (step, k) => lemma4Width(step.tail(k));
  return [
    { variant: "strip_width", place: (step, criteria) => place(step, criteria, plain) },
    { variant: "lemma_4_width", place: (step, criteria) => place(step, criteria, byLemma4) },
  ];
};

function oneBelowTwo(step: Step, criteria: Criteria, restWidth: RestWidth): void {
  const width = step.length - restWidth(step, 4, criteria);
  const height = Math.min(1, side(step.weight(1), width));
  const joint = side(step.weight(2), 1 - height);
  step.place(1, area(0, 0, width, height));
  step.place(2, between(0, joint, height, 1));
  step.place(3, between(joint, width, height, 1));
  step.recurse([rightOf(step, width)]);
}

const aroundSquare = (above: number, beside: number): Placement => ({
  variant: `disk ${above} above`,
  place(step, criteria) {
    const q = corner(step, 3, criteria);
    step.recurse([between(aboveCorner(step, above, q), step.length, row(step, beside, q, 0), 1)]);
  },
});

// prettier-ignore
const pairings: readonly (readonly [Pair, Pair])[] = [[[1, 2], [3, 4]], [[1, 3], [2, 4]], [[1, 4], [2, 3]]];

function twoColumns(step: Step): void {
  const widths = pairings.map(([first, second]) => columnWidth(step, first) + columnWidth(step, second));
  const [first, second] = pairings[widths.indexOf(Math.max(...widths))];
  step.recurse([rightOf(step, stack(step, second, stack(step, first, 0)))]);
}

function closedNotches(step: Step, criteria: Criteria, restWidth: RestWidth): void {
  const gap = Math.max(0.01, criteria.value("x") - criteria.value("S2") - restWidth(step, 5, criteria));
  const left = bulgingStrip(step, 1, 0);
  const rise = side(step.weight(4), gap) / 2;
  step.pin(4, left + gap / 2, rise);
  step.pin(3, left + gap / 2, 1 - rise);
  step.recurse([rightOf(step, bulgingStrip(step, 2, left + gap))]);
}

export const theorem1Placements: Record<string, readonly Placement[]> = {
  W_II_1: [{ place: (step) => step.recurse([rightOf(step, 0)], "Lemma 4") }],
  W_III_1: [
    stripThenRows("no row", []),
    stripThenRows("two rows", [2, 3]),
    stripThenRows("three rows", [2, 3, 4]),
  ],
  W_III_2: [
    {
      place(step, criteria) {
        const q = corner(step, 1, criteria);
        recurseOnBoth(step, 2, rightOf(step, q), between(0, q, q, 1));
      },
    },
  ],
  W_III_3: [
    {
      place(step, criteria) {
        const left = bulgingStrip(step, 1, 0);
        const [x, y] = [criteria.value("x"), criteria.value("y")];
        recurseOnBoth(step, 2, area(left, 0, x, y), area(left, 1 - y, x, y));
      },
    },
  ],
  W_IV_1: [
    {
      place(step, criteria) {
        const stacked = columnWidth(step, [1, 2]) > criteria.value("S1") + criteria.value("S2");
        step.recurse([rightOf(step, stacked ? stack(step, [1, 2], 0) : strip(step, 2, strip(step, 1, 0)))]);
      },
    },
  ],
  W_IV_2: [
    {
      variant: "level cut",
      place(step, criteria) {
        const q = corner(step, 1, criteria);
        const t = aboveCorner(step, 2, q);
        recurseOnBoth(step, 3, between(q, step.length, 0, q), between(t, step.length, q, 1));
      },
    },
    {
      variant: "upright cut",
      place(step, criteria) {
        const q = corner(step, 1, criteria);
        recurseOnBoth(step, 3, rightOf(step, q), between(aboveCorner(step, 2, q), q, q, 1));
      },
    },
  ],
  W_V_1: [
    { place: (step) => step.recurse([rightOf(step, strip(step, 3, strip(step, 2, strip(step, 1, 0))))]) },
  ],
  W_V_2: byEitherWidth(oneBelowTwo),
  W_V_3: [
    {
      place(step) {
        const left = stack(step, [2, 3], 0);
        step.recurse([between(left, step.length, row(step, 1, left, 0), 1)]);
      },
    },
  ],
  W_V_4: [aroundSquare(1, 2), aroundSquare(2, 1)],
  W_V_5: [{ place: (step, criteria) => step.recurse([threeDisks(step, criteria)]) }],
  W_VI_1: [
    {
      place(step, criteria) {
        const q = corner(step, 1, criteria);
        const [t, h] = [aboveCorner(step, 4, q), row(step, 2, q, 0)];
        step.place(3, between(Math.min(t, q), step.length, Math.min(h, q), 1));
        step.recurse([]);
      },
    },
  ],
  W_VI_2: [{ place: twoColumns }],
  W_VI_3: byEitherWidth(closedNotches),
};
