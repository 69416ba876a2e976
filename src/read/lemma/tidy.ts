/** Rewrites a lemma as people type and paste it into the checker's small language. Lines keep their numbers. */

import { withoutBars } from "./bars.js";

const spellings: readonly (readonly [RegExp, string])[] = [
  [/[≤⩽≦]/g, "<="],
  [/[≥⩾≧]/g, ">="],
  [/≠|=\u0338/g, "!="],
  [/[−–‐‑‒]/g, "-"],
  [/[×·⋅∙∗]/g, "*"],
  [/[÷∕⁄]/g, "/"],
  [/[’‘′]/g, "'"],
  [/µ/g, "μ"],
  [/\s*∈\s*/g, " in "],
  [/\s*∧\s*/g, " and "],
  [/\s*∨\s*/g, " or "],
  [/¬\s*/g, " not "],
  [/[⇒→⟹⟶]/g, "=>"],
  [/(?<!\*)\*\*(?!\*)/g, "^"],
  [/(?=[₀-₉])(?<=[\p{L}_][\d']*)[₀-₉]+/gu, ""],
  [/\+(?<=,\s*\+)\s*(?=∞|inf\s*[)\]])/g, " "],
  [/[\uff01-\uff5e]/g, ""],
];

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const wordCharacter = /[\p{L}\p{N}_'.]/u;
// These make a screen show text in another order than it has. Outside comments they stay, for the checker to refuse.
const reordering = /[\u061c\u200f\u202a-\u202e\u2066-\u2069]/gu;
// Other zero-width marks, soft hyphens and control characters other than tab.
const invisible = RegExp(String.raw`(?!\t|${reordering.source})[\p{Cf}\p{Cc}\p{Cs}]`, "gu");
const space = /[\p{Zs}\p{Zl}\p{Zp}\f\v\x85]/gu;

const exponent = (raised: string): string =>
  `^${[...raised].map((digit) => (digit === "⁻" ? "-" : superscripts.indexOf(digit))).join("")}`;

/** Keeps `2π` and `πr` from fusing into one name, so that the missing `*` is reported. */
function separated(code: string, symbol: RegExp, replace: (...groups: string[]) => string): string {
  return code.replace(symbol, (match: string, ...rest: unknown[]) => {
    const at = rest.find((part) => typeof part === "number") as number;
    const word = replace(...(rest as string[]));
    const before = wordCharacter.test(code[at - 1] ?? "") ? " " : "";
    const after = wordCharacter.test(code[at + match.length] ?? "") ? " " : "";
    return before + word + after;
  });
}

function tidyCode(text: string): string {
  let code = text.replace(/[⁰¹²³⁴-⁹](?=[\d.eE])/g, "$& ").replace(/⁻?[⁰¹²³⁴-⁹]+/g, exponent);
  for (const [pattern, plain] of spellings)
    code = code.replace(pattern, (found) => plain || found.normalize("NFKC"));
  code = separated(code, /π/g, () => "pi");
  code = separated(code, /∞/g, () => "inf");
  // Without brackets the root takes one number or name. Before a call or a power its reach is unclear.
  const bare =
    /√\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[\p{L}_][\p{L}\p{N}_']*)(?![\p{L}\p{N}_'.]|\s*[(^])/gu;
  code = separated(code, bare, (operand) => `sqrt(${operand})`);
  return separated(code, /√\s*(?=\()/g, () => "sqrt");
}

function tidyLine(line: string): string {
  const pieces =
    /#.*|"[^"]*"|[“”„«][^“”»]*[“”»](?=\s*(?:#|$|[a-z]+\b(?!.*[”»])))|["“”„«].*?["“”»]|[^#"“”„«]+|./gsu;
  return line
    .replace(space, " ")
    .replace(invisible, "")
    .normalize("NFC")
    .replace(/^(\s*(?:lemma|cite|import)\s*)[‘’](.*)[‘’]/, '$1"$2"')
    .replace(pieces, (piece) => {
      if (piece.startsWith("#")) return piece.replace(reordering, "");
      const quoted = /^["“”„«](.*)["“”»]$/su.exec(piece);
      return quoted ? `"${quoted[1].replaceAll('"', "'")}"` : tidyCode(piece);
    });
}

export const tidy = (text: string): string =>
  withoutBars(
    text
      .replace(/^\ufeff/, "")
      .split(/\r\n?|\n/)
      .map(tidyLine)
      .join("\n"),
  );
