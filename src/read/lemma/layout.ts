/** Finds one's way in a lemma's text that may not parse. */

/** A name, as loosely as a hint needs. */
export const name = String.raw`[\p{L}_][\p{L}\d_']*`;
export const nameList = String.raw`${name}(?:\s*,\s*${name})*`;
export const number = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;

/** The text with spaces for its comments and for what is inside its strings, so that offsets stay. */
export const codeOf = (text: string): string =>
  text.replace(/#.*|"[^"\n]*"/g, (found) =>
    found.startsWith("#") ? " ".repeat(found.length) : `"${" ".repeat(found.length - 2)}"`,
  );

const opening =
  /(?=[a-z])(?<![\p{L}_']\d*)(?:lemma|cite|import|def|let|var|assume|claim|otherwise)(?![\p{L}\d_'])/gu;

/** Where each statement starts, between 0 and the text's length. */
export const statementStarts = (code: string): number[] => [
  0,
  ...Array.from(code.matchAll(opening), ({ index }) => index),
  code.length,
];

/** The bracketed group that starts `text`, if it is closed. */
export function groupAt(text: string): string | undefined {
  let depth = 0;
  for (const { 0: bracket, index } of /^[({]/.test(text) ? text.matchAll(/[(){}]/g) : []) {
    depth += "({".includes(bracket) ? 1 : -1;
    if (depth === 0) return text.slice(0, index + 1);
  }
  return undefined;
}
