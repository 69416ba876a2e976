import { builtIns, defaults, type Source, type StatementError } from "../../../../checker/api/language.js";
import { codeOf, name, nameList } from "../layout.js";

/** Puts `text` in the place of the characters from `from` up to `to`. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

export interface Hint {
  readonly text: string;
  /** What following the hint does, if it leaves no choice. */
  readonly edit?: Edit;
}

const reach = 400;
const definitions = new RegExp(
  String.raw`(?<![\p{L}_'])(?:(?:var|let)\s+(${nameList})|def\s+(${name})\s*(?:\(([^)]*)\))?)`,
  "gu",
);

/** The surroundings of an error. */
export class Spot {
  readonly problem: string;
  readonly word: string;
  readonly offset: number;
  /** The code just before the error, and from it on, without comments. */
  readonly before: string;
  readonly after: string;
  /** The names that stand for numbers or conditions, and those that take arguments. */
  readonly values = new Set<string>();
  readonly functions = new Set<string>();
  /** The offset at which each name of the error's own file is defined. */
  readonly definedAt = new Map<string, number>();

  constructor(
    readonly error: StatementError,
    readonly sources: readonly Source[],
  ) {
    const { source, offset, text } = error.token;
    const code = codeOf(source.text);
    this.problem = error.problem;
    this.word = text;
    this.offset = offset;
    this.before = code.slice(Math.max(0, offset - reach), offset);
    this.after = code.slice(offset, offset + reach);
    for (const other of sources)
      this.collect(other.path === source.path ? code : codeOf(other.text), other.path === source.path);
    const given = [...builtIns, ...defaults.keys()].filter((word) => !this.isKnown(word));
    for (const word of given) (word === "pi" || word === "e" ? this.values : this.functions).add(word);
  }

  private collect(code: string, isOwnFile: boolean): void {
    const list = (text = "") =>
      text
        .split(",")
        .map((word) => word.trim())
        .filter(Boolean);
    let enclosing: string[] = [];
    for (const { 1: names, 2: defined, 3: parameters, index } of code.matchAll(definitions)) {
      for (const word of list(names ?? defined)) {
        (parameters ? this.functions : this.values).add(word);
        if (isOwnFile && !this.definedAt.has(word)) this.definedAt.set(word, index);
      }
      if (isOwnFile && index <= this.offset) enclosing = list(parameters);
    }
    for (const parameter of enclosing) this.values.add(parameter);
  }

  isKnown(word: string): boolean {
    return this.values.has(word) || this.functions.has(word);
  }

  /** The hint to write `text` for the last `back` characters before the error and the first `on` from it. */
  write(back: number, on: number, text: string, remark = ""): Hint {
    return {
      text: `write ${text.trim()}${remark}`,
      edit: { from: this.offset - back, to: this.offset + on, text },
    };
  }
}

export type Rule = (spot: Spot) => Hint | string | undefined;

export const pattern = (strings: TemplateStringsArray, ...parts: string[]): RegExp =>
  new RegExp(String.raw(strings, ...parts), "u");
