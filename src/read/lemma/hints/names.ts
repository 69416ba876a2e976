import { distance } from "fastest-levenshtein";
import { StatementError } from "../../../../checker/api/language.js";
import { codeOf, groupAt, name } from "../layout.js";
import { pattern, type Hint, type Rule, type Spot } from "./spot.js";

const synonyms = new Map([
  ...["sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2"].flatMap((stem) =>
    ["arc", "ar", "arg"].map((prefix) => [prefix + stem, `a${stem}`] as const),
  ),
  ...Object.entries({
    fabs: "abs",
    log_2: "log2",
    log_e: "log",
    tg: "tan",
    arctg: "atan",
    True: "true",
    False: "false",
  }),
]);

// As definitions, since a formula pasted in the place of a call would lack its brackets.
const missingFunctions = new Map(
  Object.entries({
    cot: "(t) = cos(t)/sin(t)",
    sec: "(t) = 1/cos(t)",
    csc: "(t) = 1/sin(t)",
    coth: "(t) = 1/tanh(t)",
    sech: "(t) = 1/cosh(t)",
    csch: "(t) = 1/sinh(t)",
    log10: "(t) = log(t)/log(10)",
    log1p: "(t) = log(1 + t)",
    expm1: "(t) = exp(t) - 1",
    erfc: "(t) = 1 - erf(t)",
    cbrt: "(t) = if t >= 0 then abs(t)^(1/3) else -abs(t)^(1/3)",
    sign: "(t) = if t > 0 then 1 else if t < 0 then -1 else 0",
    sgn: "(t) = if t > 0 then 1 else if t < 0 then -1 else 0",
    pow: "(a, b) = a^b",
    hypot: "(a, b) = sqrt(a^2 + b^2)",
  }),
);

/** A word of one or two letters is near too many others, so it must match but for its case. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const sorted = (text: string) => [...text].sort().join("");
  const gap = (other: string) =>
    other.toLowerCase() === word.toLowerCase()
      ? 0
      : sorted(other) === sorted(word)
        ? 1
        : distance(word, other);
  const most = word.length < 3 ? 0 : word.length / 3;
  const near = [...candidates].filter((other) => other !== word && gap(other) <= most);
  return near.sort((a, b) => gap(a) - gap(b))[0];
}

/** The word as a product of known values, if it is one. */
function factorsOf(word: string, values: ReadonlySet<string>): string[] | undefined {
  if (word.length > 12) return undefined;
  if (values.has(word)) return [word];
  for (const value of values) {
    const rest = word.startsWith(value) ? factorsOf(word.slice(value.length), values) : undefined;
    if (rest) return [value, ...rest];
  }
  return undefined;
}

function unknownFunction(spot: Spot, group: string): Hint | string {
  const { word, values, functions } = spot;
  const base = /^log_?(\d+)$/.exec(word)?.[1];
  const definition = missingFunctions.get(word) ?? (base && `(t) = log(t)/log(${base})`);
  if (definition) {
    const line = `def ${word}${definition}`;
    return { text: `define it first: ${line}`, edit: { from: 0, to: 0, text: `${line}\n` } };
  }
  if (word === "lg") return "write log2(...) for base 2, or log(...)/log(10) for base 10";
  if (word.endsWith("'") && functions.has(word.slice(0, -1))) {
    const line = `def ${word}(t) = diff(${word.slice(0, -1)}(t), t)`;
    return `for the derivative, define ${line}`;
  }
  const called = [...functions].find(
    (known) => word.endsWith(known) && values.has(word.slice(0, -known.length)),
  );
  if (called)
    return spot.write(0, word.length, `${word.slice(0, -called.length)}*${called}`, `${group} for a product`);
  const guess = closest(word, functions);
  return guess
    ? `did you mean ${guess}?`
    : `there is no such function; define it first, as in: def ${word}(t) = ...`;
}

function unknownValue(spot: Spot): Hint | string {
  const { word, values, functions } = spot;
  if (word === "inf" && (/\bin\s*[[(]\s*$/.test(spot.before) || /,\s*-\s*$/.test(spot.before)))
    return "this range is reversed: the low end comes first, as in (-inf, 0] or [0, inf)";
  if (/^(inf|infinity|infty|oo)$/i.test(word))
    return "infinity is only an end of a range, as in (-inf, 0] or [0, inf)";
  const sameLetters = [...values].find((known) => known.toLowerCase() === word.toLowerCase());
  if (sameLetters) return `did you mean ${sameLetters}?`;
  const called = [...functions].find(
    (known) => word.startsWith(known) && values.has(word.slice(known.length)),
  );
  if (called) return spot.write(0, word.length, `${called}(${word.slice(called.length)})`);
  const product = factorsOf(word, values)?.join("*");
  if (product) {
    const isBound = /[/^]\s*-?$/.test(spot.before);
    return spot.write(0, word.length, isBound ? `(${product})` : product, " for a product");
  }
  const guess = closest(word, values);
  return guess
    ? `did you mean ${guess}?`
    : `introduce it first, with its range, as in: var ${word} in [0, 1]`;
}

const unknownName: Rule = (spot) => {
  const { word, problem, after } = spot;
  if (!problem.startsWith("unknown name")) return undefined;
  if (spot.definedAt.has(word)) return `define ${word} before its first use; a definition cannot use itself`;
  const synonym = synonyms.get(word);
  if (synonym) return spot.write(0, word.length, synonym, ` instead of ${word}`);
  const group = groupAt(after.slice(word.length).trimStart());
  return group ? unknownFunction(spot, group) : unknownValue(spot);
};

const takenName: Rule = ({ problem, word, sources, error: { token } }) => {
  if (problem.endsWith("in its built-in meaning"))
    return `move this definition above the first use of ${word}, or choose another name`;
  if (!problem.endsWith("is already defined")) return undefined;
  const definition = new RegExp(
    String.raw`(?<=\b(?:def|let|var)\s+(?:${name}\s*,\s*)*)${word}(?![\p{L}\d_'])`,
    "gu",
  );
  const other = sources
    .flatMap((source) =>
      Array.from(codeOf(source.text).matchAll(definition), ({ index }) => ({
        ...token,
        source,
        offset: index,
      })),
    )
    .find(({ source, offset }) => source.path !== token.source.path || offset < token.offset);
  return `choose another name: this one is ${other ? `taken at ${new StatementError(other, "").message.slice(0, -2)}` : "built in"}`;
};

const wrongArguments: Rule = (spot) => {
  const { word, problem, after } = spot;
  if (/takes 0 arguments/.test(problem)) {
    const group = groupAt(after.slice(word.length).trimStart());
    if (group?.includes(",") || /[/^]\s*-?$/.test(spot.before))
      return `${word} is not a function, and a product needs its *`;
    return spot.write(0, word.length, `${word}*`, "(...) for a product");
  }
  if (/takes \d+ arguments, not 0/.test(problem) && /^\s*\^/.test(after.slice(word.length)))
    return `put the argument in brackets, and a power after it: ${word}(...)^n`;
  if (/takes \d+ arguments, not 0/.test(problem)) return `put the argument in brackets: ${word}(...)`;
  if (!problem.endsWith("takes 1 arguments, not 2") || pattern`^${name}\s*\([^(),]*\d,\d`.test(after))
    return undefined;
  if (word === "atan") return spot.write(0, word.length, "atan2", "(y, x) for the angle of the point (x, y)");
  return word === "log" ? "write log(a)/log(b) for the logarithm of a to the base b" : undefined;
};

export const nameRules = [unknownName, takenName, wrongArguments];
