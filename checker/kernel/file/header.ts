import { orReject, reject } from "../errors.js";
import type { Host } from "../../host.js";
import { hasClaim, readStatement, type Statement } from "../language/statement.js";
import type { Source } from "../language/tokens.js";
import { limits } from "../limits.js";
import { Domain, type Cell } from "../rules/domain.js";
import type { Outline } from "../steps/outline.js";
import { fromBase64 } from "./bytes.js";
import { readLine } from "./json-line.js";
import { fitsCertificateChunk, fitsCertificateHeader, fitsCertificateOutline } from "./schemas.js";
import { treesOf } from "./trees.js";

export interface Header {
  readonly format: "boxcert";
  readonly version: 1 | 2;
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
  if (statement.sources.length !== sources.length) reject("the header holds a file that is not imported");
  if (statement.version > version) reject("the statement uses language that version 1 does not have");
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

export const domainOfGoal = ({ statement, denominator, precision, version }: Goal): Domain =>
  new Domain(statement, BigInt(denominator), precision, version);

function bytesOfChunk(line: string, index: number, host: Host): Uint8Array {
  const place = `line ${index + 2}`;
  const { chunk, tree } = readLine<{ chunk: number; tree: string }>(line, place, () => fitsCertificateChunk);
  if (chunk !== index) reject(`${place} holds chunk ${chunk}: a chunk is missing, repeated or moved`);
  const stray = `${place} has trailing or stray data`;
  const damaged = `${place} is damaged, or past the limit of ${limits.chunkBytes} decompressed bytes`;
  const packed = fromBase64(tree) ?? reject(stray);
  const { bytes, used } = orReject(() => host.inflate(packed, limits.chunkBytes), damaged);
  if (used !== packed.length) reject(stray);
  if ((bytes.at(-1) ?? 255) === 255) reject(`${place} does not end with a whole code`);
  return bytes;
}

/** A code is the sum of its bytes, and ends with the first byte below 255. */
export function* codesOf(chunks: Iterable<string>, host: Host): Generator<number> {
  let index = 0;
  let code = 0;
  for (const line of chunks) {
    for (const byte of bytesOfChunk(line, index++, host)) {
      code += byte;
      if (byte === 255) continue;
      yield code;
      code = 0;
    }
  }
}

/** Every leaf of every goal, open ones too. It throws unless the codes are exactly one tree for each goal. */
export function* leavesOf(
  lines: Generator<string>,
  host: Host,
): Generator<{ domain: Domain; cell: Cell; code: number }> {
  try {
    const { goals } = proofOf(lines.next().value ?? reject("the file is empty"));
    for (const { goal, tree } of treesOf(goals, codesOf(lines, host))) {
      const domain = domainOfGoal(goal);
      for (const { cell, code } of domain.leaves(tree)) yield { domain, cell, code };
    }
  } finally {
    lines.return(undefined);
  }
}
