const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => [pair[0], pair.slice(1)]);

/** Greek letters as LaTeX mathematics. Those that look like Latin ones have no command. */
export const greekLetters: ReadonlyMap<string, string> = new Map([
  ...pairs(`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda
    μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega`).map(
    ([letter, name]) => [letter, `\\${name}`] as const,
  ),
  ...pairs("ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo").map(
    ([letter, latin]) => [letter, `\\mathrm{${latin}}`] as const,
  ),
]);

const inMath = ([character, math]: readonly [string, string]) => [character, `$${math}$`] as const;

const replacements = new Map([
  ...[..."#$%&_{}"].map((character) => [character, `\\${character}`] as const),
  ...pairs(String.raw`\\textbackslash{} ~\textasciitilde{} ^\textasciicircum{} <\textless{} >\textgreater{}
    |\textbar{} "\texttt{"} [{[} ]{]} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} §\S{}
    –\textendash{} —\textemdash{} ‘\textquoteleft{} ’\textquoteright{} “\textquotedblleft{}
    ”\textquotedblright{} …\dots{}`),
  ["`", "\\textasciigrave{}"],
  ...[
    ...greekLetters,
    ...pairs(String.raw`≤\le ≥\ge ≠\ne −- ×\times ·\cdot ±\pm ≈\approx ∞\infty √\surd ∈\in →\to ²{}^2 ³{}^3
      °{}^\circ`),
  ].map(inMath),
]);

// Only the accents that LaTeX's default font encoding has.
const accents = new Map(
  pairs("\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0327c"),
);

function escapeCharacter(character: string): string {
  const known = replacements.get(character);
  if (known) return known;
  if (/\s/.test(character)) return " ";
  if (/[!-~]/.test(character)) return character;
  const [letter, mark, ...more] = character.normalize("NFD");
  if (/[A-Za-z]/.test(letter) && accents.has(mark) && more.length === 0)
    return `\\${accents.get(mark)}{${letter}}`;
  return `{[}U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}{]}`;
}

/** Text as one line of ASCII that pdflatex prints and never obeys. A character it lacks shows as its code. */
export const escapeLatex = (text: string): string =>
  Array.from(text.normalize("NFC"), escapeCharacter)
    .join("")
    .replace(/-(?=-)/g, "-{}");
