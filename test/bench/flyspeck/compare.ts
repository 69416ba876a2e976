/** Holds our reading against another: a folder of lemmas of the same names, and perhaps an index.tsv. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "csv-parse/sync";
import { Ranges } from "../../../checker/kernel/rules/interval-rule.js";
import { loadLemma } from "../../../src/read/lemma/load.js";

const unit = 1n << 128n;
/** Far above the rounding of either reading, and far below the last digit of any constant. */
const tolerance = unit >> 80n;
const points = 10;

const agree = (a, b) => (a && b ? a.lo <= b.hi + tolerance && b.lo <= a.hi + tolerance : a === b);
const outline = ({ variables, constraints }) =>
  [...variables.map(({ name }) => name.text), ...constraints.map(({ node }) => node.op)].join(" ");

/** The differences in the ranges' ends and the claims' sides, and how many of those had a value. */
function compareLemma(files, random) {
  const statements = files.map((file) => loadLemma(file));
  const [ours, theirs] = statements.map(outline);
  if (ours !== theirs) return { differences: [`it has ${ours}, against ${theirs}`], values: 0 };
  const ranges = statements.map(({ nodes }) => new Ranges(nodes, unit));
  const differences = new Set();
  let values = 0;
  for (let round = 0; round < points; round++) {
    const box = [];
    for (const { low, high } of statements[0].variables) {
      const [from, to] = [low, high].map((end) => ranges[0].setBox([...box]).of(end).lo);
      const at = from + ((to - from) * BigInt(Math.floor(random() * 2 ** 30))) / 2n ** 30n;
      box.push({ lo: at, hi: at });
    }
    for (const each of ranges) each.setBox(box);
    // A variable's range is two of the constraints.
    statements[0].constraints.forEach(({ label }, index) => {
      for (const side of [0, 1]) {
        const [a, b] = statements.map(({ constraints }, which) =>
          ranges[which].of(constraints[index].node.args[side]),
        );
        if (a && b) values++;
        if (!agree(a, b)) differences.add(`${label} differs`);
      }
    });
  }
  return { differences: [...differences], values };
}

function compareIndex(file, lemmas, costs) {
  const rows = parse(readFileSync(file), { delimiter: "\t", columns: true });
  return lemmas.flatMap(({ id, name, sharp }) => {
    const row = rows.find((each) => each.file === `${name}.lemma`);
    if (!row) return [`${name}: it is not in index.tsv`];
    const { cases = 0, boxes = 0, seconds = 0 } = costs.get(id) ?? {};
    const sameCost =
      cases === Number(row.hol_cases) &&
      boxes === Number(row.hol_boxes) &&
      Math.abs(seconds - row.hol_seconds) <= 1;
    return [
      ...(sharp === (row.sharp === "yes") ? [] : [`${name}: only one reading calls it sharp`]),
      ...(sameCost || costs.size === 0 ? [] : [`${name}: its cost in the logs differs`]),
    ];
  });
}

/** `lemmas` lie in the folder `ours`. */
export function compareReadings(ours, theirs, lemmas, costs, random) {
  const names = new Set(lemmas.map(({ name }) => name));
  const differences = readdirSync(theirs)
    .filter((file) => file.endsWith(".lemma") && file !== "definitions.lemma")
    .map((file) => basename(file, ".lemma"))
    .filter((name) => !names.has(name))
    .map((name) => `${name}: it is not in the clone`);
  let values = 0;
  for (const name of names) {
    const files = [ours, theirs].map((folder) => join(folder, `${name}.lemma`));
    const found = existsSync(files[1])
      ? compareLemma(files, random)
      : { differences: [`it is not in ${theirs}`], values: 0 };
    differences.push(...found.differences.map((difference) => `${name}: ${difference}`));
    values += found.values;
  }
  const index = join(theirs, "index.tsv");
  if (existsSync(index)) differences.push(...compareIndex(index, lemmas, costs));
  return { differences, values, points };
}
