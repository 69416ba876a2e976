import { expect, test } from "vitest";
import { replay } from "../../../checker/kernel/file/replay.js";
import { surveyLemma } from "../../../checker/kernel/file/survey.js";
import { Domain } from "../../../checker/kernel/rules/domain.js";
import { statusOf, surveyedOf } from "../../../checker/kernel/verdict.js";
import { nodeHost } from "../../../checker/node/host.js";
import { certificate, first, fullTree } from "./forge.js";

const file = Buffer.from(
  certificate(
    "var x in [0, 1] claim c: x < 2",
    fullTree(6, () => first),
  ),
);
const { tally, digests } = surveyLemma(file, nodeHost);
const surveyed = surveyedOf(tally, digests);
const share = (part, parts) => replay({ file, sha512: surveyed.sha512, part, parts }, nodeHost);

test("the kernel alone verifies a certificate, in any number of shares", () => {
  expect(statusOf(surveyed, [share(0, 1)])).toBe("verified");
  expect(statusOf(surveyed, [share(0, 3), share(1, 3), share(2, 3)])).toBe("verified");
});

test.each([
  ["no share", []],
  ["a share that is missing", [share(0, 2)]],
  ["one share twice, whose counts add up", [share(0, 2), share(0, 2)]],
  ["shares of different deals, whose counts add up", [share(0, 3), share(1, 2)]],
  ["a share of another file", [{ ...share(0, 1), sha512: "another" }]],
  ["a share that was cut short", [{ ...share(0, 1), killed: 63 }]],
])("%s gives no verdict", (_, shares) =>
  expect(() => statusOf(surveyed, shares)).toThrow("not every leaf was replayed"),
);

test.each([
  [0n, 16],
  [-1n, 16],
  [1n, -1],
])(
  "there is no grid of denominator %d and precision %d, whatever the schemas let through",
  (denominator, precision) =>
    expect(() => new Domain(tally.statement, denominator, precision)).toThrow("unit is not positive"),
);
