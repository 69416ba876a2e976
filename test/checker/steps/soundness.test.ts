import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readStatement } from "../../../checker/kernel/language/statement.js";
import { Facts } from "../../../checker/kernel/steps/facts.js";
import { vanishes } from "../../../checker/kernel/steps/identity.js";
import { Terms } from "../../../checker/kernel/steps/terms.js";
import { theoremNamed, theorems } from "../../../checker/kernel/steps/theorems.js";
import { ExactPoint } from "../../../src/numbers/exact/point.js";
import { rational } from "../../../src/numbers/rational.js";
import { compare, fraction, textOf, valuesAt } from "../arithmetic/oracle.js";

const pick = (...values) => fc.constantFrom(...values);
const leaf = pick("x", "x", "y", "0", "1", "2", "0.5");
const number = fc.memo((depth) => {
  if (depth <= 1) return leaf;
  const part = fc.oneof(leaf, number());
  return fc.oneof(
    { weight: 6, arbitrary: fc.tuple(pick("+", "-", "*", "/"), part, part) },
    { weight: 2, arbitrary: fc.tuple(pick("^"), part, pick("0", "2", "3", "-1")) },
    { weight: 2, arbitrary: fc.tuple(pick("neg", "neg", "sqrt", "abs"), part) },
    fc.tuple(pick("if"), fc.tuple(pick("<"), leaf, leaf), part, part),
  );
});
const comparison = fc.tuple(pick("<", "<=", ">", ">=", "=", "!="), number(3), fc.oneof(pick("0"), number(2)));
const condition = fc.oneof(
  { weight: 3, arbitrary: comparison },
  fc.tuple(pick("and", "or"), comparison, comparison),
  fc.tuple(pick("not"), comparison),
  fc.tuple(pick("if"), comparison, comparison, comparison),
);
const coordinate = pick(-2n, -1n, 0n, 0n, 1n, 2n, 8n).map((n) => fraction(n, 2n));
const point = fc.record({ x: coordinate, y: coordinate });

function reader() {
  const terms = new Terms();
  const read = (term) => {
    const { names } = readStatement({ path: "a", text: `var x, y in (-inf, inf) let it = ${textOf(term)}` });
    return terms.copier()(names.get("it"));
  };
  return { terms, read };
}

const partsOf = (term) => (typeof term === "string" ? [term] : [term, ...term.slice(1).flatMap(partsOf)]);

it("finds evident only what is true at a point that fits the facts", () => {
  let evident = 0;
  const property = fc.property(
    point,
    fc.array(condition, { minLength: 3, maxLength: 6 }),
    (at, conditions) => {
      const { terms, read } = reader();
      const facts = new Facts(terms.zero, 2);
      for (const known of conditions.slice(1)) {
        const [truth] = valuesAt(known, [at]);
        if (truth !== undefined) facts.learn(read(known), truth);
      }
      expect(facts.isAbsurd).toBe(false);
      for (const part of conditions.flatMap(partsOf))
        for (const value of valuesAt(part, [at])) {
          const node = read(part);
          const shown =
            node.logicSize > 0 ? [true, false].filter((want) => facts.show(node, want)) : undefined;
          const signs = shown ? null : facts.signs(node);
          if (shown?.length) expect(shown, textOf(part)).toEqual([value]);
          if (signs && value?.exact !== false)
            expect(signs, textOf(part)).toContain(value && compare(value, fraction(0n)));
          if (shown?.length || (signs && typeof part !== "string")) evident++;
        }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(evident).toBeGreaterThan(1500);
});

it("finds an identity only where the oracle does, and finds the laws of a field", () => {
  const laws = (a, b, c) => [
    [
      ["*", a, ["+", b, c]],
      ["+", ["*", c, a], ["*", a, b]],
    ],
    [
      ["/", ["-", a, b], c],
      ["+", ["/", a, c], ["neg", ["/", b, c]]],
    ],
    [
      ["^", ["/", a, ["/", b, c]], "2"],
      ["/", ["*", ["*", a, c], ["*", c, a]], ["^", b, "2"]],
    ],
  ];
  let refused = 0;
  const three = fc.tuple(number(3), number(3), number(3));
  const property = fc.property(
    three,
    number(2),
    fc.array(point, { minLength: 6 }),
    ([a, b, c], other, points) => {
      const { read } = reader();
      for (const [at, [left, right]] of laws(a, b, c).entries()) {
        const hasValue = valuesAt(["-", left, right], points).some((value) => value !== undefined);
        if (hasValue) expect(vanishes(read(["-", left, right]), [])).toBe(true);
        const error = ["-", left, laws(a, other, c)[at][1]];
        if (!vanishes(read(error), [])) refused++;
        else
          for (const value of valuesAt(error, points))
            expect((value && compare(value, fraction(0n))) ?? 0).toBe(0);
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 150 });
  expect(refused).toBeGreaterThan(200);
});

const coordinates = [[-3n], [-1n], [-1n, 3n], [0n], [1n, 7n], [1n], [5n, 2n]].map(([p, q]) => rational(p, q));

it.each([...theorems.keys()])(
  "the theorem %s has a value and is not false, to 160 bits, on a grid",
  (name) => {
    const statement = theoremNamed(name);
    const [given, claim] = statement.constraints.map(({ node }) => node);
    let applied = 0;
    for (const x of coordinates)
      for (const y of claim.level === 2 ? coordinates : [x]) {
        const { ranges } = new ExactPoint(statement, [x, y]);
        if (ranges.of(given).lo === 0n) continue;
        applied++;
        expect(ranges.of(claim), `at ${x.p}/${x.q}, ${y.p}/${y.q}`).toMatchObject({ hi: 1n });
      }
    expect(applied).toBeGreaterThan(2);
  },
);

it("has the theorems that its specification lists", () => {
  const rows = [...theorems].map(([name, [given, claim]]) => `| \`${name}\` | \`${given}\` | \`${claim}\` |`);
  expect(readFileSync("checker/kernel/steps/SPEC.md", "utf8")).toContain(`| --- |\n${rows.join("\n")}\n\n`);
});
