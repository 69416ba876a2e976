/** Decides which columns hold the sizes, the counts and the names. */
import { type Meaning, meaningOf } from "./headings.js";
import { isDamagedNumber, isNumeric, withPoint } from "./numerals.js";
import { quoted, refuse } from "./size.js";
import type { Notify, Table } from "./table.js";

/** Indices, or -1 for a column that is absent. */
export interface Columns {
  readonly size: number;
  readonly count: number;
  readonly name: number;
}

function contentOf({ rows }: Table, column: number): "none" | "text" | "whole" | "numbers" {
  const cells = rows.map((row) => row.cells[column] ?? "").filter((cell) => cell !== "");
  if (cells.length === 0) return "none";
  const numbers = cells.filter(isNumeric);
  if (numbers.length < cells.length / 2 && !cells.every(isDamagedNumber)) return "text";
  return numbers.every((cell) => /^[+-]?\d+(?:\.0*)?$/.test(withPoint(cell))) ? "whole" : "numbers";
}

function sizeByHeading(
  heading: readonly string[],
  meanings: (Meaning | undefined)[],
  round: boolean,
): number {
  const preferred: Meaning[] = round ? ["radius", "diameter", "size", "side"] : ["side", "size", "radius"];
  const best = preferred.find((meaning) => meanings.includes(meaning));
  const wrong = meanings.findIndex((meaning) => meaning === "area" || meaning === "diameter");
  if (!best && wrong >= 0)
    refuse(`the column ${quoted(heading[wrong])} does not hold ${round ? "radii" : "side lengths"}`);
  if (!best) return -1;
  const [first, last] = [meanings.indexOf(best), meanings.lastIndexOf(best)];
  if (first !== last)
    refuse(
      `both ${quoted(heading[first])} and ${quoted(heading[last])} could be the sizes; keep one of them`,
    );
  return first;
}

export function findColumns(table: Table, round: boolean, notify: Notify): Columns {
  const { heading = [], rows, rowWord } = table;
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), heading.length);
  const meanings = Array.from({ length: width }, (_, column) => meaningOf(heading[column] ?? ""));
  if (width === 1) return { size: Math.max(0, sizeByHeading(heading, meanings, round)), count: -1, name: -1 };

  const contents = meanings.map((_, column) => contentOf(table, column));
  const numeric = [...contents.keys()].filter((at) => contents[at] === "whole" || contents[at] === "numbers");
  const name = contents.findIndex((content, at) => content === "text" && (meanings[at] ?? "name") === "name");
  let size = sizeByHeading(heading, meanings, round);
  let count = meanings.indexOf("count");
  // A "number" to the right of the sizes counts them. To the left it numbers the rows.
  if (count < 0 && size >= 0)
    count = heading.findIndex((text, at) => at > size && /^(number|#)$/i.test(text));
  const unclaimed = numeric.filter((at) => at !== count && meanings[at] === undefined);

  if (size < 0 && unclaimed.length <= 1)
    size = unclaimed[0] ?? contents.findLastIndex((c, at) => c === "text" && at !== count);
  if (size < 0 && unclaimed.length === 2 && count < 0) {
    const [left, right] = unclaimed;
    if (contents[left] === "numbers" && contents[right] === "whole") [size, count] = [left, right];
    else if (contents[left] === "whole" && contents[right] === "numbers" && name >= 0 && name < left)
      [size, count] = [right, left];
    if (size >= 0)
      notify(`column ${size + 1} is taken as the sizes, and column ${count + 1} as their counts`);
  }
  if (size < 0) {
    const row = rows.find(({ cells }) => unclaimed.every((at) => cells[at])) ?? rows[0];
    refuse(
      `${rowWord} ${row.number}: cannot tell which column holds the sizes; name the columns, as in "size,count"`,
    );
  }
  for (const column of unclaimed) {
    if (column === size || column === count) continue;
    if (heading[column]) notify(`the column ${quoted(heading[column])} is not used`);
    else if (column > size) {
      const row = rows.find(({ cells }) => cells[column]) ?? rows[0];
      refuse(`${rowWord} ${row.number}: ${quoted(row.cells[column])} stands in a column without a heading`);
    }
  }
  return { size, count, name: name === size ? -1 : name };
}
