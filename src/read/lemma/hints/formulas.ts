import { keywords } from "../../../../checker/api/language.js";
import { groupAt, name, number } from "../layout.js";
import { pattern, type Rule, type Spot } from "./spot.js";

/** Other spellings of an operator, which may start before the error. Longer ones come first. */
const spellings = Object.entries({
  "==>": "=>", "-->": "=>", "->": "=>", "=<": "<=", "<>": "!=", "/=": "!=", "~=": "!=", "==": "=", "&&": "and", "&": "and",
  "||": "or", "/\\": "and", "\\/": "or", "< =": "<=", "> =": ">=",
}); // prettier-ignore

const words = new Map(
  Object.entries({
    implies: "=>",
    AND: "and",
    And: "and",
    OR: "or",
    Or: "or",
    times: "*",
    elif: "else if",
    elseif: "else if",
  }),
);

const otherOperator: Rule = (spot) => {
  const { before, after, word } = spot;
  const backOf = (typed: string) =>
    [0, 1, 2].find(
      (back) =>
        back < typed.length && before.endsWith(typed.slice(0, back)) && after.startsWith(typed.slice(back)),
    );
  if (word === "iff" || ["<=>", "<->", "<==>", "⇔", "↔"].some((typed) => backOf(typed) !== undefined))
    return "for an equivalence of P and Q write (P => Q) and (Q => P)";
  for (const [typed, meant] of spellings) {
    const back = backOf(typed);
    if (back !== undefined)
      return spot.write(back, typed.length - back, ` ${meant} `, ` instead of ${typed}`);
  }
  const meant = words.get(word);
  return meant && spot.write(0, word.length, meant, ` instead of ${word}`);
};

/** The factors of an argument without brackets, as in `sin 2x` or `log x^2`. */
function bareArgument({ values }: Spot, text: string): { length: number; argument: string } | undefined {
  const factor = pattern`^\s*((?:${number}|(${name}))(?:\^(?:${number}|${name}))?)`;
  const factors: string[] = [];
  let length = 0;
  for (let found = factor.exec(text); found; found = factor.exec(text.slice(length))) {
    if (found[2] && !values.has(found[2])) break;
    factors.push(found[1]);
    length += found[0].length;
  }
  const isOpenEnded = /^\s*[(^]/.test(text.slice(length));
  return factors.length > 0 && !isOpenEnded ? { length, argument: factors.join("*") } : undefined;
}

const callWithoutBrackets: Rule = (spot) => {
  const found = pattern`(${name})\s*(?:\^\s*(-?\d+|\(-?\d+\)))?\s*$`.exec(spot.before);
  if (!found || !spot.functions.has(found[1])) return undefined;
  const [typed, called, exponent] = found;
  if (exponent?.includes("-"))
    return `write ${spot.functions.has(`a${called}`) ? `a${called}(...) for the inverse function, or ` : ""}${called}(...)^${exponent} for a power`;
  const group = groupAt(spot.after);
  const operand = group
    ? { length: group.length, argument: group.slice(1, -1) }
    : bareArgument(spot, spot.after);
  const raised = exponent ? `^${exponent}` : "";
  if (!operand) return `put the argument in brackets: ${called}(...)${raised}`;
  const call = `${called}(${operand.argument})${raised}`;
  const goesOn = !group && /^\s*[*/]/.test(spot.after.slice(operand.length));
  return goesOn
    ? `put all of the argument in brackets, as in ${call}`
    : spot.write(typed.length, operand.length, call);
};

/** The number, name, call or bracket with which the text ends. */
function lastOperand(text: string): string | undefined {
  if (!text.endsWith(")")) return pattern`(?:${name}|${number})$`.exec(text)?.[0];
  const opening = Array.from(text.matchAll(/\(/g)).find(
    ({ index }) => groupAt(text.slice(index)) === text.slice(index),
  );
  if (!opening) return undefined;
  const called = pattern`${name}$`.exec(text.slice(0, opening.index))?.[0] ?? "";
  return (keywords.has(called) ? "" : called) + text.slice(opening.index);
}

const missingProduct: Rule = (spot) => {
  const { word, error, offset } = spot;
  const before = spot.before.replace(/[ \t]+$/, "");
  const left = lastOperand(before);
  if (!left || !spot.problem.startsWith("expected")) return undefined;
  if (pattern`^${name}$`.test(left) && !spot.values.has(left)) return undefined;
  const isAfterNumber = /^[\d.]/.test(left);
  if (error.token.kind === "number" && isAfterNumber)
    return "write a number without spaces, and a product with *";
  // An unknown word after a space is more likely an operator that the language lacks.
  const isName =
    error.token.kind === "name" && (spot.isKnown(word) || (isAfterNumber && before === spot.before));
  if (error.token.kind !== "number" && word !== "(" && !isName) return undefined;
  const right = word === "(" ? "(...)" : spot.functions.has(word) ? `${word}(...)` : word;
  const [, sign] = /([/^]\s*-?)\s*$/.exec(before.slice(0, -left.length)) ?? [];
  if (sign) return `write ${sign}(${left}*${right}) or ${sign}${left}*${right}, whichever is meant`;
  return { text: `write ${left}*${right} for a product`, edit: { from: offset, to: offset, text: "*" } };
};

const latexCommands = new Map(
  Object.entries({ le: "<=", leq: "<=", leqslant: "<=", ge: ">=", geq: ">=", geqslant: ">=", ne: "!=", neq: "!=", lt: "<", gt: ">",
    cdot: "*", times: "*", infty: "inf", land: "and", wedge: "and", lor: "or", vee: "or", neg: "not", lnot: "not", implies: "=>",
    Rightarrow: "=>", to: "=>" }),
); // prettier-ignore

const latex: Rule = (spot) => {
  const { word, after, before, offset } = spot;
  if (word === "$") {
    const [formula] = /^\$+[^$]*\$+|^\$+/.exec(after) as RegExpExecArray;
    const edit = { from: offset, to: offset + formula.length, text: formula.replaceAll("$", " ") };
    return { text: "leave out the $ signs: a formula is plain text, as in sqrt(x) <= (1 + x)/2", edit };
  }
  if (word === "{") {
    const group = groupAt(after);
    if (!group) return "use round brackets";
    const inner = group.slice(1, -1);
    return before.endsWith("_")
      ? spot.write(1, group.length, `_${inner}`, ", without braces")
      : spot.write(0, group.length, `(${inner})`, ", with round brackets");
  }
  const [typed, command] = /^\\([a-zA-Z]+|[,;! ()[\]])/.exec(after) ?? [];
  if (!typed) return undefined;
  if (/^(left|right|\W)$/.test(command))
    return { text: `leave out ${typed}`, edit: { from: offset, to: offset + typed.length, text: " " } };
  if (/^[dt]?frac$/.test(command)) {
    const above = groupAt(after.slice(typed.length));
    const below = above && groupAt(after.slice(typed.length + above.length));
    if (!below) return "write a fraction as (a)/(b)";
    return spot.write(
      0,
      typed.length + above.length + below.length,
      `((${above.slice(1, -1)})/(${below.slice(1, -1)}))`,
    );
  }
  if (command === "sqrt" && after[typed.length] === "[") return "write x^(1/n) for an nth root";
  return spot.write(0, typed.length, ` ${latexCommands.get(command) ?? command}`, ` instead of ${typed}`);
};

const decimalComma: Rule = (spot) => {
  const { before, after, word, problem } = spot;
  const line = before.slice(before.lastIndexOf("\n") + 1) + after.split("\n")[0];
  const comma = /(?<![\p{L}\d_.])(\d+),(\d+)/u.exec(line);
  if (!comma || !(/^[,;]$/.test(word) || /arguments, not [1-9]/.test(problem))) return undefined;
  const thousands = comma[2].length === 3 && comma[1] !== "0" ? `, and thousands without a comma` : "";
  return `write decimals with a point, as in ${comma[1]}.${comma[2]}${thousands}`;
};

const characters = new Map(
  Object.entries({
    "|": "write abs(x) for an absolute value, and `or` between conditions",
    "}": "use round brackets",
    "[": "use round brackets inside a formula",
    ";": "separate arguments and the ends of a range with a comma; a statement needs no ending",
    '"': "close the quotation marks on the same line",
    "'": 'put titles and paths in double quotes: "..."',
    "√": "put brackets after the root sign, as in √(x^2)",
    "°": "angles are in radians: write 30*pi/180 for 30°",
    if: "put brackets around an `if` inside a formula",
  }),
);

const strayCharacter: Rule = (spot) => {
  const { word, before, after, problem, offset } = spot;
  const isAfterValue = /[\p{L}\d_')]$/u.test(before);
  if (word === "!")
    return isAfterValue ? "there is no factorial: write its value" : "write `not`, or != for 'differs from'";
  if (word === "%")
    return isAfterValue
      ? "write a percentage as a fraction; there is no remainder"
      : "a comment starts with #";
  if (word === "/" && (after.startsWith("//") || before.endsWith("/"))) return "a comment starts with #";
  if (word === ":" && after.startsWith(":=")) return spot.write(0, 2, "=", " instead of :=");
  if (word === "in") return "in a condition, write a range as a chain, as in 0 <= x < 1";
  if (word === "if" && problem.startsWith("expected an operator"))
    return "the condition comes first: write Q => P for 'P if Q'";
  if (word === "+") return { text: "leave out the +", edit: { from: offset, to: offset + 1, text: "" } };
  if (word === "," && problem.startsWith("expected an operator")) return "join conditions with `and` or `or`";
  if (problem.startsWith("expected 'else'"))
    return "an `if` needs an `else`; for an implication write P => Q";
  return characters.get(word);
};

const implicationOfNumbers: Rule = (spot) => {
  const remark = " for 'at least': => means 'implies'";
  if (spot.problem.startsWith("=> needs a condition")) return spot.write(0, 2, ">=", remark);
  const isNearby = /=>[^<>=\n]*$/.test(spot.before) || /^[^<>=\n]*=>/.test(spot.after);
  return isNearby && spot.problem.includes("needs a condition") ? `write >=${remark}` : undefined;
};

const syntaxRules = [otherOperator, latex, callWithoutBrackets, strayCharacter, missingProduct];

export const formulaRules: Rule[] = [
  implicationOfNumbers,
  decimalComma,
  ...syntaxRules.map(
    (rule): Rule =>
      (spot) =>
        /^(un)?expected/.test(spot.problem) ? rule(spot) : undefined,
  ),
];
