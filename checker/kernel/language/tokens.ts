/** Cuts a text into tokens, and says where in it a fault lies (SPEC.md, section 1, "Tokens"). */
import { limits } from "../limits.js";

export interface Source {
  readonly path: string;
  readonly text: string;
}

export interface Token {
  /** A `symbol` is an operator, a bracket or a keyword. */
  readonly kind: "number" | "name" | "string" | "symbol" | "space" | "end";
  readonly text: string;
  readonly source: Source;
  readonly offset: number;
}

export class StatementError extends Error {
  constructor(
    readonly token: Token,
    readonly problem: string,
  ) {
    const lines = token.source.text.slice(0, token.offset).split("\n");
    super(`${token.source.path}:${lines.length}:${lines[lines.length - 1].length + 1}: ${problem}`);
  }
}

export function fail(token: Token, problem: string): never {
  throw new StatementError(token, problem);
}

export const keywords = new Set(
  "lemma cite import def let var in assume claim otherwise if then else and or not true false".split(" "),
);

// Latin and Greek letters. The letter pi is left out, so that it cannot be given another value.
const letter = "A-Za-z_À-ÖØ-öø-ƿǄ-ɏΑ-ΡΣ-Ωα-ορ-ωϑϕϖϱϵ";
// What could hide or reorder text on a screen is refused even in comments and strings.
const hidden = String.raw`\0-\x08\n-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069`;
const hex = "[0-9a-fA-F]";
const patterns = Object.entries({
  space: String.raw`[ \t]+|\r?\n|#[^${hidden}]*`,
  number: String.raw`0[xX](?:${hex}+\.?${hex}*|\.${hex}+)(?:[pP][-+]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`,
  name: `[${letter}][${letter}0-9']*`,
  string: `"[^"${hidden}]*"`,
  symbol: String.raw`[<>!]=|=>|[-+*/^<>=()[\],:]`,
}).map(([kind, pattern]) => [kind as Token["kind"], new RegExp(pattern, "y")] as const);

function tokenAt(source: Source, offset: number): Token {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = offset;
    const text = pattern.exec(source.text)?.[0];
    if (text) return { kind: keywords.has(text) ? "symbol" : kind, text, source, offset };
  }
  const text = source.text[offset];
  return fail({ kind: "symbol", text, source, offset }, `unexpected character '${text}'`);
}

export function tokenize(source: Source): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  while (offset < source.text.length) {
    const token = tokenAt(source, offset);
    if (token.kind === "number" && token.text.length > limits.digits)
      fail(token, `this number is past the limit of ${limits.digits} digits`);
    if (token.kind !== "space") tokens.push(token);
    offset += token.text.length;
  }
  return [...tokens, { kind: "end", text: "the end of the file", source, offset }];
}
