/** What a column's heading or a JSON key says about its values. */

const vocabulary = {
  count:
    "count counts n qty quantity quantities amount copies pieces pcs times multiplicity frequency num anzahl menge stuck stuckzahl quantite cantidad quantita aantal antal",
  diameter: "diameter diameters dia diam d ø durchmesser diametre diametro",
  radius: "radius radii radiuses r rad radien rayon rayons radio raggio raio straal",
  side: "side sides sidelength edge edges length lengths width s seite seitenlange kantenlange lange cote lado lato",
  area: "area areas weight weights flache aire circumference perimeter",
  size: "size sizes value values große grosse groesse taille tamano",
  name: "name names label labels id no nr index item part description title bezeichnung nom",
};

export type Meaning = keyof typeof vocabulary;
const meanings = Object.entries(vocabulary).map(([key, list]) => [key as Meaning, list.split(" ")] as const);

export function meaningOf(heading: string): Meaning | undefined {
  const words = heading
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}|\([^)]*\)|\[[^\]]*\]/gu, "")
    .match(/[\p{L}\d]+/gu);
  if (!words || words.length > 3) return undefined;
  if (words[0] === "number" && words[1] === "of") return "count";
  // In "part d" or "lot 5 r", a single letter is no heading. In "r_mm" it is.
  const telling = words.filter((word) => word.length > 1 || /^.(?: [cm]?m| in)?$/.test(words.join(" ")));
  return meanings.find(([, known]) => telling.some((word) => known.includes(word)))?.[0];
}

export const isSizeMeaning = (meaning: Meaning | undefined): boolean =>
  meaning !== undefined && meaning !== "count" && meaning !== "name";
