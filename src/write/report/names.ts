import { greekLetters } from "../export/escape.js";

const letters = new Map([...greekLetters].map(([letter, command]) => [command.slice(1), letter]));
const lowered = (digits: string): string => digits.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** `beta` and `s_1` as the typeset statement has them, as far as plain text can. */
function conventionally(name: string): string {
  const [, stem, digits, rest, primes] = /^(\p{L}+)(?:_?(\d+))?((?:_[\p{L}\d]+)*)('*)$/u.exec(name) ?? [];
  if (stem === undefined) return name;
  return (letters.get(stem) ?? stem) + lowered(digits ?? "") + rest + primes;
}

/** Names that would come out alike, such as `beta` and `β`, stay as they are. */
export function displayNames(names: readonly string[]): string[] {
  const shown = names.map(conventionally);
  return shown.map((text, at) => (shown.indexOf(text) === shown.lastIndexOf(text) ? text : names[at]));
}
