import { parseRational, rational, type Rational } from "../../numbers/rational.js";

/** An atom, or a list whose `text` is "(". A `quoted` atom is a symbol that was written between bars. */
export interface Form {
  readonly kind: "list" | "plain" | "quoted" | "string";
  readonly text: string;
  readonly items: Form[];
  readonly offset: number;
}

/** Input that we do not take. Without a form, the caller knows the place, or the whole file is meant. */
export class Refusal extends Error {
  constructor(
    problem: string,
    readonly form?: Pick<Form, "offset">,
  ) {
    super(problem);
  }
}

export function refuse(form: Refusal["form"], problem: string): never {
  throw new Refusal(problem, form);
}

export const isSymbol = ({ kind }: Form): boolean => kind === "plain" || kind === "quoted";

const mostNesting = 1000;

/** The commands of a script, one at a time, so that nothing after `(exit)` is read. */
export function* readForms(text: string): Generator<Form> {
  // The brackets and the comma are those of dReal's ranges.
  const token = /\s+|;[^\n]*|[()[\],]|\|[^|]*\||"[^"]*"(?:"[^"]*")*|[^\s()[\],;|"]+/y;
  const open: Form[] = [];
  for (let offset = 0; offset < text.length; offset = token.lastIndex) {
    const word = token.exec(text)?.[0] ?? refuse({ offset }, `this ${text[offset]} is never closed`);
    if (/^[\s;]/.test(word)) continue;
    if (word === ")") {
      const list = open.pop() ?? refuse({ offset }, "this ) closes nothing");
      if (open.length === 0) yield list;
      continue;
    }
    const kind = ({ "(": "list", "|": "quoted", '"': "string" } as const)[word[0]] ?? "plain";
    const form: Form = { kind, text: kind === "quoted" ? word.slice(1, -1) : word, items: [], offset };
    if (open.length > 0) open[open.length - 1].items.push(form);
    else if (kind !== "list") refuse(form, `expected a command in brackets, found ${word}`);
    if (kind === "list" && open.push(form) > mostNesting)
      refuse(form, `this is past the nesting limit of ${mostNesting}`);
  }
  if (open.length > 0) refuse(open[0], "this ( is never closed");
}

/** The exact value of a numeral or a decimal, or of dReal's `-2`, `1e-3` and `0x1.8p1`. */
export function literalValue(text: string): Rational | undefined {
  const hex = /^([-+]?)0x([\da-f]+)(?:\.([\da-f]*))?(?:p([-+]?\d{1,4}))?$/i.exec(text);
  if (!hex) return text.includes("/") ? undefined : parseRational(text.replace(/^\+(?!-)/, ""));
  const [, sign, whole, fraction = "", exponent = "0"] = hex;
  const mantissa = BigInt(`0x${whole}${fraction}`) * (sign === "-" ? -1n : 1n);
  const power = BigInt(exponent) - 4n * BigInt(fraction.length);
  return power < 0n ? rational(mantissa, 1n << -power) : rational(mantissa << power);
}
