import { readStatement, StatementError, type Source } from "../../../checker/api/language.js";
import { hintFor } from "./hints/index.js";
import type { Edit } from "./hints/spot.js";
import { codeOf, name, nameList, statementStarts } from "./layout.js";

export interface Fault {
  /** Its token lies in the source as it was given. */
  readonly error: StatementError;
  readonly hint?: string;
}

const mostRounds = 30;
/** Each round reads the whole lemma again. */
const mostCharacters = 1_000_000;

/** A source under repair, which remembers where its characters came from. */
class Draft implements Source {
  readonly path: string;
  text: string;
  private readonly edits: Edit[] = [];

  constructor(readonly given: Source) {
    this.path = given.path;
    this.text = given.text;
  }

  apply(edit: Edit): void {
    this.edits.push(edit);
    this.text = this.text.slice(0, edit.from) + edit.text + this.text.slice(edit.to);
  }

  /** What an edit wrote counts as standing where that edit starts. */
  givenOffset(offset: number): number {
    return this.edits.reduceRight((at, { from, to, text }) => {
      if (at >= from + text.length) return at - text.length + to - from;
      return text.length === to - from ? at : Math.min(at, from);
    }, offset);
  }
}

const head = new RegExp(String.raw`^(?:(var)\s+(${nameList})|(let|def)\s+(${name}\s*(?:\([^()]*\))?))`, "u");

/** Something harmless for the faulty part, which defines the same names if it can. */
function stub({ token, problem }: StatementError, text: string): Edit {
  const code = codeOf(text);
  if (problem.startsWith("unknown name")) {
    const call = /^\s*\(/.exec(code.slice(token.offset + token.text.length))?.[0] ?? "";
    return {
      from: token.offset,
      to: token.offset + token.text.length + call.length,
      text: call ? "max(pi," : "pi",
    };
  }
  // A statement that stops short is noticed at the start of the next.
  const offset = problem.startsWith("expected") ? token.offset - 1 : token.offset;
  const starts = statementStarts(code);
  const from = starts.findLast((start) => start <= offset) ?? 0;
  const to = starts.find((start) => start > Math.max(offset, from)) ?? code.length;
  const [, isVar, names, keyword, defined] = head.exec(code.slice(from, to)) ?? [];
  const harmless = isVar ? `var ${names} in [0, 1]\n` : keyword ? `${keyword} ${defined} = pi\n` : "";
  return { from, to, text: /already/.test(problem) || harmless === text.slice(from, to) ? "" : harmless };
}

/** Errors that a stub may have caused. */
const mayFollow = /needs a (number|condition|variable)|must follow the claim/;

/** A dropped import, or a line that is no statement, may have been meant to define names. */
function mayHideDefinitions({ problem, token }: StatementError): boolean {
  const line = token.source.text.slice(0, token.offset).split("\n").at(-1) as string;
  return (
    /^(cannot )?import/.test(problem) ||
    (problem.startsWith("expected") && /^\s*(var\s*)?$/.test(line) && token.kind !== "symbol")
  );
}

/**
 * All the errors of a lemma that can be found at once. After each it follows the hint, or else replaces the
 * faulty part, and reads again. `read` gives the text of an import.
 */
export function faultsOf(main: Source, read: (path: string) => string | undefined): Fault[] {
  const drafts = new Map([[main.path, new Draft(main)]]);
  const current = (path: string): string | undefined => {
    const text = drafts.has(path) ? undefined : read(path);
    if (text !== undefined) drafts.set(path, new Draft({ path, text }));
    return drafts.get(path)?.text;
  };
  const faults = new Map<string, Fault>();
  let hasStubs = false;
  let lacksDefinitions = false;
  for (let round = 0, spent = 0; round < mostRounds && spent < mostCharacters; round++) {
    const error = firstError({ path: main.path, text: current(main.path) as string }, current);
    const draft = error && drafts.get(error.token.source.path);
    if (!error || !draft) break;
    const { problem, token } = error;
    const hint = hintFor(error, [...drafts.values()]);
    const isUnknown = problem.startsWith("unknown name");
    const moved = { ...token, source: draft.given, offset: draft.givenOffset(token.offset) };
    const key = isUnknown ? problem : `${draft.path} ${moved.offset}`;
    const isEcho = (hasStubs && mayFollow.test(problem)) || (lacksDefinitions && isUnknown);
    if (!isEcho && !faults.has(key))
      faults.set(key, { error: new StatementError(moved, problem), hint: hint?.text });
    if (/past the/.test(problem)) break;
    const edit = hint?.edit ?? stub(error, draft.text);
    hasStubs ||= !hint?.edit;
    lacksDefinitions ||= !hint?.edit && mayHideDefinitions(error);
    draft.apply(edit);
    spent += [...drafts.values()].reduce((sum, { text }) => sum + text.length, 0);
  }
  const order = [...drafts.keys()];
  const place = ({ error: { token } }: Fault) =>
    order.indexOf(token.source.path) * mostCharacters + token.offset;
  return [...faults.values()].sort((a, b) => place(a) - place(b));
}

function firstError(main: Source, read: (path: string) => string | undefined): StatementError | undefined {
  try {
    readStatement(main, read);
    return undefined;
  } catch (error) {
    if (error instanceof StatementError) return error;
    throw error;
  }
}
