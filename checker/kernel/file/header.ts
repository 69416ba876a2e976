/**
 * The first line of a certificate: the statement, and the goals whose trees prove it (SPEC.md, section 2;
 * steps/SPEC.md, section 1).
 */
import { reject } from "../errors.js";
import { hasClaim, readStatement, type Statement } from "../language/statement.js";
import type { Source } from "../language/tokens.js";
import { Domain } from "../rules/domain.js";
import type { Outline } from "../steps/outline.js";
import type { Version } from "../version.js";
import { readLine } from "./json-line.js";
import { fitsCertificateHeader, fitsCertificateOutline } from "./schemas.js";

export interface Header {
  readonly format: "boxcert";
  readonly version: Version;
  readonly precision: number;
  readonly denominator: string;
  readonly sources: readonly Source[];
}

export type OutlineHeader = Pick<Header, "format" | "version" | "sources"> & { readonly outline: Outline };

/** A statement that one tree proves, with that tree's grid. */
export interface Goal extends Pick<Header, "version" | "precision" | "denominator"> {
  readonly statement: Statement;
}

/** What a header holds. Without an outline, the one goal is the statement itself. */
export interface Proof {
  readonly statement: Statement;
  readonly goals: readonly Goal[];
  readonly outline?: Outline;
}

const hasOutline = (header: unknown): header is OutlineHeader =>
  header instanceof Object && "outline" in header;

/** It evaluates nothing. The imports come from the header alone: a certificate never makes the checker open a file. */
export function proofOf(line: string): Proof {
  const schemaFor = (value: unknown) => (hasOutline(value) ? fitsCertificateOutline : fitsCertificateHeader);
  const header = readLine<Header | OutlineHeader>(line, "the header", schemaFor);
  const { version, sources } = header;
  const statement = readStatement(sources[0], (path) => sources.find((source) => source.path === path)?.text);
  // Such a file would look like a part of the statement, and be none.
  if (statement.sources.length !== sources.length) reject("the header holds a file that is not imported");
  if (statement.version > version)
    reject(`the statement uses language that version ${version} does not have`);
  if (!hasClaim(statement)) reject("the statement has no claim");
  if (!hasOutline(header)) return { statement, goals: [{ ...header, statement }] };
  const { outline } = header;
  const goals = outline.goals.map((goal, index) => ({
    ...goal,
    version,
    statement: readStatement({ path: `goal ${index}`, text: goal.text }),
  }));
  return { statement, goals, outline };
}

export const domainOfGoal = ({ statement, denominator, precision }: Goal): Domain =>
  new Domain(statement, BigInt(denominator), precision);
