import { appendFileSync, createReadStream, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { isRight } from "fp-ts/lib/Either.js";
import * as Json from "fp-ts/lib/Json.js";
import * as t from "io-ts";
import { InputError, messageOf } from "../../../checker/api/errors.js";
import { limits } from "../../../checker/api/language.js";
import type { Domain } from "../../../checker/api/trees.js";
import { withoutReasons, type Draft } from "../../search/tree/tree.js";
import { fromWire, plainCodes } from "../../search/tree/wire.js";
import { gridsOfFirstRelease, type Grid } from "./first-grid.js";
import { gridOf, onGrid, proofId } from "./identity.js";
import { cutIntoPieces, pathFrom, type Pieces } from "./pieces.js";

const format = "boxcert-checkpoint";
const version = 2;
const FirstLine = t.type({ format: t.literal(format), version: t.number, proof: t.string });
const StoredGrid = t.type({
  denominator: t.refinement(t.string, (text) => /^[1-9]\d*$/.test(text)),
  precision: t.refinement(t.Int, (bits) => bits >= 0 && bits <= limits.precision),
});
const Subtree = t.type({ path: t.string, tree: t.array(t.Int) });
const secondsBetweenWrites = 1;

function decode<A>(codec: t.Decoder<unknown, A>, line: string): A | undefined {
  const json = Json.parse(line);
  const decoded = isRight(json) ? codec.decode(json.right) : json;
  return isRight(decoded) ? decoded.right : undefined;
}

/**
 * A journal of a proof's subtrees. It is only ever appended to, so a crash or a full disk can spoil no more
 * than the lines being written. Nothing in it is trusted: its subtrees are replayed.
 */
export class Checkpoint {
  /** Why the last write failed, if it did. */
  failure: string | undefined;
  private unwritten: string[] = [];
  private isOurs = false;
  private writtenAt = performance.now();

  /** Reading may move `domain` to the journal's grid. */
  constructor(
    readonly file: string,
    public domain: Domain,
    private readonly notify?: (message: string) => void,
  ) {}

  /** Whether the file holds work on this proof. */
  get exists(): boolean {
    return this.isOurs;
  }

  private takeFirstLine(line: string, mayChangeGrid: boolean): void {
    const [first, stored] = [decode(FirstLine, line), decode(StoredGrid, line)];
    if (first && first.version > version) throw new Error("it needs a newer boxcert");
    const { statement } = this.domain;
    const fits = (grid: Grid) => proofId(statement, grid) === first?.proof;
    this.isOurs = fits(gridOf(this.domain));
    if (this.isOurs || !mayChangeGrid) return;
    const grids = stored
      ? [{ denominator: BigInt(stored.denominator), precision: stored.precision }]
      : gridsOfFirstRelease(statement);
    const grid = grids.find(fits);
    if (grid) this.domain = onGrid(statement, grid);
    this.isOurs = grid !== undefined;
  }

  /** The journal's subtrees, unless it belongs to another statement. Of two at one place, the later counts. */
  async read(mayChangeGrid: boolean): Promise<Pieces> {
    const pieces: Pieces = new Map();
    if (!statSync(this.file, { throwIfNoEntry: false })?.isFile()) return pieces;
    const input = createReadStream(this.file);
    try {
      for await (const line of createInterface({ input, crlfDelay: Infinity })) {
        if (!this.isOurs) {
          this.takeFirstLine(line, mayChangeGrid);
          if (this.isOurs) continue;
          this.notify?.(`${this.file} is not for this statement; starting afresh`);
          break;
        }
        const subtree = decode(Subtree, line);
        const tree = subtree && fromWire(this.domain, subtree.tree);
        if (!tree) continue;
        const whole = { tree: withoutReasons(tree), origin: "checkpoint" } as const;
        for (const [key, piece] of cutIntoPieces(whole, pathFrom(subtree.path))) pieces.set(key, piece);
      }
      return pieces;
    } catch (cause) {
      throw new InputError({ message: `cannot read ${this.file}: ${messageOf(cause)}` });
    } finally {
      input.destroy();
    }
  }

  /** `key` is the `pathKey` of the subtree's root. */
  add(key: string, tree: Draft): void {
    this.unwritten.push(JSON.stringify({ path: key, tree: [...plainCodes(this.domain, tree)] }));
    if (performance.now() - this.writtenAt > 1000 * secondsBetweenWrites) this.write();
  }

  private firstLine(): string {
    const grid = gridOf(this.domain);
    const proof = proofId(this.domain.statement, grid);
    return JSON.stringify({ format, version, proof, ...grid, denominator: `${grid.denominator}` });
  }

  /** A failure is reported once, and the lines are kept for the next try. */
  write(): void {
    this.writtenAt = performance.now();
    if (this.unwritten.length === 0) return;
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      if (!this.isOurs) writeFileSync(this.file, this.firstLine());
      this.isOurs = true;
      // The line end comes first, so that a torn line never swallows the next.
      appendFileSync(this.file, `\n${this.unwritten.join("\n")}`, { flush: true });
      [this.unwritten, this.failure] = [[], undefined];
    } catch (cause) {
      if (this.failure === undefined)
        this.notify?.(`warning: cannot write ${this.file} (${messageOf(cause)}); will try again`);
      this.failure = messageOf(cause);
    }
  }

  remove(): void {
    this.unwritten = [];
    this.isOurs = false;
    if (statSync(this.file, { throwIfNoEntry: false })) rmSync(this.file, { force: true });
  }
}
