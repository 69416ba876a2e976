import { builtIns } from "../kernel/language/names.js";
import { prelude } from "../kernel/language/prelude.js";
import type { Statement } from "../kernel/language/statement.js";
import { keywords } from "../kernel/language/tokens.js";

/** In each group, all letters are taken for the first. */
function table(groups: string): Map<string, string> {
  return new Map(
    groups.split(" ").flatMap((group) => [...group].map((letter) => [letter, group[0]] as const)),
  );
}

/** These cannot be told apart at all. */
const twins = table("AΑ BΒ EΕ HΗ IΙƖ KΚ MΜ NΝ OΟ PΡ TΤ XΧ YΥ ZΖ oο vν uυ iı fſ jȷ ÐĐƉ ΣƩ ΘƟ ßβ ĸκ δƍ");

/** These can be told apart as symbols, such as ρ beside p, but not inside a word. */
const neighbours = table(
  "aα bƅƄƀƃþß cƈςƇ dđƌȡ eεϵɇǝ fƒƭ gƍǥ hħƕ iι jɉ kĸƙ lIłŀƚȴƪ mƜ nηƞŋȵ oσø pρϱƿƥ qɋ rɍ sƨȿƽ tτŧƫȶ uμ wωϖ xχ yγƴɏ zƶȥɀ",
);

function lookOf(name: string): string {
  const exact = [...name]
    .map((letter) => twins.get(letter) ?? letter)
    .join("")
    .normalize("NFKC");
  if (!/\p{L}.*\p{L}/u.test(exact)) return exact;
  const unmarked = exact.normalize("NFD").replace(/\p{M}/gu, "");
  return [...unmarked]
    .map((letter) => neighbours.get(letter) ?? letter)
    .join("")
    .replaceAll("rn", "m");
}

/** Pairs of different names that look the same in print, those of the language included. */
export function lookAlikes({ items }: Statement): [string, string][] {
  const names = items.flatMap(({ tokens }) =>
    tokens.filter(({ kind }) => kind === "name").map(({ text }) => text),
  );
  const seen = new Map<string, string>();
  const pairs: [string, string][] = [];
  for (const word of new Set([...keywords, ...builtIns, ...prelude.keys(), ...names])) {
    const twin = seen.get(lookOf(word));
    if (twin === undefined) seen.set(lookOf(word), word);
    else pairs.push([twin, word]);
  }
  return pairs;
}
