import { escapeLatex, greekLetters } from "./escape.js";

const commands = new Set(greekLetters.values());

function literally(text: string): string {
  const runs = text.match(/\p{Script=Greek}|\P{Script=Greek}+/gu) ?? [];
  const typeset = (run: string) =>
    greekLetters.get(run) ??
    (/^[A-Za-z0-9]+$/.test(run) ? `\\mathit{${run}}` : `\\textit{${escapeLatex(run)}}`);
  return runs.map(typeset).join(" ");
}

function word(text: string): string {
  if (/^([A-Za-z]|\d+)$/.test(text)) return text;
  return commands.has(`\\${text}`) ? `\\${text}` : literally(text);
}

/** `s1`, `r_max` and `alpha2'` get subscripts and Greek letters. `top_left` stays as it is. */
function conventionally(name: string): string {
  const [, stem, digits, rest, primes] = /^(\p{L}+)(\d*)((?:_[\p{L}\d]+)*)('*)$/u.exec(name) ?? [];
  if (stem === undefined || (rest && stem.length > 1 && !commands.has(`\\${stem}`))) return literally(name);
  const subscripts = [digits, ...rest.split("_")].filter(Boolean).map(word);
  return word(stem) + primes + (subscripts.length > 0 ? `_{${subscripts.join(",")}}` : "");
}

/** Typesets names so that no two look the same, as `s1` and `s_1` would. */
export function nameTypesetter(): (name: string) => string {
  const owners = new Map([["\\pi", "pi"]]);
  return (name) => {
    const isFree = (math: string) => (owners.get(math) ?? name) === name;
    const math = [conventionally(name), literally(name)].find(isFree) ?? `\\texttt{${escapeLatex(name)}}`;
    owners.set(math, name);
    return math;
  };
}
