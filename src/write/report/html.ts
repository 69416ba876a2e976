import { printable } from "../../../checker/api/errors.js";

/** Text that is already HTML. */
export class Markup {
  constructor(readonly source: string) {}

  get bytes(): number {
    return Buffer.byteLength(this.source);
  }
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === "object") return part.map(render).join("");
  if (part === undefined || part === false) return "";
  return printable(String(part)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template in which every string that is put in stays text. */
export const markup = (pieces: TemplateStringsArray, ...parts: Part[]): Markup =>
  new Markup(pieces.map((piece, at) => piece.replace(/\n\s+/g, "\n") + render(parts[at])).join(""));

/** JSON that cannot end the script element which holds it. */
export const embeddedJson = (value: unknown): Markup =>
  new Markup(JSON.stringify(value).replaceAll("<", "\\u003c"));

export const clipped = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most)}…` : text;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
