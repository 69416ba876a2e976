import { describe, expect, it } from "vitest";
import { verdicts } from "./cells.js";

// A row is a box, a condition that the rule just shows, and near misses that are wrong somewhere in the box.
const [unit, around, both] = ["x in [0, 1]", "x in [-1, 2]", "x in [1, 2] y in [3, 5]"];

const byIntervals = {
  "ties, strict against weak": [
    [unit, "x <= 1", "x < 1"],
    [unit, "x >= 0", "x > 0"],
    [unit, "not x < 0", "not x <= 0"],
    [unit, "x != 1.001", "x != 1", "x != 0.5"],
    ["x in [1, 1]", "x = 1", "x != 1", "x < 1", "x = 1.0000000000000000000000001"],
    [unit, "0 <= x <= 1", "0 <= x < 1", "0 < x <= 1"],
    [
      "",
      "0.1 + 0.2 = 0.3",
      "0.1 + 0.2 > 0.3",
      "1 / 3 <= 0.33333333333333333333",
      "1e-30 <= 0",
      "-1e-30 >= 0",
    ],
  ],
  arithmetic: [
    [both, "4 <= x + y <= 7", "4 < x + y", "x + y < 7"],
    [both, "-4 <= x - y <= -1", "-4 < x - y", "x - y < -1"],
    [around, "-2 <= -x <= 1", "-2 < -x", "-x < 1"],
    [`${around} y in [-3, 1]`, "-6 <= x * y <= 3", "-6 < x * y", "x * y < 3"],
    [both, "0.2 <= x / y <= 0.667", "0.2 < x / y", "x / y <= 0.666666666666666666"],
    [`${around} y in [-4, -2]`, "-1 <= x / y <= 0.5", "-1 < x / y", "x / y < 0.5"],
    [around, "0 <= abs(x) <= 2", "0 < abs(x)", "abs(x) < 2"],
    [around, "0 <= x^2 <= 4", "0 < x^2", "x^2 < 4"],
    [around, "-1 <= x^3 <= 8", "-1 < x^3", "x^3 < 8"],
    [around, "-1 <= min(x, 1) <= 1", "-1 < min(x, 1)", "min(x, 1) < 1"],
    [around, "1 <= max(x, 1) <= 2", "1 < max(x, 1)", "max(x, 1) < 2"],
    ["x in [1, 4]", "1 <= sqrt(x) <= 2", "1 < sqrt(x)", "sqrt(x) < 2"],
    ["", "3.14159265 < pi < 3.14159266", "pi <= 3.14159265358979323846", "pi >= 3.14159265358979323847"],
  ],
  "extremes inside the box": [
    ["x in [1, 2]", "sin(x) <= 1", "sin(x) < 1"],
    ["x in [-2, -1]", "sin(x) >= -1", "sin(x) > -1"],
    ["x in [6, 7]", "cos(x) <= 1", "cos(x) < 1"],
    ["x in [-4, -3]", "cos(x) >= -1", "cos(x) > -1"],
    ["x in [0, 0]", "cos(x) = 1 and sin(x) = 0", "cos(x) < 1", "sin(x) != 0"],
  ],
  "edges of domains": [
    [unit, "sqrt(x) >= 0", "sqrt(x - 1e-30) >= 0"],
    [unit, "log(x + 0.001) < 9", "log(x) < 9"],
    [
      unit,
      "1 / (x + 0.001) > 0",
      "1 / x > 0",
      "0 / x = 0",
      "x^-1 > 0",
      "1 / (x - 1) < 0",
      "1 / (x - 0.5) != 0",
    ],
    [unit, "asin(x) < 2", "asin(x + 1e-30) < 2"],
    [unit, "asin(-x) < 2", "asin(-x - 1e-30) < 2"],
    [unit, "acos(x) < 4", "acos(x + 1e-30) < 4"],
    [unit, "acos(-x) < 4", "acos(-x - 1e-30) < 4"],
    [unit, "tan(x + 0.57) < 1e9", "tan(x + 0.571) < 1e9", "tan(pi / 2) != 0", "tan(x - 1.571) < 1e9"],
    [unit, "tan(x + 3.7) < 1e9", "tan(x + 3.8) < 1e9", "tan(x - 4.8) < 1e9", "tan(7 * x) < 1e9"],
    [unit, "x^0 = 1", "(1 / x)^0 = 1", "0 * log(x) = 0", "min(0, 1 / x) <= 0", "abs(1 / x) >= 0"],
  ],
  "undefined values in logic": [
    [unit, "1 / x > 0 or x >= 0", "1 / x > 0 or x > 0", "1 / x > 0 or not 1 / x > 0"],
    [unit, "not (false or x > 1)", "not (false or x >= 1)", "not (x >= 1 or false)"],
    [unit, "true and x <= 1", "true and x < 1", "x < 1 and true"],
    [unit, "x >= 0 or 1 / x > 0", "x < 0 or 1 / x > 0"],
    [unit, "not (1 / x > 0 and x < 0)", "not (1 / x < 0 and x >= 0)", "1 / x > 0 and true"],
    [unit, "not (false and 1 / x > 0)", "not (true and 1 / x < 0)", "not log(x) > 0"],
    [unit, "if x >= 0 then true else 1 / x > 0", "if x > 0 then true else 1 / x > 0"],
    [unit, "if x < 0 then 1 / x > 0 else true", "if x <= 0 then 1 / x > 0 else true"],
    [
      unit,
      "if x > 0 then true else true",
      "if 1 / x > 0 then true else true",
      "if x > 0 then true else false",
    ],
    [unit, "(if x > 0 then 1 else 2) <= 2", "(if x > 0 then 1 else 2) < 2", "(if x > 0 then 1 else 2) > 1"],
    [unit, "(if x < 0 then log(x) else 1) = 1", "(if log(x) > 9 then 1 else 1) = 1"],
  ],
};

const byPlanes = {
  "ties, strict against weak": [
    [unit, "x <= x", "x < x"],
    [unit, "not x < x", "not x <= x"],
    [unit, "x < x + 0.001", "x < x + 0", "x <= x - 1e-30"],
    [unit, "not x + 0.001 <= x", "not x + 0 <= x"],
    [both, "x + y = y + x", "x + y != y + x", "x + y = y + x + 1e-30"],
  ],
  "sums and products": [
    [both, "-x + y - (y - x) >= 0", "-x + y - (y - x) > 0"],
    [both, "x * y >= 4 * x + 1.5 * y - 6.5", "x * y > 4 * x + 1.5 * y - 6.5"],
    [both, "x * y <= 4 * x + 1.5 * y - 5.5", "x * y < 4 * x + 1.5 * y - 5.5"],
    [unit, "x^2 >= x - 0.25", "x^2 > x - 0.25"],
    [unit, "x^2 <= x", "x^2 < x"],
    [unit, "x^1 = x", "x^1 < x"],
  ],
  "quotients and roots": [
    ["x in [1, 2]", "1 / x <= 1.500001 - x / 2", "1 / x < 1.5 - x / 2"],
    ["x in [1, 2]", "1 / x >= 1.33 - x / 2", "1 / x >= 1.4143 - x / 2"],
    ["x in [-2, -1]", "1 / x >= -1.500001 - x / 2", "1 / x > -1.5 - x / 2"],
    ["x in [-2, -1]", "1 / x <= -1.33 - x / 2", "1 / x <= -1.4143 - x / 2"],
    [unit, "sqrt(x) >= x", "sqrt(x) > x"],
    [unit, "sqrt(x) <= x + 0.25", "sqrt(x) < x + 0.25"],
  ],
  "absolute values": [
    [around, "abs(x) >= x", "abs(x) > x", "abs(x) <= x"],
    ["x in [-2, 1]", "abs(x) >= -x", "abs(x) > -x"],
    [unit, "abs(x) + 0 <= x", "abs(x) + 0 < x"],
    ["x in [-1, 0]", "abs(x) + 0 <= -x", "abs(x) + 0 < -x"],
    ["x in [-1, 3]", "abs(x) + 0 <= x / 2 + 1.5", "abs(x) + 0 < x / 2 + 1.5"],
    [around, "abs(x - x) <= 0", "abs(x - x) < 0", "abs(x - x - 0.001) <= 0", "abs(x - x + 0.001) <= 0"],
  ],
  "min, max and if": [
    [both, "max(x, y) = y and max(y, x) = y", "max(x, y) = x", "max(x, y) < y"],
    [both, "min(x, y) = x and min(y, x) = x", "min(x, y) = y", "min(x, y) > x"],
    [around, "max(x, -x) >= x", "max(x, -x) > x", "max(x, -x) <= x"],
    [around, "min(x, -x) <= -x", "min(x, -x) < -x", "min(x, -x) >= -x"],
    ["x in [-1, 3]", "max(x, 0) <= 0.75 * x + 0.75", "max(x, 0) < 0.75 * x + 0.75"],
    ["x in [-1, 3]", "min(x, 0) >= 0.25 * x - 0.75", "min(x, 0) > 0.25 * x - 0.75"],
    [unit, "(if x >= 0 then x else log(x)) = x", "(if x > 0 then x else log(x)) = x"],
    [unit, "(if x < 0 then log(x) else x) = x", "(if x <= 0 then 1 else x) = x"],
    [unit, "(if x < 1 then x else x + 2) >= x", "(if x < 1 then x else x + 2) <= x + 1.999"],
    [unit, "(if x < 1 then x else x - 2) <= x", "(if x < 1 then x else x - 2) >= x - 1.999"],
  ],
  chords: [
    [unit, "x^3 <= x", "x^3 < x"],
    [unit, "x^3 >= x - 0.75", "x^3 >= x - 0.3849"],
    [unit, "exp(x) <= 1.7183 * x + 1.0001", "exp(x) <= 1.7182 * x + 1"],
    [unit, "exp(x) >= 1.718 * x + 0.66", "exp(x) >= 1.718 * x + 0.789"],
    [unit, "sin(x) >= 0.84 * x - 0.001", "sin(x) >= 0.8415 * x"],
    [unit, "sin(x) <= 0.842 * x + 0.106", "sin(x) <= 0.842 * x + 0.059"],
    [unit, "cos(x) <= 1.126 - 0.459 * x", "cos(x) <= 1.107 - 0.459 * x"],
    ["x in [1, 1.1]", "tan(x) >= 4.07 * x - 2.54", "tan(x) >= 4.07 * x - 2.528"],
    ["x in [1, 2]", "log(x) <= 0.694 * x - 0.568", "log(x) <= 0.694 * x - 0.636"],
    ["x in [1, 1.5]", "atan(x) <= 0.395 * x + 0.415", "atan(x) <= 0.395 * x + 0.402"],
    ["x in [0, 0.5]", "asin(x) >= 1.047 * x - 0.025", "asin(x) >= 1.047 * x - 0.009"],
    ["x in [0, 0.5]", "acos(x) <= 1.596 - 1.047 * x", "acos(x) <= 1.58 - 1.047 * x"],
    [unit, "asin(x) <= 1.571 * x + 0.001", "asin(x) <= 1.57 * x", "asin(x) >= 1.57 * x - 0.33"],
    [unit, "acos(x) >= 1.57 - 1.571 * x", "acos(x) >= 1.571 - 1.571 * x", "acos(x) <= 1.9 - 1.571 * x"],
  ],
  logic: [
    [unit, "x < x or x <= x", "x < x or x < x + 0"],
    [unit, "x <= x and x <= x + 0", "x <= x and x < x", "x < x and x <= x"],
    [unit, "not (x <= x and x < x)", "not (x <= x and x <= x + 0)"],
    [unit, "not (x < x or x < x + 0)", "not (x < x or x <= x)"],
    [unit, "1 / x > 0 or x <= x", "1 / x <= 1 / x", "log(x) - log(x) <= 0", "not 1 / x < 1 / x"],
    [
      unit,
      "if x > 0 then x <= x else x >= x + 0",
      "if x > 0 then x <= x else x < x",
      "if x < 1 then x <= x else false",
    ],
    [
      unit,
      "if x >= 0 then x <= x else false",
      "if x >= 0 then x < x else true",
      "if x > 0 then x < x else true",
    ],
    [
      unit,
      "if x < 0 then false else x <= x",
      "if x < 0 then true else x < x",
      "if 1 / x > 0 then x <= x else true",
    ],
  ],
};

describe.each([
  ["the interval rule", byIntervals, ["true", "true"]],
  ["the linear rule", byPlanes, ["open", "true"]],
])("%s", (_, groups, expected) => {
  describe.each(Object.entries(groups))("%s", (_, rows) => {
    it.each(rows.map(([box, hit, ...misses]) => [hit, box, misses]))("%s for %s", (hit, box, misses) => {
      expect(verdicts(box, hit)).toEqual(expected);
      for (const miss of misses)
        for (const [precision, denominator] of [
          [20, 1000n],
          [1, 1n],
          [4, 3n],
          [128, 1n],
        ])
          expect(verdicts(box, miss, precision, denominator), miss).not.toContain("true");
    });
  });
});
