/** The placements behind lemma-4.lemma, one for each of its alternatives. See docs/covering.md. */
import type { Placement } from "./routines.js";
import { coefficient, layout, paidStrip, shareTail } from "./rows.js";
import { area, type Step } from "./step.js";

const unevenSplit = (k: number): Placement => ({
  variant: `k=${k}`,
  needsExactTotal: true,
  place(step, criteria) {
    for (let disk = 1; disk < k; disk++) step.give(disk, 0);
    step.fill(k, 0, coefficient() * criteria.value("m1") - (step.tail(1) - step.tail(k)));
    step.cutByWeight("Lemma 4");
  },
});

/** The proportions for which `wall` in the lemma file holds, both relative to the first radius of a run. */
const leastRadius = 0.6;
const leastBreadth = 0.925;

/** Stacks the first run of similar disks, from disk k on, that pays for a strip broad enough for them. */
function buildWall(step: Step, k: number): void {
  const perBreadth = coefficient();
  let run: number[][] = [];
  let [firstRadius, weight] = [Infinity, 0];
  for (let disk = k; disk <= step.count; disk++) {
    const radius = Math.sqrt(step.weight(disk));
    if (radius < leastRadius * firstRadius) [run, firstRadius, weight] = [[], radius, 0];
    run.push([disk]);
    weight += step.weight(disk);
    if (weight >= leastBreadth * perBreadth * firstRadius) return paidStrip(step, run, weight, true);
  }
  step.fail();
}

const wall = (k: number): Placement => ({
  variant: `k=${k}`,
  needsExactTotal: true,
  place: (step) => buildWall(step, k),
});

const oppositeCorners = (handed: readonly number[], k: number): Placement => ({
  variant: `k=${k}`,
  place(step, criteria) {
    const [la, s1, s2] = [step.length, criteria.value("s1"), criteria.value("s2")];
    step.place(1, area(0, 0, s1, s1));
    step.place(2, area(la - s2, 1 - s2, s2, s2));
    const besideFirst = { free: area(s1, 0, la - s1, s1), handed };
    const besideSecond = { free: area(0, s1, la - s2, 1 - s1), handed: [] };
    const belowSecond = { free: area(la - s2, s1, s2, 1 - s1 - s2), handed: [] };
    shareTail(step, [besideFirst, besideSecond, belowSecond], k);
  },
});

const layouts = (...words: string[]): Placement[] => words.map(layout);

export const lemma4Placements: Record<string, readonly Placement[]> = {
  S_I_1: [{ needsExactTotal: true, place: (step) => step.splitGreedily("Lemma 4") }],
  S_I_2: [4, 5, 6, 7, 8].map(unevenSplit),
  S_II_1: layouts(
    "SV 1,2",
    "SV 1,2,3",
    "SV 1,2,3,4",
    "SV 1,2,3,4,5",
    "SV 1,2,3,4,5,6",
    "SV 1,2,34",
    "SV 1,2,34,56",
    "SH 1,2,3",
    "SH 1,2,3,4",
    "SH 1,2,3,4,5",
    "SH 1,2,3,4,5,6",
  ),
  S_III_1: [2, 3, 4, 5, 6, 7].map(wall),
  S_IV_1: layouts("X:s1 [H1] [+2345] k=6", "X:s1 [H1] [H23 +45] k=6", "X:s1 [H1] [H234 +5] k=6"),
  S_V_1: [oppositeCorners([], 3), oppositeCorners([3, 4, 5, 6], 7)],
  S_VI_1: layouts("V12 Y:s3 [V3] [+4] k=5", "V12 X:s3 [H3] [+4] k=5"),
  S_VI_2: layouts("V12", "V12 H3", "V12 H3 H4", "V12 H3 V4"),
  S_VII_1: layouts("Y:s1 [V1 H34 V2] [+5] k=6"),
  S_VII_2: layouts("V12 V34", "V12 V34 H5", "V12 V34 H5 H6"),
  S_VII_3: layouts("V12 H34"),
  S_VIII_1: layouts("H123 V45", "H125 V34"),
  S_IX_3: layouts("V12 V456 H3"),
  S_X_1: layouts("V12 V34 V56", "V123 V456"),
  S_X_2: layouts("V12 V34 H5 H6 H7"),
  extra_strip: layouts("SV 1,6,7", "SV 3,4,5,6,7"),
  extra_rows: layouts("H12 H34 H567", "H2345 V1", "V12 H4567", "V345 H12", "V3467 H12"),
  extra_corner: layouts(
    "X:s1 [H1 +2] [H3456] k=7",
    "X:s1 [H1 H23] [H4567] k=8",
    "X:s1 [H1 H4567 V2 +3] [] k=8",
    "X:s1 [H1] [H23 H456] k=7",
    "X:s1 [H1] [H234 H567] k=8",
  ),
  extra_cut: layouts(
    "X:m2 [+2356] [H1 +4] k=7",
    "X:m2 [+3] [H1 V2 H567 +4] k=8",
    "X:m2 [+3] [H1 V4567 H2] k=8",
    "X:m2 [V234] [H1] k=5",
    "X:m4 [H34 +56] [H12] k=7",
    "X:m7 [H45 H67] [H12 +3] k=8",
    "Y:m2 [V1 +467] [V2 +35] k=8",
    "Y:m2 [V23 V45] [V1 V67] k=8",
    "Y:m7 [V3 V56] [V12 +4] k=7",
  ),
};
