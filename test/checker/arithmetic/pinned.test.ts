import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { boundsOf, rangeOf } from "./cells.js";
import digests from "./digests.json" with { type: "json" };
import { enclosuresOf, families, resultsOf, series } from "./samples.js";

// These numbers are part of format version 1. A sound change to one can still make a stored certificate fail.

describe("on a grid of quarters", () => {
  it.each([
    ["0.3", [0, 0], [1, 2]],
    ["-0.3", [0, 0], [-2, -1]],
    ["pi", [0, 0], [12, 13]],
    ["x < 1", [0, 4], [0, 1]],
    ["x * x", [-3, 5], [-4, 7]],
    ["x^2", [-3, 5], [0, 7]],
    ["x^3", [-3, 5], [-3, 9]],
    ["x^-1", [3, 5], [3, 6]],
    ["1 / x", [-5, -3], [-6, -3]],
    ["sqrt(x)", [2, 9], [2, 6]],
    ["sqrt(x)", [4, 10], [4, 7]],
    ["sin(x)", [1, 7], [0, 4]],
    ["acos(x)", [0, 4], [0, 7]],
    ["exp(x)", [0, 4], [4, 11]],
    ["log(x)", [1, 4], [-6, 0]],
  ])("the range of %s for x in %j is %j", (text, x, range) =>
    expect(rangeOf(text, [x], 4)).toEqual(range.map(BigInt)),
  );

  it.each([
    ["x - x", [1, 3], [0, 0]],
    ["x^2", [1, 2], [0, 4]],
    ["x * x", [-1, 2], [-5, 8]],
    ["max(x, 0)", [-1, 3], [-4, 12]],
    ["max(x, 0)", [-1, 2], [0, 10]],
  ])("the linear bounds on %s for x in %j are %j sixteenths", (text, x, bounds) =>
    expect(boundsOf(text, [x], 4)).toEqual(bounds.map(BigInt)),
  );
});

describe("there is no range", () => {
  it.each([
    ["exp(x)", [0n, 1n << 1000n], 2],
    // The pole is known to lie beyond this end, yet the cosine there is not known to be positive.
    ["tan(x)", [0, 25538], 16258],
    ["tan(x)", [-25538, 0], 16258],
  ])("for %s on %s", (text, x, unit) => expect(rangeOf(text, [x], unit)).toBeNull());
});

// python.test.ts compares the same lines with the second checker, and shows which differ.
describe("the samples keep their digests", () => {
  const digest = (lines) => createHash("sha256").update(lines.join("\n")).digest("hex").slice(0, 16);
  it.each(Object.keys(families))("%s", (name) =>
    expect(digest(resultsOf(families[name]))).toBe(digests[name]),
  );
  it.each(Object.keys(series))("%s", (name) => expect(digest(enclosuresOf(name))).toBe(digests[name]));
});
