// The translation into language 1, which certificates of the first release hold. `verify --lemma` compares with it
// token for token, so nothing that it writes may change. `TermStore.edition` says which translation is being made.

/**
 * dReal's functions in that language. On a box across the test of an `if` the checker needs both branches, so a
 * `max` keeps each defined a little beyond its own side; on that side it changes nothing.
 */
const definitions: Readonly<Record<string, string>> = {
  safesqrt: "def safesqrt(x) = sqrt(max(0, x))",
  tanh: "def tanh(x) = 1 - 2 / (exp(2 * x) + 1)",
  arctan2: `# The angle of the point (x, y), above -pi and up to pi. It is undefined at the origin.
def arctan2(y, x) =
  if y > abs(x) / 16 then pi / 2 - atan(x / max(y, abs(x) / 16))
  else if -y > abs(x) / 16 then atan(x / max(-y, abs(x) / 16)) - pi / 2
  else atan(y / x) + (if x > 0 then 0 else if y >= 0 then pi else -pi)`,
  marctan: `def marctan(x) =
  if x > 0 then atan(sqrt(x)) / sqrt(x)
  else if x < 0 then log((1 + sqrt(-x)) / (1 - sqrt(-x))) / (2 * sqrt(-x))
  else 1`,
  // The series is the sum of (-x)^k / (2k + 1), whose terms from k = 3 on add up to at most |x|^3 / (7 (1 - |x|)).
  marctan_near: `# For some rest in [-1, 1] this is marctan(x): near 0, it is the series with a bound on its remainder.
def marctan_near(x, rest) =
  if x > 0.01 then atan(sqrt(max(x, 0.01))) / sqrt(max(x, 0.01))
  else if -x > 0.01 then log(2 / (1 - sqrt(max(-x, 0.01))) - 1) / (2 * sqrt(max(-x, 0.01)))
  else 1 - x / 3 + x^2 / 5 + rest * x^3 / 6`,
};

export const firstEdition = {
  definitions,
  /** It wrote powers and hyperbolic functions with these two. */
  exponential: "exp",
  logarithm: "log",
  /** The function that it wrote by cases, and the names of the definitions for it away from the seam and near it. */
  byCases: { op: "matan", name: "marctan", nearSeam: "marctan_near" },
} as const;
