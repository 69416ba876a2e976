import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { limits } from "../../../checker/kernel/limits.js";
import { rangeOf } from "./cells.js";

// The test vectors of ITF1788, by Marco Nehmeier, Maximilian Kiesner and Oliver Heimlich.
const path = "../shared/outside/itf1788.tsv";
const present = existsSync(path);
if (!present) console.warn(`${path} is absent, so the ITF1788 vectors are skipped`);

/** A binary64 number in hex as digits * 2^exponent. Its neighbours are 2^exponent away, or half that. */
function binary(text) {
  const [, sign, whole, places, power] = /^(-?)0x(\d)\.(\w+)p([-+]\d+)$/.exec(text);
  const digits = BigInt(`0x${whole}${places}`) * (sign ? -1n : 1n);
  return { digits, exponent: digits === 0n ? -1074 : Number(power) - 4 * places.length };
}

const formulas = { add: "x + y", sub: "x - y", mul: "x * y", div: "x / y", sqr: "x^2" };

function enclose([name, xLo, xHi, yLo, yHi, n, ...result]) {
  const text = formulas[name] ?? (name === "pown" ? `x^${n}` : `${name}(${yLo === "-" ? "x" : "x, y"})`);
  const ends = [result[0], result[1], xLo, xHi, yLo, yHi].filter((end) => end !== "-").map(binary);
  // Enough bits for every end, and for what the reduction of a large angle cancels.
  const cancelled = ["sin", "cos", "tan"].includes(name)
    ? Math.max(0, ends[2].exponent, ends[3].exponent)
    : 0;
  const precision = 128 + cancelled + Math.max(0, ...ends.map(({ exponent }) => -exponent));
  expect(precision).toBeLessThanOrEqual(limits.precision);
  const scaled = ({ digits, exponent }) => digits << BigInt(exponent + precision);
  const [lo, hi, ...box] = ends.map(scaled);
  const sides = box.length > 2 ? [box.slice(0, 2), box.slice(2)] : [box];
  const gapAbove = ({ digits, exponent }) =>
    scaled({ digits: 1n, exponent: exponent - (digits === -(2n ** 52n) && exponent > -1074 ? 1 : 0) });
  const gaps = [gapAbove(ends[0]), gapAbove({ ...ends[1], digits: -ends[1].digits })];
  return { range: rangeOf(text, sides, 1n << BigInt(precision)), lo, hi, gaps };
}

describe.skipIf(!present)("ITF1788", () => {
  const rows = present
    ? readFileSync(path, "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split("\t"))
    : [];
  const total = rows.filter((row) => row[8] === "total");

  it("has all its rows", () => expect([total.length, rows.length]).toEqual([1120, 1128]));

  it("gives no range where the input leaves the domain", () => {
    for (const row of rows) if (row[8] === "partial") expect(enclose(row).range, row[9]).toBeNull();
  });

  // A row gives the tightest binary64 ends, so each true end is less than one gap inside. Ours must reach
  // past the next binary64 number inside, and may stick out by no more than 2^-32 of a gap.
  it.each([...new Set(total.map(([name]) => name))])("encloses %s tightly", (name) => {
    const wrong = total.filter((row) => {
      if (row[0] !== name) return false;
      const { range, lo, hi, gaps } = enclose(row);
      const inside = range && [range[0] - lo, hi - range[1]];
      return !inside?.every((by, end) => by < gaps[end] && -by <= gaps[end] >> 32n);
    });
    expect(wrong.map((row) => row[9])).toEqual([]);
  });
});
