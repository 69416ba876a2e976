import fc from "fast-check";
import { expect, test } from "vitest";
import { statementLines } from "../../../checker/kernel/language/wording.js";
import { StatementError } from "../../../checker/kernel/language/tokens.js";
import { read, written, xyz } from "./read.js";

const options = { seed: 3, numRuns: 1500 };
const words =
  `lemma cite import def let var in assume claim otherwise if then else and or not true false x y f k
  pi min sqrt constructor 0 1 .5 1e999 1e-9 < <= > >= = != + - * / ^ ( ) [ ] , : "b" "" " # '`.split(/\s+/);
const piece = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...words) },
  fc.string({ unit: "binary", maxLength: 2 }),
);

function outcome(text) {
  try {
    return read(text, { b: "def k = 2" });
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    expect(error.message).toMatch(/^(a\.lemma|b):\d+:\d+: \S/);
  }
}

test("a statement with random edits is read, or refused at a place", () => {
  const good = `lemma "t" import "b" def f ( a , p ) = if p then a ^ k else - a var x in [ 0 , pi ]
    let y = min ( x , 1 ) assume a : not 0 < x <= 1 claim c : f ( y , x != 1 ) > .5 or false`.split(/\s+/);
  const edits = fc.array(fc.tuple(fc.nat(good.length), fc.nat(2), fc.array(piece, { maxLength: 2 })), {
    maxLength: 3,
  });
  const results = fc.sample(edits, options).map((list) => {
    const tokens = list.reduce((all, [at, cut, added]) => all.toSpliced(at, cut, ...added), good);
    return outcome(tokens.join(" ")) !== undefined;
  });
  expect(new Set(results)).toEqual(new Set([true, false]));
});

test("any text is read, or refused at a place", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(piece).map((all) => all.join("")),
  );
  fc.assert(
    fc.property(text, (input) => void outcome(input)),
    options,
  );
});

test("the printed statement means what the written one does", () => {
  const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(" "));
  const one = (text) => fc.constantFrom(...text.split(" "));
  const { number } = fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 4 },
      one("x y 1 2. .5 1e1 pi"),
      joined(tie("number"), one("+ - * /"), tie("number")),
      joined(one("-"), tie("number")),
      joined(one("( sin( max(z,"), tie("number"), one(") )^2 )^-1")),
      joined(one("(if"), tie("condition"), one("then"), tie("number"), one("else"), tie("number"), one(")")),
    ),
    condition: fc.oneof(
      { maxDepth: 2 },
      joined(tie("number"), one("< <= > >= = !="), tie("number")),
      joined(one("not( ("), tie("condition"), one("and or"), tie("condition"), one(")")),
    ),
  }));
  const property = fc.property(number, (expression) => {
    const first = read(`${xyz} let it = ${expression}`);
    const again = read(statementLines(first).join("\n"));
    expect(written(again.names.get("it"))).toBe(written(first.names.get("it")));
  });
  fc.assert(property, { ...options, numRuns: 300 });
});
