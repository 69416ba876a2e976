import { level } from "../export/coq-syntax.js";

/** A piece of Coq, with the level of its outermost notation. */
export interface Phrase {
  readonly text: string;
  readonly level: number;
}

export const atom = (text: string): Phrase => ({ text, level: level.atom });

export const within = (phrase: Phrase, most: number): string =>
  phrase.level > most ? `(${phrase.text})` : phrase.text;

export const call = (name: string, ...args: Phrase[]): Phrase => ({
  text: [name, ...args.map((arg) => within(arg, level.atom))].join(" "),
  level: args.length > 0 ? level.call : level.atom,
});

export function arithmetic(a: Phrase, sign: string, b: Phrase): Phrase {
  const own = sign === "+" || sign === "-" ? level.sum : level.product;
  return { text: `${within(a, own)} ${sign} ${within(b, own - 1)}`, level: own };
}

/** Coq would read a sign before a digit as part of the number, which is another term. */
export function negated(a: Phrase): Phrase {
  const operand = within(a, level.power);
  return { text: `- ${/^\d/.test(operand) ? `(${operand})` : operand}`, level: level.sign };
}

export const raised = (a: Phrase, exponent: bigint): Phrase => ({
  text: `${within(a, level.atom)} ^ ${exponent}`,
  level: level.power,
});

/** `relations` has one entry between each two `sides`. */
export const related = (sides: readonly Phrase[], relations: readonly string[]): Phrase => ({
  text: sides
    .map((side, at) => `${at > 0 ? `${relations[at - 1]} ` : ""}${within(side, level.sum)}`)
    .join(" "),
  level: level.relation,
});

const connectives = { and: "/\\", or: "\\/", implies: "->" };

/** These group to the right in Coq. */
export const connected = (a: Phrase, op: keyof typeof connectives, b: Phrase): Phrase => ({
  text: `${within(a, level[op] - 1)} ${connectives[op]} ${within(b, level[op])}`,
  level: level[op],
});

export const denied = (a: Phrase): Phrase => ({ text: `~ ${within(a, level.call)}`, level: level.not });

export const choice = (test: Phrase, yes: Phrase, no: Phrase): Phrase => ({
  text: `if ${call("decide", test).text} then ${within(yes, level.implies)} else ${no.text}`,
  level: level.open,
});

/** It is not reduced, since Coq must find it to be the very number on the tape. */
export function numeral(value: bigint, divisor: bigint): Phrase {
  if (divisor === 1n) return atom(`${value}`);
  if (!/^10+$/.test(`${divisor}`)) return arithmetic(atom(`${value}`), "/", atom(`${divisor}`));
  const decimals = `${value % divisor}`.padStart(`${divisor}`.length - 1, "0");
  return atom(`${value / divisor}.${decimals}`);
}
